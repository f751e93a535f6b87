//! Taking the selected set away.

use std::rc::Rc;

use orbitone::formats::{Keyboard, Playing, captioned};
use orbitone::worker::sets::{SetFile, WriteSet};
use yew::prelude::*;

use super::view::{Mode, View};
use crate::components::exports::{Export, ExportMenu};
use crate::numbers::joined;

fn caption(view: &View) -> Vec<String> {
    match view.mode {
        Mode::Pitch => view.scale().caption(),
        Mode::Rhythm => [vec![view.spell(&view.set)], view.set.rhythm_names()].concat(),
    }
}

pub(super) fn menu(view: &Rc<View>) -> Html {
    let written = |file| WriteSet { of: view.classed(&view.set), file, compared: view.compared.clone() };
    let is_pitch = view.mode == Mode::Pitch;
    let mut exports = Vec::new();
    if is_pitch {
        exports.extend([
            Export::of("Scala tuning (.scl)", ".scl", view, |view| Ok(view.scale().scala()?.into())),
            Export::of("MIDI chord", "-chord.mid", view, |view| view.sound(&view.set, Playing::Chord).midi()),
            Export::of("MIDI scale", "-scale.mid", view, |view| view.sound(&view.set, Playing::Scale).midi()),
        ]);
    }
    exports.push(Export::of("MIDI rhythm", "-rhythm.mid", view, |view| {
        view.sound(&view.set, Playing::Rhythm).midi()
    }));
    exports.extend(Export::pictures(view, |view| {
        Ok(captioned(&view.scale().svg(view.dial), &caption(view)).into())
    }));
    if is_pitch {
        exports.extend(Export::keyboards(view, |view| {
            Ok(captioned(&Keyboard::new(view.dial).svg(view.set.pcs(), false), &caption(view)).into())
        }));
    }
    exports.extend(Export::notation(
        view,
        |view| Ok(view.written(&view.set)),
        |view| Ok((view.written(&view.set), caption(view))),
    ));
    exports.push(Export::asked("JSON report", ".json", written(SetFile::Json)));
    exports.push(Export::asked("CSV row", ".csv", written(SetFile::CsvRow)));
    let stem = format!("set-n{}-{}", view.set.n(), joined(view.set.pcs().iter().take(16), "-"));
    html! {
        <ExportMenu {stem} {exports}>
            if let Some(href) = view.scale().scale_workshop_link().ok().filter(|_| is_pitch) {
                <a {href} target="_blank" rel="noopener noreferrer">{ "Open in Scale Workshop ↗" }</a>
            }
        </ExportMenu>
    }
}
