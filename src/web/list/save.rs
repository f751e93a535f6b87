//! Saves a whole list, straight from the workers to a file.

use yew::prelude::*;

use super::slices::Slices;
use super::status::pace;
use crate::error::{Error, Result};
use crate::formats::Format;
use crate::list::{Query, check_sortable};
use crate::numbers::{counted, ratio};
use crate::orbits::listing::Span;
use crate::sets::query::Sort;
use crate::web::components::controls::Menu;
use crate::web::components::hooks::use_task;
use crate::web::components::notice::alerts;
use crate::web::platform::files::Saving;
use crate::web::platform::now;
use crate::web::platform::pool::{ask, ask_with_bytes};
use crate::worker::lists::{Count, Encode, Sorted};

const FORMATS: [(Format, &str); 5] = [
    (Format::Csv, "CSV table"),
    (Format::Json, "JSON lines"),
    (Format::Text, "Plain text"),
    (Format::Codes, "Decimal codes"),
    (Format::Binary, "Binary codes"),
];

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub query: Query,
    pub sort: Option<Sort>,
}

#[derive(Clone, PartialEq)]
enum Progress {
    Idle,
    Writing(String),
    Saved(String),
    Failed(Error),
}

/// Writes what the command line would, and returns the number of rows.
async fn write(
    file: Saving,
    query: &Query,
    sort: Option<Sort>,
    format: Format,
    show: impl Fn(String),
) -> Result<u64> {
    let link = query.link().to_string();
    let whole = Span::up_to(query.extent());
    let count = ask(Count(link.clone())).await?;
    file.write(&query.subject.header(format).as_bytes().into()).await?;
    let mut rows = 0;
    if let Some(sort) = sort.filter(|_| count.as_ref().is_none_or(|count| check_sortable(count).is_ok())) {
        let (records, places) = ask(Sorted(link.clone(), vec![whole], sort)).await?;
        for chunk in records.chunks(1000 * query.stride()) {
            file.write(&ask_with_bytes(Encode(link.clone(), format, chunk.to_vec())).await?.1).await?;
        }
        rows = places.len() as u64;
    } else {
        let mut slices = Slices::new(link, whole, Some(format));
        let started = now();
        let mut next_report = 0.0;
        while let Some((span, (sliced, bytes))) = slices.next().await? {
            file.write(&bytes).await?;
            rows += sliced.rows;
            if now() >= next_report {
                next_report = now() + 0.2;
                let share = count
                    .as_ref()
                    .map_or_else(|| query.share_before(&span.to), |count| ratio(&rows.into(), count));
                show(pace(rows, now() - started, share));
            }
        }
    }
    file.finish().await.map(|()| rows)
}

/// A save goes on while the user looks at other lists.
#[function_component]
pub(super) fn SaveMenu(props: &Props) -> Html {
    let progress = use_state(|| Progress::Idle);
    let task = use_task();
    let is_busy = matches!(*progress, Progress::Writing(_));
    let item = |(format, name): (Format, &'static str)| {
        let query = props.query.clone();
        let sort = props.sort;
        let progress = progress.setter();
        let task = task.clone();
        let onclick = move |_| {
            let name = format!("{}.{}", query.file_stem(), format.extension());
            let opening = Saving::open(&name);
            let query = query.clone();
            let progress = progress.clone();
            progress.set(Progress::Writing(format!("Saving {name}…")));
            task.start(async move {
                let show = |pace| progress.set(Progress::Writing(format!("Saving {name}: {pace}")));
                let saved = match opening.await {
                    Ok(None) => return progress.set(Progress::Idle),
                    Ok(Some(file)) => write(file, &query, sort, format, show).await,
                    Err(error) => Err(error),
                };
                progress.set(match saved {
                    Ok(rows) => Progress::Saved(format!("Saved {}.", counted(rows, "row", "rows"))),
                    Err(error) => Progress::Failed(error.within("the list was not saved")),
                });
            });
        };
        html! { <button disabled={is_busy} {onclick}>{ name }</button> }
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
