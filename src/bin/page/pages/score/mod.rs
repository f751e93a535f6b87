//! `#/score`: a piece on a piano roll, with its chords, and where a set or a row occurs in it.

mod chart;
mod controls;
mod drawing;
mod inspector;
mod stage;
mod view;
mod window;

use std::rc::Rc;

use orbitone::Result;
use orbitone::limits::FILE_BYTES;
use orbitone::scores::Options;
use orbitone::text::quoted;
use orbitone::worker::scores::{DrawScore, Piece, ReadScore, SearchScore};
use web_sys::File;
use yew::prelude::*;

use super::frame::{PageView, use_view};
use crate::components::address::use_here;
use crate::components::drops::{SCORE_FILE, use_files};
use crate::components::hooks::{pending, use_answer_for};
use crate::components::notice::{alerts, sentence};
use crate::platform::files::read_start;
use crate::platform::pool::ask;
use crate::platform::task::Task;
use view::{Example, Source, View};

/// A score that has been read. It is equal only to itself.
#[derive(Clone)]
struct Loaded(Rc<Piece>);

impl PartialEq for Loaded {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Loaded {
    fn piece(&self) -> Piece {
        (*self.0).clone()
    }
}

/// Where a score can be had.
#[derive(Clone, PartialEq)]
enum Origin {
    Example(Example),
    File(File),
}

async fn load(origin: &Origin) -> Result<Loaded> {
    let question = match origin {
        Origin::Example(Example::Prelude) => ReadScore::Prelude,
        Origin::Example(Example::QuarterTones) => ReadScore::QuarterTones,
        // One byte more shows that it is too large.
        Origin::File(file) => ReadScore::File(read_start(file, FILE_BYTES + 1).await?),
    };
    Ok(Loaded(ask(question).await??.into()))
}

/// The score of an origin, once a worker has read it.
#[hook]
fn use_loaded(origin: Option<Origin>) -> Option<Result<Loaded>> {
    let known = use_state(|| None::<(Origin, Result<Loaded>)>);
    let settle = known.setter();
    use_effect_with(origin.clone(), move |origin| {
        let task = origin.clone().map(|origin| {
            Task::spawn(async move {
                let loaded = load(&origin).await;
                settle.set(Some((origin, loaded)));
            })
        });
        move || drop(task)
    });
    known.as_ref().filter(|(own, _)| Some(own) == origin.as_ref()).map(|(_, loaded)| loaded.clone())
}

/// A file that a link waits for is asked the link's question. Another keeps what fits any piece.
fn with_file(view: &View, name: String, is_waiting: bool) -> View {
    if is_waiting {
        return View { source: Source::File(name), ..view.clone() };
    }
    let mut options = Options::default();
    if matches!(view.source, Source::File(_)) {
        options = view.options.clone();
        options.part = None;
        options.bars = None;
    }
    View { source: Source::File(name), options, selected: Vec::new(), hit: None, tempo: None }
}

#[function_component]
pub(crate) fn ScorePage() -> Html {
    let address = use_here();
    let redraw = use_force_update();
    let opened = use_view(View::read);
    let view = &opened.view;
    let (name, origin) = match &view.source {
        Source::Example(example) => ("An example", Some(Origin::Example(*example))),
        Source::File(name) => (
            name.as_str(),
            SCORE_FILE.with_borrow(Clone::clone).filter(|file| file.name() == *name).map(Origin::File),
        ),
    };
    let is_waiting = origin.is_none();
    let button = use_files(Callback::from({
        let view = view.clone();
        move |file: File| {
            let link = with_file(&view, file.name(), is_waiting).link();
            SCORE_FILE.set(Some(file));
            address.go(link);
            redraw.force_update();
        }
    }));
    let outcome = use_loaded(origin);
    let loaded = outcome.clone().and_then(Result::ok);
    let drawn = use_answer_for((loaded.clone(), view.shown()), |(loaded, options)| {
        Some(DrawScore { piece: loaded.as_ref()?.piece(), options: options.clone() })
    });
    let searched = use_answer_for(
        (loaded.clone().filter(|_| view.is_search()), view.options.clone()),
        |(loaded, options)| Some(SearchScore { piece: loaded.as_ref()?.piece(), options: options.clone() }),
    );
    let roll = drawn.shared().filter(|_| loaded.is_some() && drawn.get().is_some());
    let found = searched.shared().filter(|_| roll.is_some() && view.is_search() && searched.get().is_some());
    let state = match &outcome {
        None if is_waiting => html! {
            <p class="remark">
                { format!("This link asks about the file {}, which it does not hold. Open that file, or drop it here.", quoted(name)) }
            </p>
        },
        None => pending(),
        Some(Err(error)) => alerts(&[error.clone().within(name)]),
        Some(Ok(_)) => drawn.state(),
    };
    let title = loaded.as_ref().and_then(|loaded| loaded.0.0.title()).unwrap_or(name).to_owned();
    let remarks = found.as_ref().map(|found| &found.remarks).or(roll.as_ref().map(|roll| &roll.remarks));
    let middle = html! {
        <>
            <section class="panel stack score" aria-label="Score">
                <div class="caption"><h2>{ title }</h2>{ button }</div>
                <p class="hint">{ "Drop MusicXML, MIDI or kern here. It stays in this browser." }</p>
                { state }
                if let Some((loaded, roll)) = loaded.clone().zip(roll.clone()) {
                    <stage::Stage {view} {loaded} {roll} found={found.clone()} />
                }
                <controls::Search {view} />
                if roll.is_some() && view.is_search() { { searched.state() } }
                for remark in remarks.into_iter().flatten() { <p class="hint">{ sentence(remark) }</p> }
            </section>
            if let Some(roll) = roll.clone() { <chart::Chart {view} {roll} found={found.clone()} /> }
        </>
    };
    let parts = loaded.map(|loaded| loaded.0.0.parts().to_vec()).unwrap_or_default();
    opened.frame(
        html! { <controls::Controls {view} {parts} /> },
        middle,
        Some(html! { <inspector::Inspector {view} {roll} {found} /> }),
    )
}
