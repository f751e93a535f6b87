//! A text box whose every valid value takes effect as it is typed.

use std::sync::atomic::{AtomicU32, Ordering};

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::address::use_here;
use super::notice::sentence;
use crate::error::Result;
use crate::list::params::Link;

/// From a text to the link that it leads to.
pub(crate) type Edit = Callback<String, Result<Link>>;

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
    /// Whether a text takes effect later, through `about`, and must stay in the box when it does.
    #[prop_or_default]
    pub is_awaited: Option<Callback<String, bool>>,
    /// Drawn under the box, given the text being typed and the `about` that was current when the
    /// typing began.
    #[prop_or_default]
    pub about: Option<Callback<String, Html>>,
    #[prop_or_default]
    pub children: Html,
}

/// What has been typed. It stands in for the value until the link changes by other means.
#[derive(Clone)]
struct Draft {
    text: String,
    error: Option<String>,
    link: AttrValue,
    about: Option<Callback<String, Html>>,
}

#[hook]
pub(crate) fn use_id() -> AttrValue {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    (*use_memo((), |()| AttrValue::from(format!("id{}", NEXT.fetch_add(1, Ordering::Relaxed))))).clone()
}

/// One stay in the box is one entry in the history, and each keystroke edits the state from which
/// the stay began. So typing n = 34 does not lose a k of 17 on passing through n = 3.
#[function_component]
pub(crate) fn Field(props: &Props) -> Html {
    let address = use_here();
    let id = use_id();
    let draft = use_mut_ref(|| None::<Draft>);
    let redraw = use_force_update();
    let stay = use_mut_ref(|| None::<(Edit, bool)>);
    if let (Some(draft), Some(is_awaited), true) =
        (&mut *draft.borrow_mut(), &props.is_awaited, stay.borrow().is_some())
        && is_awaited.emit(draft.text.clone())
    {
        draft.link = address.link.clone();
    }
    if draft.borrow_mut().take_if(|draft| draft.link != address.link).is_some() {
        stay.take();
    }
    let oninput = {
        let draft = draft.clone();
        let stay = stay.clone();
        let edit = props.edit.clone();
        let about = props.about.clone();
        move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlInputElement>().value();
            let about =
                draft.take().filter(|_| stay.borrow().is_some()).map_or(about.clone(), |draft| draft.about);
            let (edit, has_entry) = stay.take().unwrap_or((edit.clone(), false));
            let edited = edit.emit(text.clone());
            let link = edited.as_ref().map_or(address.link.clone(), |link| link.to_string().into());
            stay.replace(Some((edit, has_entry || link != address.link)));
            draft.replace(Some(Draft { text, error: edited.as_ref().err().map(sentence), link, about }));
            match edited {
                Ok(link) if has_entry => address.replace(link),
                Ok(link) => address.go(link),
                Err(_) => {}
            }
            // A new link redraws the box. Redrawing before it arrives would drop the draft.
            if draft.borrow().as_ref().is_some_and(|draft| draft.link == address.link) {
                redraw.force_update();
            }
        }
    };
    let onblur = move |_| drop(stay.take());
    let draft = draft.borrow().clone();
    let error = draft.as_ref().and_then(|draft| draft.error.clone());
    let about = draft
        .as_ref()
        .filter(|_| error.is_none())
        .and_then(|draft| Some(draft.about.as_ref()?.emit(draft.text.clone())));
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
                value={draft.map_or(props.value.clone(), |draft| draft.text.into())}
                placeholder={&props.placeholder}
                autocomplete="off" autocapitalize="off" spellcheck="false"
                aria-invalid={error.is_some().to_string()}
                aria-describedby={format!("{id}-hint {id}-about")}
                {oninput} {onblur}
            />
            <div id={format!("{id}-about")} class="about" aria-live="polite">
                if let Some(error) = error { <p class="error" role="alert">{ error }</p> }
                { about }
            </div>
        </div>
    }
}
