//! Files that are chosen or dropped. A score belongs on its own page, wherever it lands.

use std::cell::RefCell;

use gloo::events::{EventListener, EventListenerOptions};
use orbitone::scores::Score;
use orbitone::text::Link;
use wasm_bindgen::JsCast;
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

use super::address::use_here;
use super::hooks::use_task;
use crate::platform::files::read_start;

/// Enough of a file to tell whether it is a score.
const TELLING_BYTES: usize = 16_384;

thread_local! {
    /// The score that was opened last. It stays while other pages are visited.
    pub(crate) static SCORE_FILE: RefCell<Option<File>> = const { RefCell::new(None) };
}

/// Takes the first file that is dropped anywhere on the window.
fn listen_for_drops(open: &Callback<File>) -> [EventListener; 2] {
    ["dragover", "drop"].map(|kind| {
        let open = open.clone();
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(&gloo::utils::window(), kind, options, move |event| {
            let dragged = event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer);
            let Some(dragged) = dragged.filter(|dragged| dragged.types().includes(&"Files".into(), 0)) else {
                return;
            };
            event.prevent_default();
            if let Some(file) = dragged.files().and_then(|files| files.get(0)).filter(|_| kind == "drop") {
                open.emit(file);
            }
        })
    })
}

/// Passes on each file that is dropped, and returns a button that chooses one.
#[hook]
pub(crate) fn use_files(open: Callback<File>) -> Html {
    let latest = use_mut_ref(|| open.clone());
    latest.replace(open.clone());
    use_effect_with((), move |()| {
        let listeners = listen_for_drops(&Callback::from(move |file| {
            let open = latest.borrow().clone();
            open.emit(file);
        }));
        move || drop(listeners)
    });
    let onchange = move |event: Event| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        input.files().and_then(|files| files.get(0)).into_iter().for_each(|file| open.emit(file));
        input.set_value("");
    };
    html! { <label class="link-button">{ "Open file" }<input type="file" {onchange} /></label> }
}

/// The same for a page that is not that of scores, to which it leads if the file is one.
#[hook]
pub(crate) fn use_files_but_scores(open: Callback<File>) -> Html {
    let address = use_here();
    let task = use_task();
    use_files(Callback::from(move |file: File| {
        let address = address.clone();
        let open = open.clone();
        task.start(async move {
            if !read_start(&file, TELLING_BYTES).await.is_ok_and(|start| Score::is_likely(&start)) {
                return open.emit(file);
            }
            let link = Link::to("score").with("file", file.name());
            SCORE_FILE.set(Some(file));
            address.go(link);
        });
    }))
}
