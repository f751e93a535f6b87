//! `#/motives` and `#/voices`: notes in time, on a piano roll.

mod inspector;
mod view;

use std::rc::Rc;

use yew::prelude::*;

use super::frame::{PageView, or_blank, unless_blank, use_view};
use crate::limits::{GRID_CELLS, SEQUENCE};
use crate::list::params::Link;
use crate::motives::Motives;
use crate::text::search::number;
use crate::web::components::controls::{Choice, picks};
use crate::web::components::field::Field;
use crate::web::components::hooks::use_answer;
use crate::web::components::roll::Size;
use crate::web::list::{List, Paint};
use crate::worker::lists::Classify;
use view::{Kind, View};

const MOTIVE: &str = "A motive is a set of notes in a bar; a class gathers those that shifts, \
    transpositions, arpeggios, augmentations and the exchange of time and pitch turn into one another.";
const VOICES: &str = "A passage pairs a note of each voice at each step; a class gathers those that \
    Mazzola's symmetries of counterpoint, rotation and retrograde turn into one another.";

fn controls(view: &Rc<View>) -> Html {
    let Size { beats, n } = view.size();
    let is_motive = matches!(view.kind, Kind::Motives(_));
    let kinds = picks([(true, "Motives"), (false, "Two voices")], &is_motive, |is_motive| {
        let link = if is_motive {
            Link::to("motives").with("n", n.min(32)).with("k", 3)
        } else {
            Link::to("voices").with("n", n.min(32)).with("length", 3)
        };
        Some(link.with_choice("view", view.list.layout))
    });
    let edit_k = view.edit(|view, text| {
        if let Kind::Motives(grid) = &mut view.kind {
            *grid = unless_blank(text, |text| grid.of_size(number(text)?))?
                .unwrap_or(Motives { k: None, ..*grid });
        }
        Ok(())
    });
    html! {
        <div class="controls">
            <Choice label="Objects" options={kinds} />
            <div class="pair">
                <Field
                    label="n" hint="pitches" value={n.to_string()} range={(1, GRID_CELLS)}
                    edit={view.edit(move |view, text| view.resize(Size { beats, n: number(text)? }))}
                />
                <Field
                    label={if is_motive { "Beats" } else { "Length" }} value={beats.to_string()}
                    range={(1, if is_motive { GRID_CELLS } else { SEQUENCE })}
                    edit={view.edit(move |view, text| view.resize(Size { beats: number(text)?, n }))}
                />
            </div>
            if let Kind::Motives(grid) = view.kind {
                <Field
                    label="k" hint="notes" placeholder="all" value={or_blank(grid.k)}
                    range={(0, grid.cells())} edit={edit_k}
                />
            }
        </div>
    }
}

#[function_component]
pub(crate) fn MotivesPage() -> Html {
    let opened = use_view::<View>();
    let view = &opened.view;
    let query = opened.view.query();
    let paint = use_memo(view.clone(), |view| Paint(view.clone()));
    let class = use_answer(Classify(query.subject.link().to_string(), view.record()));
    let selected = class.get().filter(|_| !view.pairs.is_empty()).map(|(record, _)| record.clone());
    let term =
        if matches!(view.kind, Kind::Motives(_)) { ("motive", MOTIVE) } else { ("two voices", VOICES) };
    let list = html! {
        <List
            {query} list={view.list} {selected} has_selection={!view.pairs.is_empty()}
            paint={(*paint).clone()} title={view.title()} {term}
        />
    };
    let facts = class.show(|(record, size)| inspector::facts(view, record, size));
    opened.frame(controls(view), list, Some(html! { <inspector::Inspector {view} {facts} /> }))
}
