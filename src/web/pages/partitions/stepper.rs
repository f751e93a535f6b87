//! Orlov's generator a step at a time, and the table of Stirling numbers.

use std::rc::Rc;

use num_bigint::BigUint;
use yew::prelude::*;

use super::view::{Listed, View};
use crate::numbers::{abridged, thousands};
use crate::partitions::{Partition, Partitions, stirling_rows};
use crate::web::components::address::use_here;
use crate::web::pages::frame::PageView;

/// How many rows the table of Stirling numbers has.
const ROWS: usize = 10;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub view: Rc<View>,
    pub list: Partitions,
}

#[function_component]
pub(super) fn Stepper(Props { view, list }: &Props) -> Html {
    let address = use_here();
    let shown = view.shown();
    let ranks = use_memo(*list, Partitions::ranks);
    let stepped = |is_forward: bool| {
        Some(shown.clone()).and_then(|mut next| list.step(&mut next, is_forward).then_some(next))
    };
    let before = stepped(false);
    let after = stepped(true);
    let button = |name: &'static str, to: Option<Partition>| {
        html! {
            <button aria-disabled={to.is_none().to_string()} onclick={to.map(|to| address.to(view.show(to)))}>
                { name }
            </button>
        }
    };
    let line = |name: &'static str, read: fn(&Partition) -> Vec<usize>| {
        let has_changed =
            |item: usize| before.as_ref().is_some_and(|before| read(before)[item] != read(&shown)[item]);
        html! {
            <tr>
                <th scope="row">{ name }</th>
                for (item, value) in read(&shown).iter().enumerate() {
                    <td class={classes!(has_changed(item).then_some("changed"))}>{ value }</td>
                }
            </tr>
        }
    };
    let place = list.rank(&shown).map_or("Not in this list.".into(), |rank| {
        format!("Number {} of {}.", thousands(rank + 1u8), thousands(ranks.total()))
    });
    html! {
        <section class="panel stack" aria-label="Stepper">
            <div class="buttons">
                { button("First", before.as_ref().map(|_| ranks.unrank(&BigUint::ZERO))) }
                { button("Previous", before.clone()) }
                { button("Next", after.clone()) }
                { button("Last", after.map(|_| ranks.unrank(&(ranks.total() - 1u8)))) }
                <span class="hint place" aria-live="polite">{ place }</span>
            </div>
            <div class="table-box" tabindex="0">
                <table class="growth">
                    <tr>
                        <th scope="row">{ "Item" }</th>for item in 0..list.n { <th scope="col">{ item }</th> }
                    </tr>
                    { line("Block", |partition| partition.growth().to_vec()) }
                    { line("Maximum", Partition::maxima) }
                </table>
            </div>
            <p class="hint">
                { "A step raises the last item that is not above the maximum before it, and resets those after it. Marked entries differ from the previous partition." }
            </p>
        </section>
    }
}

pub(super) fn stirling_table(view: &View, list: &Partitions) -> Html {
    let last = list.n.max(ROWS);
    let cell = |n: usize, size: Option<usize>, count: &BigUint| {
        let link = View {
            listed: Listed::Partitions(Partitions { n, size, ..*list }),
            chosen: None,
            ..view.clone()
        };
        let link = link.after(|view| view.list.sample = None);
        html! {
            <td class={classes!((size == list.size && n == list.n).then_some("chosen"))}>
                <a href={link.to_string()} title={thousands(count)}>{ abridged(count) }</a>
            </td>
        }
    };
    html! {
        <section class="panel stack" aria-label="Counts">
            <h2>{ "How many partitions are there?" }</h2>
            <p class="hint">
                { "In all (Bell's numbers), and by number of blocks (Stirling's). Each number leads to its list." }
            </p>
            <div class="table-box">
                <table class="numbers">
                    <thead>
                        <tr>
                            <th scope="col">{ "n" }</th>
                            <th scope="col">{ "all" }</th>
                            for size in 1..=last { <th scope="col">{ size }</th> }
                        </tr>
                    </thead>
                    <tbody>
                        for (n, row) in stirling_rows().enumerate().skip(last + 1 - ROWS).take(ROWS) {
                            <tr class={classes!((n == list.n).then_some("chosen"))}>
                                <th scope="row">{ n }</th>
                                { cell(n, None, &row.iter().sum()) }
                                for size in 1..=n { { cell(n, Some(size), &row[size]) } }
                            </tr>
                        }
                    </tbody>
                </table>
            </div>
        </section>
    }
}
