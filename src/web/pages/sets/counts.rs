//! The number of classes of each size under each group.

use std::rc::Rc;

use num_bigint::BigUint;
use yew::prelude::*;

use super::view::View;
use crate::group::Group;
use crate::numbers::{abridged, lowered, thousands};
use crate::sets::filter::Filter;
use crate::web::components::chart::{CountChart, Series};
use crate::web::components::hooks::use_answer;
use crate::worker::sets::CountTable;

/// The most sizes that the table shows at once, around the present one.
const SHOWN: usize = 129;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub view: Rc<View>,
    pub ongenerate: Callback<View>,
}

#[function_component]
pub(super) fn Counts(Props { view, ongenerate }: &Props) -> Html {
    let n = view.classes.n;
    let mut groups = vec![Group::T, Group::TI, Group::Affine];
    groups.extend(Some(view.classes.group.clone()).filter(|group| matches!(group, Group::Generated(_))));
    let answer = use_answer(CountTable(n, groups.iter().map(Group::to_string).collect()));
    let cell = |k: Option<usize>, group: &Group, count: &BigUint| {
        let is_current = (k, group) == (view.classes.k, &view.classes.group);
        let view = view.clone();
        let group = group.clone();
        let onclick = ongenerate.reform(move |_| {
            let mut wanted = (*view).clone();
            wanted.set_group(group.clone());
            (wanted.classes.k, wanted.classes.filter, wanted.list.sample) = (k, Filter::default(), None);
            gloo::utils::document()
                .query_selector(".list")
                .ok()
                .flatten()
                .into_iter()
                .for_each(|list| list.scroll_into_view_with_bool(false));
            wanted
        });
        html! {
            <td>
                <button aria-current={is_current.then_some("true")} title={thousands(count)} {onclick}>
                    { abridged(count) }
                </button>
            </td>
        }
    };
    let draw = |columns: &Vec<Vec<BigUint>>| {
        let sizes = |column: usize| (0..=n).map(move |k| (k, &columns[column][k.min(n - k)]));
        let first = view.classes.k.unwrap_or(0).saturating_sub(SHOWN / 2).min((n + 1).saturating_sub(SHOWN));
        let series: Vec<_> = groups
            .iter()
            .enumerate()
            .map(|(column, group)| Series::new(group.to_string(), sizes(column)))
            .collect();
        html! {
            <div class="beside">
                <div class="table-box">
                    <table class="numbers">
                        <thead>
                            <tr>
                                <th scope="col">{ "k" }</th>
                                for group in &groups { <th scope="col">{ group.to_string() }</th> }
                            </tr>
                        </thead>
                        <tbody>
                            for k in (first..=n).take(SHOWN) {
                                <tr>
                                    <th scope="row">{ k }</th>
                                    { for groups.iter().zip(columns).map(|(group, column)| cell(Some(k), group, &column[k.min(n - k)])) }
                                </tr>
                            }
                            <tr class="sum">
                                <th scope="row">{ "all" }</th>
                                { for groups.iter().enumerate().map(|(column, group)| cell(None, group, &sizes(column).map(|(_, count)| count).sum())) }
                            </tr>
                        </tbody>
                    </table>
                </div>
                <CountChart title="Number of classes by size" x_name="k" {series} />
            </div>
        }
    };
    html! {
        <section class="panel counts" aria-label="Counts">
            <h2>{ format!("How many classes has Z{}?", lowered(n)) }</h2>
            <p class="hint">
                { "Exact, by Pólya's formula. Click a number to list those classes." }
                if n >= SHOWN { { " The table shows the sizes near k." } }
            </p>
            { answer.show(draw) }
        </section>
    }
}
