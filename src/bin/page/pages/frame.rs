//! What every page has in common: a view that is its link, and the place of its panels.

use std::rc::Rc;

use orbitone::text::{Link, Params};
use orbitone::{Error, Result};
use yew::prelude::*;

use crate::components::address::use_here;
use crate::components::controls::examples;
use crate::components::field::{Edit, edit_with};
use crate::components::notice::{alerts, sentence};

/// Names and links.
pub(super) type Examples = &'static [(&'static str, &'static str)];

/// All that a page shows, as its link spells it.
pub(super) trait PageView: Clone + PartialEq + 'static {
    /// The first is what a link without parameters opens.
    fn examples(route: &str) -> Examples;
    fn link(&self) -> Link;
    fn title(&self) -> String;

    /// The link of this view after a change.
    fn after(&self, change: impl FnOnce(&mut Self)) -> Link {
        let mut view = self.clone();
        change(&mut view);
        view.link()
    }

    /// What a text box does whose text is read in no time.
    fn edit(self: &Rc<Self>, change: fn(&mut Self, &str) -> Result<()>) -> Edit {
        edit_with(self, move |view, text| {
            let mut view = (*view).clone();
            std::future::ready(change(&mut view, &text).map(|()| view.link().into()))
        })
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

/// The route of a link and its parameters. A link without any stands for the page's first example.
pub(super) fn parameters<V: PageView>(link: &str) -> (String, Params) {
    let (route, params) = Params::from_link(link);
    let example = V::examples(&route)[0].1;
    (route, if params.is_empty() { Params::from_link(example).1 } else { params })
}

impl<V: PageView> Opened<V> {
    /// `params` are those of `link`, less the ones that the view has taken.
    pub(super) fn new(
        link: &str,
        view: V,
        params: Params,
        mut faults: Vec<Error>,
        remarks: Vec<String>,
    ) -> Self {
        let (route, given) = Params::from_link(link);
        let is_empty = given.is_empty();
        // A link that is too long has no parameters, and a fault.
        faults.extend(if is_empty { given.faults() } else { params.faults() });
        let is_here = route.is_empty() || Params::from_link(&view.link().to_string()).0 == route;
        let is_bare = is_empty && is_here && faults.is_empty();
        Self { view: view.into(), faults, remarks, examples: V::examples(&route), is_bare }
    }
}

/// The view of a page without a list, which `read` makes of the link's parameters.
#[hook]
pub(super) fn use_view<V>(read: fn(&mut Params) -> V) -> Rc<Opened<V>>
where
    V: PageView,
{
    let address = use_here();
    let opened = use_memo(address.link, |link| {
        let (_, mut params) = parameters::<V>(link);
        Opened::new(link, read(&mut params), params, Vec::new(), Vec::new())
    });
    use_title_and_address(opened.clone());
    opened
}

/// Names the tab after the view, and spells out a bare link.
#[hook]
pub(super) fn use_title_and_address<V>(opened: Rc<Opened<V>>)
where
    V: PageView,
{
    let address = use_here();
    use_effect_with((address, opened.view.title()), move |(address, title)| {
        gloo::utils::document().set_title(&format!("{title} · Orbitone"));
        if opened.is_bare {
            address.replace(opened.view.link());
        }
    });
}

#[derive(Properties, PartialEq)]
struct ControlsProps {
    /// Whether a phone folds them away, to show the selection first.
    folds: bool,
    children: Html,
}

#[function_component]
fn Controls(ControlsProps { folds, children }: &ControlsProps) -> Html {
    let is_open = use_state(|| false);
    let onclick = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    html! {
        <section class="panel" aria-label="Controls">
            if *folds { <button class="unfold" aria-expanded={is_open.to_string()} {onclick}>{ "Settings" }</button> }
            { children.clone() }
        </section>
    }
}

impl<V: PageView> Opened<V> {
    /// Controls at the left, results in the middle, and the selected object at the right. On a phone the
    /// object comes first.
    pub(super) fn frame(&self, controls: Html, middle: Html, inspector: Option<Html>) -> Html {
        html! {
            <>
                { alerts(&self.faults) }
                for remark in &self.remarks { <p class="remark">{ sentence(remark) }</p> }
                <div class={classes!("page", inspector.is_none().then_some("wide"))}>
                    <div class="side">
                        <Controls folds={inspector.is_some()}>{ controls }</Controls>
                        { examples(self.examples) }
                    </div>
                    <div class="middle" tabindex="-1">{ middle }</div>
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
