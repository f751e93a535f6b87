//! The controls that choose the list, and the search among dils.

use yew::prelude::*;

use super::Props;
use super::view::Listed;
use crate::limits::SEQUENCE;
use crate::list::sample::Sample;
use crate::numbers::joined;
use crate::rows::query::{note_pattern, pattern_text};
use crate::rows::{Dils, Kind, Symmetries, reader as row};
use crate::sets::reader as set;
use crate::text::Modulus;
use crate::web::components::address::use_here;
use crate::web::components::controls::{Choice, Fold, Term, picks};
use crate::web::components::field::Field;
use crate::web::components::symmetries::{OF_DILS, OF_ROWS, SymmetryChoice};
use crate::web::list::fresh_seed;
use crate::web::pages::frame::{PageView, or_blank, unless_blank};

const KINDS: &str = "All rows; the basic ones, which begin on 0; or the primitive ones, half of those, whose \
    inversions are the rest.";
const SYMMETRIC: &str = "The row is its own retrograde, half an octave higher; or, with R or Q chosen above, \
    any chosen symmetry leaves it unchanged.";

#[function_component]
fn Search(Props { view }: &Props) -> Html {
    let address = use_here();
    let Some(Dils { search, .. }) = view.dils() else { return Html::default() };
    let edit = |change: fn(&mut Dils, &str) -> crate::error::Result<()>| {
        view.edit(move |view, text| view.with_dils(|dils| change(dils, text)))
    };
    let flip = edit(|dils, _| {
        dils.search.is_symmetric ^= true;
        Ok(())
    });
    html! {
        <div class="search">
            <Field
                label="Notes begin" hint="* is any" placeholder="0 1 * * 7"
                value={or_blank(pattern_text(&search.notes, " "))}
                edit={edit(|dils, text| note_pattern(text, dils).map(|notes| dils.search.notes = notes))}
            />
            <Field
                label="Intervals begin" placeholder="1 * 3"
                value={or_blank(pattern_text(&search.intervals, " "))}
                edit={edit(|dils, text| row::pattern(text, dils.n, dils.n - 1).map(|intervals| dils.search.intervals = intervals))}
            />
            <Field
                label="Has a segment like" placeholder="0 4 7"
                value={or_blank(search.segment.as_ref().map(|notes| joined(notes, " ")))}
                edit={edit(|dils, text| {
                    let reading = unless_blank(text, |text| set::read(text, Modulus::Fixed(dils.n)));
                    reading.map(|reading| dils.search.segment = reading.map(|reading| reading.likeliest.set.pcs().to_vec()))
                })}
            />
            <div class="caption">
                <label class="check">
                    <input
                        type="checkbox" checked={search.is_symmetric}
                        onchange={flip.emit(String::new()).ok().map(|link| address.to(link))}
                    />
                    { "Symmetric" }
                </label>
                <Term of="symmetric" text={SYMMETRIC} />
            </div>
        </div>
    }
}

#[function_component]
pub(super) fn Controls(Props { view }: &Props) -> Html {
    let address = use_here();
    let (offered, chosen) = match &view.listed {
        Listed::Dils(dils) => (OF_DILS, dils.symmetries.unwrap_or(Symmetries::T)),
        Listed::Rows(rows) => (OF_ROWS, rows.symmetries),
    };
    let kinds = view.dils().map(|dils| {
        picks(
            [(Kind::All, "All"), (Kind::Basic, "Basic"), (Kind::Primitive, "Primitive")],
            &dils.kind,
            |kind| {
                let change = |dils: &mut Dils| {
                    (dils.kind, dils.symmetries) = (kind, None);
                    note_pattern(&or_blank(pattern_text(&dils.search.notes, " ")), dils).map(drop)
                };
                view.try_after(|view| view.with_dils(change)).ok()
            },
        )
    });
    let find = {
        let view = view.clone();
        address.through(&Callback::from(move |_: MouseEvent| {
            let sample = Some(Sample { size: Sample::USUAL_SIZE, seed: fresh_seed(), is_uniform: false });
            view.after(|view| (view.list.sample, view.notes) = (sample, Vec::new()))
        }))
    };
    html! {
        <>
            <div class="controls">
                <Field
                    label="n" hint="notes" value={view.n().to_string()} range={(1, SEQUENCE)}
                    edit={view.edit(super::View::type_n)}
                />
                <SymmetryChoice {offered} {chosen} edit={view.edit(super::View::set_symmetries)} />
                if let Some(options) = kinds {
                    <Choice label="Kind" {options} help={KINDS} />
                    <div class="field">
                        <div class="caption"><span>{ "Too many to list?" }</span></div>
                        <button onclick={find}>{ "Find some" }</button>
                    </div>
                }
            </div>
            if let Some(dils) = view.dils() {
                <Fold title="Search" opens={!dils.search.is_empty()}><Search {view} /></Fold>
            }
        </>
    }
}
