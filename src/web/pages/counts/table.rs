//! The table of counts, its chart, and its copies.

use std::rc::Rc;

use num_bigint::BigUint;
use yew::prelude::*;

use super::Props;
use crate::formats::table;
use crate::numbers::{abridged, thousands};
use crate::web::components::chart::{CountChart, Series};
use crate::web::components::exports::CopyButtons;
use crate::web::components::notice::sentence;
use crate::web::components::series::use_series;
use crate::web::pages::frame::{PageView, or_blank};
use crate::web::platform::pool::ask;
use crate::worker::counts::CountRow;

type Row = Result<Vec<Option<BigUint>>, String>;

#[function_component]
pub(super) fn Counts(Props { view }: &Props) -> Html {
    let (columns, name) = (view.columns(), view.table.column_name().unwrap_or_default());
    let first = CountRow(view.table.clone(), view.from, columns.clone());
    let series = use_series(first, view.to + 1 - view.from, |first, index| {
        ask(CountRow(first.0, first.1 + index, first.2))
    });
    let rows = || (view.from..).zip(&series.answers);
    let heading = |column: &Option<usize>| column.map_or("all".into(), |size| format!("{name} = {size}"));
    let line = |(n, row): (usize, &Rc<Row>)| {
        let cell = |(count, &column): (&Option<BigUint>, &Option<usize>)| {
            let link = count.as_ref().map(|count| html! { <a href={view.table.list(n, column).to_string()} title={thousands(count)}>{ abridged(count) }</a> });
            html! { <td class={classes!((column.is_some() && column == view.column).then_some("chosen"))}>{ link }</td> }
        };
        html! {
            <tr class={classes!((n == view.n).then_some("chosen"))}>
                <th scope="row"><a href={view.after(|view| view.n = n).to_string()} title="Show its cycle index">{ n }</a></th>
                { match &**row {
                    Ok(counts) => counts.iter().zip(&columns).map(cell).collect(),
                    Err(message) => html! { <td class="reason" colspan={columns.len().to_string()}>{ sentence(message) }</td> },
                } }
            </tr>
        }
    };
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
        let (head, from, answers) = (
            ["n".into()].into_iter().chain(columns.iter().map(heading)).collect::<Vec<_>>(),
            view.from,
            series.answers.clone(),
        );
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
    html! {
        <section class="panel stack" aria-label="Counts">
            <h2>{ view.title() }</h2>
            <p class="hint">{ "The exact number of classes. A number leads to its list, an n to its cycle index, and a heading to its curve." }</p>
            <div class="table-box tall">
                <table class="numbers">
                    <thead>
                        <tr>
                            <th scope="col">{ "n" }</th>
                            for column in &columns { <th scope="col"><a href={view.after(|view| view.column = *column).to_string()}>{ heading(column) }</a></th> }
                        </tr>
                    </thead>
                    <tbody>{ for rows().map(line) }</tbody>
                </table>
            </div>
            { series.controls.clone() }
            <CopyButtons choices={vec![("Copy as CSV", copy(table::csv)), ("Copy as LaTeX", copy(table::latex))]} />
            <CountChart title="Number of classes by n" x_name="n" series={charted} is_logarithmic=true />
        </section>
    }
}
