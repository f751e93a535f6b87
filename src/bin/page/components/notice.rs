//! Messages about what went wrong. A message is always drawn as text.

use orbitone::Error;
use yew::prelude::*;

/// The message with a capital and a full stop.
pub(crate) fn sentence(message: impl ToString) -> String {
    let mut text = message.to_string();
    // A message may open with a variable, whose case matters.
    if let (Some(first), true) =
        (text.get(..1).map(str::to_ascii_uppercase), !text.starts_with("n ") && !text.starts_with("k "))
    {
        text.replace_range(..1, &first);
    }
    if text.ends_with('.') { text } else { text + "." }
}

pub(crate) fn alerts(errors: &[Error]) -> Html {
    html! {
        if !errors.is_empty() {
            <div class="alert" role="alert">
                for error in errors { <p>{ sentence(error) }</p> }
            </div>
        }
    }
}

pub(crate) fn failure(error: &Error, retry: Callback<MouseEvent>) -> Html {
    html! {
        <div class="alert" role="alert">
            <p>{ sentence(error) }</p>
            <button onclick={retry}>{ "Retry" }</button>
        </div>
    }
}
