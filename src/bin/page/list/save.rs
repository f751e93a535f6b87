//! Saves a whole list, straight from the workers to a file.

use std::rc::Rc;

use orbitone::formats::Format;
use orbitone::worker::Span;
use orbitone::worker::lists::{Header, Keep, Outline, Sort, Write, is_short};
use orbitone::{Error, Result};
use yew::prelude::*;

use super::run::Run;
use super::slices::{Made, Slices};
use super::status::pace;
use crate::components::controls::Menu;
use crate::components::hooks::use_task;
use crate::components::notice::alerts;
use crate::numbers::{counted, ratio};
use crate::platform::files::Saving;
use crate::platform::now;
use crate::platform::pool::{ask, ask_with_bytes};

const FORMATS: [(Format, &str); 5] = [
    (Format::Csv, "CSV table"),
    (Format::Json, "JSON lines"),
    (Format::Text, "Plain text"),
    (Format::Codes, "Decimal codes"),
    (Format::Binary, "Binary codes"),
];

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub run: Rc<Run>,
    pub version: u32,
}

#[derive(Clone, PartialEq)]
enum Progress {
    Idle,
    Writing(String),
    Saved(String),
    Failed(Error),
}

/// Writes what the command line would, and returns the number of rows.
async fn write(file: Saving, run: &Run, format: Format, show: impl Fn(String)) -> Result<u64> {
    let link = &run.link;
    let Outline { count, extent, stride, .. } = run.state().outline.clone();
    let whole = Span::up_to(extent);
    file.write(&ask(Header { link: link.clone(), format }).await?.as_bytes().into()).await?;
    if run.is_sorted() && count.as_ref().is_none_or(is_short) {
        let sorted = ask(Sort { link: link.clone(), spans: vec![whole] }).await?;
        for records in sorted.records.chunks(1000 * stride) {
            let ((), bytes) =
                ask_with_bytes(Write { link: link.clone(), format, records: records.to_vec() }).await?;
            file.write(&bytes).await?;
        }
        return file.finish().await.map(|()| sorted.places.len() as u64);
    }
    let mut slices = Slices::new(link.clone(), whole, Keep::Bytes(format));
    let started = now();
    let mut next_report = 0.0;
    let mut rows = 0;
    while let Some(Made { sliced, bytes, .. }) = slices.next().await? {
        file.write(&bytes).await?;
        rows += sliced.rows;
        if now() >= next_report {
            next_report = now() + 0.2;
            let share = count.as_ref().map_or(sliced.share, |count| ratio(&rows.into(), count));
            show(pace(rows, now() - started, share));
        }
    }
    file.finish().await.map(|()| rows)
}

/// A save goes on while the user looks at other lists.
#[function_component]
pub(super) fn SaveMenu(props: &Props) -> Html {
    let progress = use_state(|| Progress::Idle);
    let task = use_task();
    let is_surveyed = !props.run.state().outline.file_stem.is_empty();
    let is_busy = matches!(*progress, Progress::Writing(_));
    let item = |(format, name): (Format, &'static str)| {
        let run = props.run.clone();
        let progress = progress.setter();
        let task = task.clone();
        let onclick = move |_| {
            let name = format!("{}.{}", run.state().outline.file_stem, format.extension());
            let opening = Saving::open(&name);
            let run = run.clone();
            let progress = progress.clone();
            progress.set(Progress::Writing(format!("Saving {name}…")));
            task.start(async move {
                let show = |pace| progress.set(Progress::Writing(format!("Saving {name}: {pace}")));
                let saved = match opening.await {
                    Ok(None) => return progress.set(Progress::Idle),
                    Ok(Some(file)) => write(file, &run, format, show).await,
                    Err(error) => Err(error),
                };
                progress.set(match saved {
                    Ok(rows) => Progress::Saved(format!("Saved {}.", counted(rows, "row", "rows"))),
                    Err(error) => Progress::Failed(error.within("the list was not saved")),
                });
            });
        };
        html! { <button disabled={is_busy || !is_surveyed} {onclick}>{ name }</button> }
    };
    let cancel = {
        let progress = progress.setter();
        let task = task.clone();
        move |_| {
            task.stop();
            progress.set(Progress::Idle);
        }
    };
    html! {
        <>
            <div class="save"><Menu title="Save list">{ for FORMATS.map(item).into_iter() }</Menu></div>
            <div class="saving">
                { match &*progress {
                    Progress::Writing(text) => html! {
                        <><span>{ text }</span><button onclick={cancel}>{ "Cancel" }</button></>
                    },
                    Progress::Failed(error) => alerts(std::slice::from_ref(error)),
                    Progress::Idle | Progress::Saved(_) => Html::default(),
                } }
                <span aria-live="polite">if let Progress::Saved(text) = &*progress { { text } }</span>
            </div>
        </>
    }
}
