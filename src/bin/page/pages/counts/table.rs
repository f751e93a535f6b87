//! The table of counts, its chart, and its copies.

use std::rc::Rc;

use orbitone::BigUint;
use orbitone::worker::counts::CountRow;
use yew::prelude::*;

use super::Props;
use crate::components::chart::{CountChart, Series};
use crate::components::controls::Panel;
use crate::components::copies;
use crate::components::exports::CopyButtons;
use crate::components::notice::sentence;
use crate::components::numbers::{NumberTable, chosen_if, count_link};
use crate::components::series::use_series;
use crate::pages::frame::{PageView, or_blank};
use crate::platform::pool::ask;

const HINT: &str = "The exact number of classes. A number leads to its list, an n to its cycle index, and a \
    heading to its curve.";

type Row = orbitone::Result<Vec<Option<BigUint>>>;

#[function_component]
pub(super) fn Counts(Props { view }: &Props) -> Html {
    let columns = view.columns();
    let name = view.table.column_name().unwrap_or_default();
    let first = CountRow { table: view.table.clone(), n: view.from, columns: columns.clone() };
    let series = use_series(first, view.to + 1 - view.from, |first, index| {
        ask(CountRow { n: first.n + index, ..first })
    });
    let rows = || (view.from..).zip(&series.answers);
    let heading = |column: &Option<usize>| column.map_or("all".into(), |size| format!("{name} = {size}"));
    let line = |(n, row): (usize, &Rc<Row>)| {
        let cell = |(count, &column): (&Option<BigUint>, &Option<usize>)| {
            let link = count.as_ref().map(|count| count_link(count, view.table.list(n, column)));
            html! { <td class={chosen_if(column.is_some() && column == view.column)}>{ link }</td> }
        };
        let cells = match &**row {
            Ok(counts) => counts.iter().zip(&columns).map(cell).collect(),
            Err(refusal) => {
                html! { <td class="reason" colspan={columns.len().to_string()}>{ sentence(refusal) }</td> }
            }
        };
        let href = view.after(|view| view.n = n).to_string();
        html! {
            <tr class={chosen_if(n == view.n)}>
                <th scope="row"><a {href} title="Show its cycle index">{ n }</a></th>
                { cells }
            </tr>
        }
    };
    // The chart has the total, and the chosen column or else the third.
    let charted = columns.iter().enumerate().filter(|&(place, column)| {
        column.is_none() || *column == view.column || place == 2 && view.column.is_none()
    });
    let charted: Vec<_> = charted
        .map(|(place, column)| {
            Series::new(
                heading(column),
                rows().filter_map(|(n, row)| Some((n, (**row).as_ref().ok()?[place].as_ref()?))),
            )
        })
        .collect();
    let copy = |write: fn(&[Vec<String>]) -> String| {
        let head = ["n".into()].into_iter().chain(columns.iter().map(heading)).collect::<Vec<_>>();
        let from = view.from;
        let answers = series.answers.clone();
        Callback::from(move |()| {
            let cells = |(n, row): (usize, &Rc<Row>)| {
                Some(
                    [n.to_string()]
                        .into_iter()
                        .chain((**row).as_ref().ok()?.iter().map(|count| or_blank(count.as_ref())))
                        .collect(),
                )
            };
            write(
                &[head.clone()]
                    .into_iter()
                    .chain((from..).zip(&answers).filter_map(cells))
                    .collect::<Vec<_>>(),
            )
        })
    };
    let chooser = |column: &Option<usize>| {
        let href = view.after(|view| view.column = *column).to_string();
        html! { <a {href} aria-label={heading(column)}>{ column.map_or("all".into(), |size| size.to_string()) }</a> }
    };
    let corner = if name.is_empty() { "n".into() } else { format!("n \\ {name}") };
    let headings: Vec<Html> = [corner.into()].into_iter().chain(columns.iter().map(chooser)).collect();
    let choices = vec![("Copy as CSV", copy(copies::csv)), ("Copy as LaTeX", copy(copies::latex))];
    html! {
        <Panel label="Counts" title={view.title()} hint={HINT}>
            <NumberTable {headings} box_class="tall">{ for rows().map(line) }</NumberTable>
            { series.controls.clone() }
            <CopyButtons {choices} />
            <CountChart title="Number of classes by n" x_name="n" series={charted} is_logarithmic=true />
        </Panel>
    }
}
