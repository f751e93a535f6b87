//! What every page has in common: a view that is its link, and the place of its panels.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::error::{Error, Result};
use crate::list::params::{Link, Params};
use crate::web::components::address::use_here;
use crate::web::components::controls::examples;
use crate::web::components::field::Edit;
use crate::web::components::notice::{alerts, sentence};

/// Names and links.
pub(super) type Examples = &'static [(&'static str, &'static str)];

/// All that a page shows, as its link spells it.
pub(super) trait PageView: Clone + PartialEq + 'static {
    /// The first is what a link without parameters opens.
    fn examples(route: &str) -> Examples;
    fn read(route: &str, params: &mut Params) -> Self;
    fn link(&self) -> Link;
    fn title(&self) -> String;

    /// Refuses what a change has made too large.
    fn check(&self) -> Result<()> {
        Ok(())
    }

    /// The link of this view after a change.
    fn after(&self, change: impl FnOnce(&mut Self)) -> Link {
        let mut view = self.clone();
        change(&mut view);
        view.link()
    }

    /// The same for a change that can be refused.
    fn try_after(&self, change: impl FnOnce(&mut Self) -> Result<()>) -> Result<Link> {
        let mut view = self.clone();
        change(&mut view)?;
        view.check().map(|()| view.link())
    }

    /// What a text box does.
    fn edit(self: &Rc<Self>, change: impl Fn(&mut Self, &str) -> Result<()> + 'static) -> Edit {
        let view = self.clone();
        Callback::from(move |text: String| view.try_after(|view| change(view, &text)))
    }
}

/// No text is no value.
pub(super) fn unless_blank<T>(text: &str, read: impl FnOnce(&str) -> Result<T>) -> Result<Option<T>> {
    Some(text).filter(|text| !text.trim().is_empty()).map(read).transpose()
}

/// No value is no text.
pub(super) fn or_blank(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// A view, with what was wrong or assumed in its link.
pub(super) struct Opened<V> {
    pub view: Rc<V>,
    faults: Vec<Error>,
    remarks: Vec<String>,
    examples: Examples,
    is_bare: bool,
}

#[hook]
pub(super) fn use_view<V>() -> Rc<Opened<V>>
where
    V: PageView,
{
    let address = use_here();
    let opened = use_memo(address.link.clone(), |link| {
        let (route, mut params) = Params::from_link(link);
        let is_empty = params.is_empty();
        let mut faults = Vec::new();
        if is_empty {
            faults = std::mem::replace(&mut params, Params::from_link(V::examples(&route)[0].1).1).faults();
        }
        let view = Rc::new(V::read(&route, &mut params));
        let remarks = std::mem::take(&mut params.remarks);
        faults.extend(params.faults());
        let is_here = route.is_empty() || Params::from_link(&view.link().to_string()).0 == route;
        Opened {
            is_bare: is_empty && is_here && faults.is_empty(),
            view,
            faults,
            remarks,
            examples: V::examples(&route),
        }
    });
    use_effect_with(address, {
        let opened = opened.clone();
        move |address| {
            gloo::utils::document().set_title(&format!("{} · Orbitone", opened.view.title()));
            if opened.is_bare {
                address.replace(opened.view.link());
            }
        }
    });
    opened
}

/// On a phone the selection is two screens down, and for a keyboard many stops away.
fn skip_to_selection() {
    if let Ok(Some(panel)) = gloo::utils::document().query_selector(".inspector") {
        drop(panel.unchecked_ref::<web_sys::HtmlElement>().focus());
        panel.scroll_into_view();
    }
}

impl<V: PageView> Opened<V> {
    /// Controls at the left, results in the middle, and the selected object at the right.
    pub(super) fn frame(&self, controls: Html, middle: Html, inspector: Option<Html>) -> Html {
        html! {
            <>
                { alerts(&self.faults) }
                for remark in &self.remarks { <p class="remark">{ sentence(remark) }</p> }
                if inspector.is_some() {
                    <button class="skip" onclick={|_| skip_to_selection()}>
                        { "Skip to the selection" }
                    </button>
                }
                <div class={classes!("page", inspector.is_none().then_some("wide"))}>
                    <div class="side">
                        <section class="panel" aria-label="Controls">{ controls }</section>
                        { examples(self.examples) }
                    </div>
                    <div class="middle">{ middle }</div>
                    if let Some(inspector) = inspector {
                        <section class="panel inspector" aria-label="Selection" tabindex="-1">
                            { inspector }
                        </section>
                    }
                </div>
            </>
        }
    }
}
