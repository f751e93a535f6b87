//! A text box whose every valid value takes effect as it is typed.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};

use futures::FutureExt;
use futures::future::LocalBoxFuture;
use orbitone::Result;
use orbitone::text::Link;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::address::{Address, History, use_here};
use super::hooks::use_task;
use super::notice::sentence;

/// Where a text leads, and what to say about it under the box.
pub(crate) struct Edited {
    pub link: Link,
    pub about: Html,
}

impl From<Link> for Edited {
    fn from(link: Link) -> Self {
        Self { link, about: Html::default() }
    }
}

/// Reads a text, at once or through a worker.
pub(crate) type Edit = Callback<String, LocalBoxFuture<'static, Result<Edited>>>;

/// The edit that `read` makes, given a copy of `state` and the text.
pub(crate) fn edit_with<S, F>(state: &S, read: impl Fn(S, String) -> F + 'static) -> Edit
where
    S: Clone + 'static,
    F: Future<Output = Result<Edited>> + 'static,
{
    let state = state.clone();
    Callback::from(move |text| read(state.clone(), text).boxed_local())
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub label: AttrValue,
    #[prop_or_default]
    pub hint: AttrValue,
    /// The value as the link has it.
    pub value: AttrValue,
    pub edit: Edit,
    #[prop_or_default]
    pub placeholder: AttrValue,
    /// The least and greatest value of a number box.
    #[prop_or_default]
    pub range: Option<(usize, usize)>,
    /// How many lines the box has, if more than one.
    #[prop_or_default]
    pub lines: Option<usize>,
    /// What the value means, for a pointer that rests on the box.
    #[prop_or_default]
    pub help: Option<AttrValue>,
    /// Texts to offer for what has been typed so far. It must take no time.
    #[prop_or_default]
    pub suggest: Option<Callback<String, Vec<String>>>,
    #[prop_or_default]
    pub children: Html,
}

/// What has been typed. It stands in for the value until the link changes by other means.
#[derive(Clone, Default)]
struct Draft {
    text: String,
    error: Option<String>,
    about: Html,
    /// The link at which it holds.
    link: AttrValue,
}

/// One stay in the box, up to an Enter. It is one entry in the history, and each keystroke edits the state from which the
/// stay began. So typing n = 34 does not lose a k of 17 on passing through n = 3.
struct Stay {
    edit: Edit,
    history: Cell<History>,
}

impl Stay {
    /// Goes where the text has led. Returns whether the address changes.
    fn follow(&self, edited: Result<Edited>, draft: &RefCell<Option<Draft>>, address: &Address) -> bool {
        let Some(mut typed) = draft.take() else { return false };
        typed.error = edited.as_ref().err().map(sentence);
        typed.about = edited.as_ref().map(|edited| edited.about.clone()).unwrap_or_default();
        let link = edited.ok().map(|edited| edited.link).filter(|link| typed.link != link.to_string());
        if let Some(link) = &link {
            typed.link = link.to_string().into();
        }
        draft.replace(Some(typed));
        link.map(|link| address.change(link, self.history.replace(History::SameEntry))).is_some()
    }
}

#[hook]
pub(crate) fn use_id() -> AttrValue {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    (*use_memo((), |()| AttrValue::from(format!("id{}", NEXT.fetch_add(1, Ordering::Relaxed))))).clone()
}

/// A name that is whole needs none.
fn suggested(suggest: &Callback<String, Vec<String>>, typed: String) -> Vec<String> {
    let names = suggest.emit(typed.clone());
    if names.iter().any(|name| name.eq_ignore_ascii_case(typed.trim())) { Vec::new() } else { names }
}

fn suggestions(names: &[String], enter: &Callback<String>) -> Html {
    let button = |name: &String| {
        let text = name.clone();
        html! { <button class="chip" onclick={enter.reform(move |_| text.clone())}>{ name }</button> }
    };
    html! {
        if !names.is_empty() {
            <div class="chips suggestions" role="group" aria-label="Suggestions">{ for names.iter().map(button) }</div>
        }
    }
}

#[function_component]
pub(crate) fn Field(props: &Props) -> Html {
    let address = use_here();
    let id = use_id();
    let redraw = use_force_update();
    let reading = use_task();
    let draft = use_mut_ref(|| None::<Draft>);
    let stay = use_mut_ref(|| None::<Rc<Stay>>);
    if draft.borrow_mut().take_if(|draft| draft.link != address.link).is_some() {
        stay.take();
        reading.stop();
    }
    let enter = {
        let draft = draft.clone();
        let stay = stay.clone();
        let edit = props.edit.clone();
        Callback::from(move |text: String| {
            let begin = || Rc::new(Stay { edit: edit.clone(), history: History::NewEntry.into() });
            let stay = stay.borrow_mut().get_or_insert_with(begin).clone();
            let before =
                draft.take().unwrap_or_else(|| Draft { link: address.link.clone(), ..Draft::default() });
            draft.replace(Some(Draft { text: text.clone(), ..before }));
            let draft = draft.clone();
            let address = address.clone();
            let redraw = redraw.clone();
            reading.start_now(async move {
                let edited = stay.edit.emit(text).await;
                // A new link redraws the box. Redrawing before it arrives would drop the draft.
                if !stay.follow(edited, &draft, &address) {
                    redraw.force_update();
                }
            });
        })
    };
    let oninput = enter.reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    let typed = draft.borrow().as_ref().map(|draft| draft.text.clone());
    let names = props
        .suggest
        .as_ref()
        .zip(typed)
        .map(|(suggest, typed)| suggested(suggest, typed))
        .unwrap_or_default();
    let onkeydown = {
        let stay = stay.clone();
        let has_lines = props.lines.is_some();
        move |event: KeyboardEvent| drop(stay.borrow_mut().take_if(|_| event.key() == "Enter" && !has_lines))
    };
    let onblur = move |_| drop(stay.take());
    let Draft { text, error, about, .. } =
        draft.borrow().clone().unwrap_or_else(|| Draft { text: props.value.to_string(), ..Draft::default() });
    // A name that is half typed is no mistake yet.
    let is_wrong = error.is_some() && names.is_empty();
    html! {
        <div class="field">
            <div class="caption">
                <label for={id.clone()}>{ &props.label }</label>
                <span id={format!("{id}-hint")} class="hint">{ &props.hint }</span>
                { props.children.clone() }
            </div>
            <@{if props.lines.is_some() { "textarea" } else { "input" }}
                id={id.clone()}
                type={props.lines.is_none().then_some(if props.range.is_some() { "number" } else { "text" })}
                rows={props.lines.map(|lines| lines.to_string())}
                min={props.range.map(|(least, _)| least.to_string())}
                max={props.range.map(|(_, most)| most.to_string())}
                value={text}
                title={props.help.clone()}
                placeholder={&props.placeholder}
                autocomplete="off" autocapitalize="off" spellcheck="false"
                aria-invalid={is_wrong.to_string()}
                aria-describedby={format!("{id}-hint {id}-about")}
                {oninput} {onkeydown} {onblur}
            />
            { suggestions(&names, &enter) }
            <div id={format!("{id}-about")} class="about" aria-live="polite">
                if let Some(error) = error { <p class={classes!(is_wrong.then_some("error"))} role="alert">{ error }</p> }
                { about }
            </div>
        </div>
    }
}
