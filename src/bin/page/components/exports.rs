//! Taking the selected object away: as a file, or through the clipboard.

use futures::FutureExt;
use futures::future::LocalBoxFuture;
use gloo::timers::future::TimeoutFuture;
use orbitone::formats::{Sound, captioned};
use orbitone::{Error, Result};
use yew::prelude::*;

use super::address::use_here;
use super::controls::Menu;
use super::hooks::use_task;
use super::notice::alerts;
use crate::platform::copy;
use crate::platform::files::{download, download_png};
use crate::platform::pool::ask;
use crate::platform::requests::Askable;

/// A sound, and the lines to stand under its staff.
type Captioned = (Sound, Vec<String>);

/// An entry of the menu. Its file is made only when it is chosen.
#[derive(Clone, PartialEq)]
pub(crate) struct Export {
    name: &'static str,
    /// The end of the file's name. A `.png` is made from the SVG that `make` gives.
    ending: &'static str,
    make: Callback<(), LocalBoxFuture<'static, Result<Vec<u8>>>>,
}

impl Export {
    pub(crate) fn later<F>(name: &'static str, ending: &'static str, make: impl Fn() -> F + 'static) -> Self
    where
        F: Future<Output = Result<Vec<u8>>> + 'static,
    {
        Self { name, ending, make: Callback::from(move |()| make().boxed_local()) }
    }

    pub(crate) fn of<T: Clone + 'static>(
        name: &'static str,
        ending: &'static str,
        object: &T,
        make: fn(&T) -> Result<Vec<u8>>,
    ) -> Self {
        let object = object.clone();
        Self::later(name, ending, move || std::future::ready(make(&object)))
    }

    /// A file that a worker writes.
    pub(crate) fn asked<Q: Askable<Answer = Vec<u8>>>(
        name: &'static str,
        ending: &'static str,
        question: Q,
    ) -> Self {
        Self::later(name, ending, move || ask(question.clone()))
    }

    pub(crate) fn pictures<T: Clone + 'static>(object: &T, svg: fn(&T) -> Result<Vec<u8>>) -> [Self; 2] {
        [Self::of("SVG picture", ".svg", object, svg), Self::of("PNG picture", ".png", object, svg)]
    }

    /// The keyboard, as `svg` draws it.
    pub(crate) fn keyboards<T: Clone + 'static>(object: &T, svg: fn(&T) -> Result<Vec<u8>>) -> [Self; 2] {
        [
            Self::of("SVG keyboard", "-keyboard.svg", object, svg),
            Self::of("PNG keyboard", "-keyboard.png", object, svg),
        ]
    }

    /// A sound as MusicXML, and on a staff over a caption.
    pub(crate) fn notation<T: Clone + 'static>(
        object: &T,
        played: fn(&T) -> Result<Sound>,
        drawn: fn(&T) -> Result<Captioned>,
    ) -> [Self; 3] {
        let staff = |name, ending| {
            let object = object.clone();
            let svg = |(sound, caption): Captioned| captioned(&sound.staff().svg(), &caption).into();
            Self::later(name, ending, move || std::future::ready(drawn(&object).map(svg)))
        };
        let object = object.clone();
        let score = move || {
            std::future::ready(played(&object).and_then(|sound| sound.staff().musicxml()).map(Vec::from))
        };
        [
            staff("SVG staff", "-staff.svg"),
            staff("PNG staff", "-staff.png"),
            Self::later("MusicXML", ".musicxml", score),
        ]
    }

    async fn save(self, stem: String) -> Result<()> {
        let name = stem + self.ending;
        let bytes = self.make.emit(()).await?;
        if self.ending.ends_with(".png") {
            return download_png(&name, &String::from_utf8_lossy(&bytes)).await;
        }
        download(&name, &bytes);
        Ok(())
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    #[prop_or("Export")]
    pub title: &'static str,
    /// The start of each file's name.
    pub stem: String,
    pub exports: Vec<Export>,
    #[prop_or_default]
    pub children: Html,
}

#[function_component]
pub(crate) fn ExportMenu(props: &Props) -> Html {
    let link = use_here().link;
    let task = use_task();
    let failed = use_state(|| None::<(AttrValue, Error)>);
    let item = |export: &Export| {
        let chosen = export.clone();
        let stem = props.stem.clone();
        let link = link.clone();
        let task = task.clone();
        let failed = failed.setter();
        let onclick = move |_| {
            let saving = chosen.clone().save(stem.clone());
            let link = link.clone();
            let failed = failed.clone();
            task.start(async move { failed.set(saving.await.err().map(|error| (link, error))) });
        };
        html! { <button {onclick}>{ export.name }</button> }
    };
    let error = failed.as_ref().filter(|(about, _)| *about == link).map(|(_, error)| error.clone());
    html! {
        <>
            <Menu title={props.title}>{ for props.exports.iter().map(item) }{ props.children.clone() }</Menu>
            { alerts(error.as_slice()) }
        </>
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct CopyProps {
    /// Each button's name, and what gives its text.
    pub choices: Vec<(&'static str, Callback<(), String>)>,
}

#[function_component]
pub(crate) fn CopyButtons(props: &CopyProps) -> Html {
    let message = use_state(|| "");
    let task = use_task();
    let button = |(name, text): &(&'static str, Callback<(), String>)| {
        let text = text.clone();
        let message = message.setter();
        let task = task.clone();
        let onclick = move |_| {
            let copying = copy(&text.emit(()));
            let message = message.clone();
            task.start(async move {
                message.set(if copying.await.is_ok() { "Copied" } else { "The browser refused to copy" });
                TimeoutFuture::new(3000).await;
                message.set("");
            });
        };
        html! { <button {onclick}>{ *name }</button> }
    };
    html! {
        <div class="copy">
            <span aria-live="polite">{ *message }</span>{ for props.choices.iter().map(button) }
        </div>
    }
}
