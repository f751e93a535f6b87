//! Taking the selected set away.

use std::rc::Rc;

use yew::prelude::*;

use super::view::View;
use crate::formats::score::{Playing, Score};
use crate::formats::{midi, svg};
use crate::numbers::joined;
use crate::sets::{scala, table};
use crate::web::components::exports::{Export, ExportMenu};
use crate::web::platform::pool::ask;
use crate::worker::sets::{JsonReport, notes};

pub(super) fn menu(view: &Rc<View>) -> Html {
    let report = JsonReport(notes(&view.set), view.classes.group.to_string());
    let mut exports = vec![
        Export::of("Scala tuning (.scl)", ".scl", view, |view| Ok(scala::scl(&view.set)?.into())),
        Export::of("MIDI chord", "-chord.mid", view, |view| {
            midi::file(&Score::of(&view.set, Playing::Chord))
        }),
        Export::of("MIDI scale", "-scale.mid", view, |view| {
            midi::file(&Score::of(&view.set, Playing::Scale))
        }),
        Export::of("MIDI rhythm", "-rhythm.mid", view, |view| {
            midi::file(&Score::of(&view.set, Playing::Rhythm))
        }),
    ];
    exports.extend(Export::pictures(view, |view| Ok(svg::clock(view.dial, &view.set).into())));
    exports.push(Export::later("JSON report", ".json", move || {
        let asking = ask(report.clone());
        async { Ok(asking.await?.into()) }
    }));
    exports.push(Export::of("CSV row", ".csv", view, |view| {
        let cells = table::csv_cells(&view.set, view.set.forte_name(), &view.classes.group);
        Ok(format!("{}\n{cells}\n", table::CSV_HEADER).into())
    }));
    html! {
        <ExportMenu
            stem={format!("set-n{}-{}", view.set.n(), joined(view.set.pcs().iter().take(16), "-"))} {exports}
        >
            if let Ok(href) = scala::scale_workshop_link(&view.set) {
                <a {href} target="_blank" rel="noopener noreferrer">{ "Open in Scale Workshop ↗" }</a>
            }
        </ExportMenu>
    }
}
