//! Taking the selected set away.

use std::rc::Rc;

use yew::prelude::*;

use super::Props;
use super::view::View;
use crate::error::{Error, Result};
use crate::export::score::{Playing, Score};
use crate::export::{midi, scala, set_list, svg};
use crate::named::Named;
use crate::numbers::joined;
use crate::web::components::controls::Menu;
use crate::web::components::hooks::use_task;
use crate::web::components::notice::alerts;
use crate::web::platform::files::{download, download_png};
use crate::web::platform::pool::ask;
use crate::worker::sets::{JsonReport, notes};

#[derive(Clone, Copy)]
enum Export {
    Scala,
    Midi(Playing),
    Svg,
    Png,
    Json,
    Csv,
}

const EXPORTS: [(Export, &str); 8] = [
    (Export::Scala, "Scala tuning (.scl)"),
    (Export::Midi(Playing::Chord), "MIDI chord"),
    (Export::Midi(Playing::Scale), "MIDI scale"),
    (Export::Midi(Playing::Rhythm), "MIDI rhythm"),
    (Export::Svg, "SVG picture"),
    (Export::Png, "PNG picture"),
    (Export::Json, "JSON report"),
    (Export::Csv, "CSV row"),
];

async fn save(view: Rc<View>, export: Export) -> Result<()> {
    let (set, group) = (&view.set, &view.classes.group);
    let stem = format!("set-n{}-{}", set.n(), joined(set.pcs().iter().take(16), "-"));
    let (ending, bytes): (String, Vec<u8>) = match export {
        Export::Scala => (".scl".into(), scala::scl(set)?.into()),
        Export::Midi(playing) => (format!("-{}.mid", playing.name()), midi::file(&Score::of(set, playing))?),
        Export::Svg => (".svg".into(), svg::clock(view.dial, set).into()),
        Export::Png => return download_png(&format!("{stem}.png"), &svg::clock(view.dial, set)).await,
        Export::Json => (".json".into(), ask(JsonReport(notes(set), group.to_string())).await?.into()),
        Export::Csv => (
            ".csv".into(),
            format!("{}\n{}\n", set_list::CSV_HEADER, set_list::csv_cells(set, set.forte_name(), group))
                .into(),
        ),
    };
    download(&(stem + &ending), &bytes);
    Ok(())
}

#[function_component]
pub(super) fn ExportMenu(Props { view }: &Props) -> Html {
    let (task, failed) = (use_task(), use_state(|| None::<(Rc<View>, Error)>));
    let item = |(export, name): (Export, &'static str)| {
        let (view, task, failed) = (view.clone(), task.clone(), failed.setter());
        let onclick = move |_| {
            let (view, failed) = (view.clone(), failed.clone());
            task.start(async move {
                failed.set(save(view.clone(), export).await.err().map(|error| (view, error)))
            });
        };
        html! { <button {onclick}>{ name }</button> }
    };
    let error = failed.as_ref().filter(|(about, _)| about == view).map(|(_, error)| error.clone());
    html! {
        <>
            <Menu title="Export">
                { for EXPORTS.map(item).into_iter() }
                if let Ok(href) = scala::scale_workshop_link(&view.set) {
                    <a {href} target="_blank" rel="noopener noreferrer">{ "Open in Scale Workshop ↗" }</a>
                }
            </Menu>
            { alerts(error.as_slice()) }
        </>
    }
}
