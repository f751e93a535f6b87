//! What there is to say about the selected set at a glance.

use std::rc::Rc;

use yew::prelude::*;

use super::catalogue::Number;
use super::relations::{ZGroup, chip};
use super::view::{Mode, View};
use crate::group::Group;
use crate::limits::CATALOGUE;
use crate::numbers::{abridged, joined};
use crate::sets::report::{rooted_names, symmetries};
use crate::sets::{Form, PcSet};
use crate::web::components::facts::{fact, long};
use crate::web::components::notice::sentence;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub view: Rc<View>,
    /// The set on the clock, which during a drag is ahead of the view.
    pub set: Rc<PcSet>,
}

/// A bar for each interval class, with numbers where they fit.
fn vector_chart(vector: &[usize]) -> Html {
    let most = vector.iter().copied().max().unwrap_or(0).max(1) as f64;
    let slot = (300.0 / vector.len() as f64).min(36.0);
    let left = |index: usize| (index as f64 + 0.12) * slot;
    let bars = vector.iter().enumerate().filter(|(_, pairs)| **pairs > 0);
    let bars: String = bars
        .map(|(i, &pairs)| {
            format!("M{:.1},34v-{:.1}h{:.1}V34z", left(i), 32.0 * pairs as f64 / most, (0.76 * slot).max(1.0))
        })
        .collect();
    let every = [1, 2, 5, 10, 20, 50, 100]
        .into_iter()
        .find(|&every| every as f64 * slot >= 20.0 + every as f64 / 4.0)
        .unwrap_or(100);
    html! {
        <svg class="vector" viewBox="0 0 310 48" role="img" aria-label="Pairs of notes at each interval">
            <path d={bars} />
            <line x1="0" x2={(slot * vector.len() as f64).to_string()} y1="34.5" y2="34.5" />
            for class in (every..=vector.len()).step_by(every) {
                <text x={format!("{:.1}", (class as f64 - 0.5) * slot)} y="46">{ class }</text>
            }
        </svg>
    }
}

#[function_component]
pub(super) fn Facts(Props { view, set }: &Props) -> Html {
    let group = &view.classes.group;
    let form = view.classes.form;
    let is_pitch = view.mode == Mode::Pitch;
    let numbers = |numbers: &[usize], open, close| format!("{open}{}{close}", joined(numbers, " "));
    let prime = |form: Form| form.check(group).ok().map(|()| set.prime(group, form));
    let shown = view.classes.representative(set);
    let vector = set.interval_vector();
    // Where the conventions part, the other one is shown too.
    let rivals =
        [(Form::Rahn, "Rahn"), (Form::Forte, "Forte")].into_iter().filter(|&(rival, _)| rival != form);
    let rivals =
        rivals.filter_map(|(rival, author)| Some((prime(rival).filter(|other| *other != shown)?, author)));
    let names = rooted_names(set).join(", ");
    let symmetries = symmetries(set);
    let self_complementary = set.is_self_complementary(group);
    html! {
        <div class="facts">
            <h2>
                if let Some(name) = set.forte_name().filter(|_| is_pitch) {
                    { name.to_string() }
                    <span class="names">
                        { (!names.is_empty()).then(|| sentence(&names).trim_end_matches('.').to_owned()) }
                    </span>
                } else if set.size() <= 8 || !is_pitch && set.n() <= 32 {
                    { view.spell(set) }
                } else {
                    { format!("{} of {}", set.size(), set.n()) }
                }
            </h2>
            <dl>
                { fact("Prime form", "The member that stands for the whole class in the list.", html! {
                    <>
                        { long(numbers(shown.pcs(), '(', ')')) }
                        for (other, author) in rivals {
                            <div class="hint">
                                { long(format!("{author}: {}", numbers(other.pcs(), '(', ')'))) }
                            </div>
                        }
                    </>
                }) }
                if set.n() <= CATALOGUE && matches!(group, Group::T | Group::TI) {
                    { fact("Catalogue no.", "n, k, and the place of the class in Orbitone's ascending order of Rahn's prime forms; these are not Forte's numbers.", html! {
                        if *set == view.set {
                            <Number {view} />
                        } else {
                            <span class="pending">{ "…" }</span>
                        }
                    }) }
                }
                { fact("Interval vector", "How many pairs of notes lie 1, 2, 3 … steps apart, by the shorter way round.", html! {
                    <>{ long(numbers(&vector, '⟨', '⟩')) }if set.size() > 1 { { vector_chart(&vector) } }</>
                }) }
                { fact("Normal order", "The notes in their most compact ascending order, by Rahn's rule.", long(numbers(&set.normal_order(Form::Rahn), '[', ']'))) }
                { fact("Steps", "The interval from each note to the next, the last one closing the circle.", long(if set.size() == 0 { "none".into() } else { joined(set.steps(), " ") })) }
                { fact("Symmetries", "The transpositions (T) and inversions (TI) that leave the set unchanged; dashed lines on the clock are the axes.",
                    long(if symmetries.is_empty() { "none".into() } else { symmetries.join(", ") })) }
                { fact("Class size", "How many different sets the group makes from this one.", html! { format!("{} under {group}", abridged(&set.class_size(group))) }) }
                { fact("Z-related", "Other classes with the same interval vector, although no transposition or inversion leads to them.", html! {
                    if *set == view.set {
                        <ZGroup key={set.to_string()} {view} />
                    } else {
                        <span class="pending">{ "…" }</span>
                    }
                }) }
                { fact("Complement", "The notes that the set lacks.", html! {
                    <div class="chips">
                        { chip(view, &set.complement(), &Group::T, None) }
                        if self_complementary { <span>{ "in the same class" }</span> }
                    </div>
                }) }
                { fact("Ring's number", "The set as a binary number with note 0 in the lowest bit, as in Ian Ring's catalogue of scales.", long(set.mask().to_string())) }
                { fact("Collins's code", "The set as a binary number with note 0 in the highest bit.", long(set.collins_code().to_string())) }
            </dl>
        </div>
    }
}
