//! The number of dils of each order, counted on the spot.

use std::rc::Rc;

use orbitone::BigUint;
use orbitone::Query;
use orbitone::Result;
use orbitone::limits::COUNTED_DILS;
use orbitone::rows::{Dils, Kind, Symmetries};
use yew::prelude::*;

use super::Props;
use crate::components::controls::Panel;
use crate::components::numbers::{NumberTable, chosen_if};
use crate::components::series::use_series;
use crate::list::count_by_search;
use crate::numbers::thousands;

const HINT: &str = "No formula is known, so your browser counts them now. Each further order takes \
    twenty to forty times as long.";
/// The table goes this far, and further only for a greater n.
const USUAL_ORDER: usize = 16;

/// The basic dils of an order, and their classes.
async fn count(
    (symmetries, onprogress): (Option<Symmetries>, Callback<f64>),
    index: usize,
) -> Result<Vec<BigUint>> {
    let n = 2 * index + 2;
    let mut counts = Vec::new();
    for dils in [Dils::new(n, Kind::Basic)]
        .into_iter()
        .chain(symmetries.map(|symmetries| Dils::classes(n, symmetries)))
    {
        counts.push(count_by_search(Query::from(dils?).to_string(), &onprogress).await?);
    }
    Ok(counts)
}

#[function_component]
pub(super) fn Orders(Props { view }: &Props) -> Html {
    let share = use_state_eq(|| 0.0);
    let symmetries = view.symmetries();
    let onprogress = use_callback(share.setter(), |done: f64, share| share.set((done * 100.0).floor()));
    let last = if view.n() <= COUNTED_DILS { view.n().max(USUAL_ORDER) } else { USUAL_ORDER };
    let series = use_series((symmetries, onprogress), last / 2, count);
    let line = |(index, counts): (usize, &Rc<Vec<BigUint>>)| {
        let n = 2 * index + 2;
        let basic = &counts[0];
        let plain =
            [(Kind::Primitive, (basic + 1u8) / 2u8), (Kind::Basic, basic.clone()), (Kind::All, basic * n)];
        let lists = plain.map(|(kind, count)| (Dils::new(n, kind), count)).into_iter();
        let cell = |(dils, count): (Result<Dils>, BigUint)| {
            let link = dils.ok().map(|dils| Query::from(dils).link().with_choice("view", view.list.layout));
            html! { <td><a href={link.map(|link| link.to_string())}>{ thousands(count) }</a></td> }
        };
        let classes = symmetries
            .zip(counts.get(1))
            .map(|(symmetries, count)| (Dils::classes(n, symmetries), count.clone()));
        html! {
            <tr class={chosen_if(n == view.n())}>
                <th scope="row">{ n }</th>{ for lists.chain(classes).map(cell) }
            </tr>
        }
    };
    let headings = ["n", "primitive", "basic", "all"]
        .map(String::from)
        .into_iter()
        .chain(symmetries.map(|symmetries| format!("under {symmetries}")));
    let headings: Vec<_> = headings.map(Html::from).collect();
    html! {
        <Panel label="Counts" title="How many are there of each order?" hint={HINT}>
            <NumberTable {headings}>{ for series.answers.iter().enumerate().map(line) }</NumberTable>
            if series.is_running {
                <progress
                    class="pending" aria-label="Progress of this order" max="100" value={share.to_string()}
                />
            }
            { series.controls }
        </Panel>
    }
}
