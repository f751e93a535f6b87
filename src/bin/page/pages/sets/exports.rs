//! Taking the selected set away.

use std::rc::Rc;

use orbitone::formats::Playing;
use orbitone::worker::sets::{SetFile, WriteSet};
use yew::prelude::*;

use super::view::View;
use crate::components::exports::{Export, ExportMenu};
use crate::numbers::joined;

pub(super) fn menu(view: &Rc<View>) -> Html {
    let written = |file| WriteSet { of: view.classed(&view.set), file };
    let mut exports = vec![
        Export::of("Scala tuning (.scl)", ".scl", view, |view| Ok(view.scale().scala()?.into())),
        Export::of("MIDI chord", "-chord.mid", view, |view| view.scale().sound(Playing::Chord).midi()),
        Export::of("MIDI scale", "-scale.mid", view, |view| view.scale().sound(Playing::Scale).midi()),
        Export::of("MIDI rhythm", "-rhythm.mid", view, |view| view.scale().sound(Playing::Rhythm).midi()),
    ];
    exports.extend(Export::pictures(view, |view| Ok(view.scale().svg(view.dial).into())));
    exports.push(Export::asked("JSON report", ".json", written(SetFile::Json)));
    exports.push(Export::asked("CSV row", ".csv", written(SetFile::CsvRow)));
    let stem = format!("set-n{}-{}", view.set.n(), joined(view.set.pcs().iter().take(16), "-"));
    html! {
        <ExportMenu {stem} {exports}>
            if let Ok(href) = view.scale().scale_workshop_link() {
                <a {href} target="_blank" rel="noopener noreferrer">{ "Open in Scale Workshop ↗" }</a>
            }
        </ExportMenu>
    }
}
