//! Orlov's generator a step at a time, and the table of Stirling numbers.

use orbitone::BigUint;
use orbitone::partitions::{Partition, Partitions};
use orbitone::worker::partitions::Stirling;
use yew::prelude::*;

use super::Props;
use super::view::View;
use crate::components::address::use_here;
use crate::components::controls::Panel;
use crate::components::hooks::use_answer;
use crate::components::numbers::{NumberTable, chosen_if, count_link};
use crate::list::Direction;
use crate::numbers::thousands;
use crate::pages::frame::PageView;

/// How many rows the table of Stirling numbers has.
const ROWS: usize = 10;

const METHOD: &str = "A step raises the last item that is not above the maximum before it, and resets those \
    after it. Marked entries differ from the previous partition.";
const NUMBERS: &str =
    "In all (Bell's numbers), and by number of blocks (Stirling's). Each number leads to its list.";

/// The neighbour of the shown partition in the list.
fn neighbour(view: &View, direction: Direction) -> Option<Partition> {
    let mut next = view.shown();
    let has_moved = match (view.blocks(), (direction == Direction::Ascending) != view.is_reversed()) {
        (None, true) => next.advance(),
        (None, false) => next.retreat(),
        (Some(_), true) => next.advance_in_size(),
        (Some(_), false) => next.retreat_in_size(),
    };
    has_moved.then_some(next)
}

/// "Number 3 of 15."
fn place(view: &View) -> Option<String> {
    let all = Partitions::new(view.n()).ok()?;
    let list = view.blocks().map_or(Ok(all), |blocks| all.of_size(blocks)).ok()?;
    let rank = list.rank(&view.shown()).ok()?;
    let total = list.count();
    let number = if view.is_reversed() { &total - rank } else { rank + 1u8 };
    Some(format!("Number {} of {}.", thousands(number), thousands(total)))
}

#[function_component]
pub(super) fn Stepper(Props { view }: &Props) -> Html {
    let address = use_here();
    let shown = view.shown();
    let [first, last] = view.ends();
    let before = neighbour(view, Direction::Descending);
    let after = neighbour(view, Direction::Ascending);
    let button = |name: &'static str, to: Option<Partition>| {
        let is_disabled = to.is_none();
        let onclick = to.map(|to| address.to(view.show(to)));
        html! { <button aria-disabled={is_disabled.to_string()} {onclick}>{ name }</button> }
    };
    let line = |name: &'static str, read: fn(&Partition) -> Vec<usize>| {
        let earlier = read(before.as_ref().unwrap_or(&shown));
        let cell = |(value, earlier): (usize, usize)| {
            html! {
                <td class={classes!((value != earlier).then_some("changed"))}>{ value }</td>
            }
        };
        html! {
            <tr><th scope="row">{ name }</th>{ for read(&shown).into_iter().zip(earlier).map(cell) }</tr>
        }
    };
    let place = place(view).unwrap_or("Not in this list.".into());
    html! {
        <section class="panel stack" aria-label="Stepper">
            <div class="buttons">
                { button("First", before.as_ref().map(|_| first)) }
                { button("Previous", before.clone()) }
                { button("Next", after.clone()) }
                { button("Last", after.map(|_| last)) }
                <span class="hint place" aria-live="polite">{ place }</span>
            </div>
            <div class="table-box" tabindex="0">
                <table class="growth">
                    <tr>
                        <th scope="row">{ "Item" }</th>
                        for item in 0..view.n() { <th scope="col">{ item }</th> }
                    </tr>
                    { line("Block", |partition| partition.growth().to_vec()) }
                    { line("Maximum", Partition::maxima) }
                </table>
            </div>
            <p class="hint">{ METHOD }</p>
        </section>
    }
}

#[function_component]
pub(super) fn StirlingTable(Props { view }: &Props) -> Html {
    let last = view.n().max(ROWS);
    let answer = use_answer(Stirling { first: last + 1 - ROWS, rows: ROWS });
    let cell = |n: usize, blocks: Option<usize>, count: &BigUint| {
        let link = view.after(|view| {
            let query = &mut view.list.query;
            query.clear_sample();
            query.set("n", n);
            query.remove("blocks");
            blocks.into_iter().for_each(|blocks| query.set("blocks", blocks));
            view.chosen = None;
        });
        html! {
            <td class={chosen_if(blocks == view.blocks() && n == view.n())}>{ count_link(count, link) }</td>
        }
    };
    let line = |counts: &Vec<BigUint>| {
        let n = counts.len() - 1;
        html! {
            <tr class={chosen_if(n == view.n())}>
                <th scope="row">{ n }</th>
                { cell(n, None, &counts.iter().sum()) }
                { for (1..=n).map(|blocks| cell(n, Some(blocks), &counts[blocks])) }
            </tr>
        }
    };
    let headings: Vec<Html> =
        ["n".into(), "all".into()].into_iter().chain((1..=last).map(Html::from)).collect();
    let table = answer
        .show_latest(|rows| html! { <NumberTable {headings}>{ for rows.iter().map(line) }</NumberTable> });
    html! { <Panel label="Counts" title="How many partitions are there?" hint={NUMBERS}>{ table }</Panel> }
}
