//! What there is to say about a whole row.

use std::rc::Rc;

use yew::prelude::*;

use super::view::View;
use crate::list::params::Link;
use crate::numbers::{abridged, joined};
use crate::partitions::Partition;
use crate::partitions::query::mosaic_link;
use crate::rows::Row;
use crate::rows::report::{combinatoriality, discrete_sizes, segment_class, trope};
use crate::sets::PcSet;
use crate::sets::query::{modulus, set_link};
use crate::web::components::controls::Fold;
use crate::web::components::facts::{fact, link_chip, long};
use crate::web::components::field::Field;
use crate::web::pages::frame::PageView;

/// The class of some notes, as a link to them on the page of sets.
fn segment(row: &Row, notes: &[usize]) -> Html {
    let class = segment_class(row, notes);
    let name = class.forte_name().map_or_else(String::new, |name| format!("{} ", name.whole()));
    link_chip(
        set_link(&PcSet::reduced(row.n(), notes.iter().copied())),
        format!("{name}({})", joined(class.pcs(), " ")),
    )
}

pub(super) fn facts(view: &Rc<View>, row: &Row) -> Html {
    let [class, own] = view.symmetries(row);
    let (least, size) = class.classify(row);
    let names = own.names_fixing(row);
    let elsewhere = |route| {
        Link::to(route)
            .with("n", row.n())
            .with("row", joined(row.notes(), ","))
            .with_choice("labels", view.dial.labels)
    };
    html! {
        <>
            <div class="facts">
                <dl>
                    { fact("Row", "Its notes in order.", long(joined(row.notes().iter().map(|&note| view.dial.text(note)), " "))) }
                    { fact("Intervals", "The steps up from each note to the next, wrapping round the octave.", long(joined(row.intervals(), " "))) }
                    { fact("All-interval", "Whether every interval comes exactly once.", html! {
                        <div class="chips">
                            { if row.is_all_interval() { "yes" } else { "no" } }
                            if view.dils().is_some() {
                                { link_chip(elsewhere("rows"), "See its matrix".into()) }
                            }
                            else if row.is_all_interval() { { link_chip(elsewhere("dils"), "See the others".into()) } }
                        </div>
                    }) }
                    { fact("Symmetries", "The operations that leave it unchanged, applied from the right: RT6 is the retrograde of its transposition by 6.",
                        long(if names.is_empty() { format!("none among {own}") } else { names.join(", ") })) }
                    { fact("Representative", "The first member of its class in lexicographic order.", link_chip(view.show(least.notes()), least.to_string())) }
                    { fact("Class size", "How many different rows the symmetries make from this one.", format!("{} under {class}", abridged(&size)).into()) }
                    { fact("Atomic number", "Its place among all rows in lexicographic order, from 0.", long(row.atomic_number().to_string())) }
                    { fact("Combinatorial", "The forms whose first half has just the notes that this row's first half lacks.", long(combinatoriality(row, view.zero))) }
                    if let Some(halves) = trope(row) {
                        { fact("Trope", "Its two halves, without regard to order.", html! { <div class="chips">for half in &halves { { segment(row, half.pcs()) } }{ link_chip(mosaic_link(&Partition::from_labels((0..row.n()).map(|note| halves[0].contains(note)))), "See all tropes".into()) }</div> }) }
                    }
                </dl>
            </div>
            <Fold title="Segments" opens={view.dils().is_none()}>
                for size in discrete_sizes(row) {
                    <h3>{ format!("In groups of {size}") }</h3>
                    <div class="chips">for notes in row.notes().chunks(size) { { segment(row, notes) } }</div>
                }
                <Field
                    label="Overlapping" hint="notes at a time" value={view.overlap.to_string()}
                    range={(1, row.n())}
                    edit={view.edit(|view, text| modulus(text).map(|overlap| view.overlap = overlap))}
                />
                <div class="chips">
                    for notes in row.notes().windows(view.overlap.min(row.n())) { { segment(row, notes) } }
                </div>
            </Fold>
        </>
    }
}
