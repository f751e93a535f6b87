//! The number of classes of each size under each group.

use std::rc::Rc;

use orbitone::BigUint;
use orbitone::worker::sets::CountTable;
use yew::prelude::*;

use super::view::View;
use crate::components::chart::{CountChart, Series};
use crate::components::group::NAMED_GROUPS;
use crate::components::hooks::use_answer;
use crate::components::numbers::NumberTable;
use crate::numbers::{abridged, lowered, thousands};
use crate::pages::list_page::ListPage;

/// The most sizes that the table shows at once, around the present one.
const SHOWN: usize = 129;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub view: Rc<View>,
    pub ongenerate: Callback<View>,
}

/// The view of all classes of a size under a group.
fn whole_list(view: &View, k: Option<usize>, group: &str) -> View {
    let mut wanted = view.clone();
    let query = &mut wanted.list.query;
    query.clear_search();
    query.clear_sample();
    match k {
        Some(k) => query.set("k", k),
        None => query.remove("k"),
    }
    if let Ok(checked) = wanted.check("group", Some(group)).at_once() {
        wanted.list.query = checked.query;
    }
    wanted
}

fn scroll_to_list() {
    if let Ok(Some(list)) = gloo::utils::document().query_selector(".list") {
        list.scroll_into_view_with_bool(false);
    }
}

#[function_component]
pub(super) fn Counts(Props { view, ongenerate }: &Props) -> Html {
    let n = view.n();
    let own = Some(view.list.group()).filter(|group| !NAMED_GROUPS.contains(group));
    let groups: Vec<String> = NAMED_GROUPS.into_iter().chain(own).map(String::from).collect();
    let answer = use_answer(CountTable { n, groups: groups.clone() });
    let cell = |k: Option<usize>, group: &String, count: &BigUint| {
        let is_current = k == view.k() && group == view.list.group();
        let view = view.clone();
        let group = group.clone();
        let onclick = ongenerate.reform(move |_| {
            scroll_to_list();
            whole_list(&view, k, &group)
        });
        html! {
            <td>
                <button aria-current={is_current.then_some("true")} title={thousands(count)} {onclick}>
                    { abridged(count) }
                </button>
            </td>
        }
    };
    let draw = |halves: &Vec<Vec<BigUint>>| {
        let columns = || groups.iter().zip(halves);
        let sizes = |half: &[BigUint]| (0..=n).map(|k| half[k.min(n - k)].clone()).collect::<Vec<_>>();
        let line = |k: usize| {
            let cells = columns().map(|(group, half)| cell(Some(k), group, &half[k.min(n - k)]));
            html! { <tr><th scope="row">{ k }</th>{ for cells }</tr> }
        };
        let totals = columns().map(|(group, half)| cell(None, group, &sizes(half).iter().sum()));
        let first = view.k().unwrap_or(0).saturating_sub(SHOWN / 2).min((n + 1).saturating_sub(SHOWN));
        let series: Vec<_> = columns()
            .map(|(group, half)| Series::new(group.clone(), sizes(half).iter().enumerate()))
            .collect();
        let headings: Vec<Html> = ["k".into()].into_iter().chain(groups.iter().map(Html::from)).collect();
        html! {
            <div class="beside">
                <NumberTable {headings}>
                    { for (first..=n).take(SHOWN).map(line) }
                    <tr class="sum"><th scope="row">{ "all" }</th>{ for totals }</tr>
                </NumberTable>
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
