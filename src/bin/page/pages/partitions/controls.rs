//! The controls that choose the list.

use orbitone::limits::SEQUENCE;
use yew::prelude::*;

use super::Props;
use crate::components::address::use_here;
use crate::components::controls::{Choice, action, picks};
use crate::pages::frame::PageView;
use crate::pages::list_page::{ListPage, Setting};
use crate::pages::search::{Counts, search};

#[function_component]
fn MosaicControls(Props { view }: &Props) -> Html {
    let address = use_here();
    let mut unsearched = (**view).clone();
    unsearched.list.query.clear_search();
    let tropes = unsearched.with("type", view.halves());
    html! {
        <>
            { view.setting("type", Setting::default()) }
            { view.group_choice(view.help("group")) }
            if let Some(link) = tropes {
                <div class="field end">
                    { action(&address, "Tropes", "The mosaics of two equal halves", link) }
                </div>
            }
        </>
    }
}

#[function_component]
pub(super) fn Controls(Props { view }: &Props) -> Html {
    let n = Setting { unit: "items", limits: Some((1, SEQUENCE)), ..Setting::default() };
    let blocks = Setting { unit: "", blank: "any", value: view.blocks(), limits: Some((1, view.n())) };
    let orders = picks([(false, "Forward"), (true, "Reverse")], &view.is_reversed(), |is_reversed| {
        Some(view.after(|view| match is_reversed {
            true => view.list.query.set("reverse", 1),
            false => view.list.query.remove("reverse"),
        }))
    });
    html! {
        <>
            <div class="controls">
                <div class="pair">{ view.setting("n", n) }{ view.setting("blocks", blocks) }</div>
                if view.has_mosaics() {
                    <MosaicControls {view} />
                } else {
                    <Choice label="Order" options={orders} />
                }
            </div>
            { search(view, Counts::None) }
        </>
    }
}
