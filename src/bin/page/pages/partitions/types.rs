//! The number of mosaics of each block type, for the pages of mosaics and of counts.

use orbitone::BigUint;
use orbitone::text::Link;
use orbitone::worker::partitions::MosaicTypes;
use yew::prelude::*;

use crate::components::controls::Panel;
use crate::components::hooks::use_answer;
use crate::components::notice::sentence;
use crate::components::numbers::{NumberTable, count_link};
use crate::numbers::{abridged, joined, lowered};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub n: usize,
    pub group: String,
}

#[function_component]
pub(crate) fn Types(Props { n, group }: &Props) -> Html {
    let all = Link::to("mosaics").with("n", n).with("group", group);
    let chip = |(sizes, count): &(Vec<usize>, BigUint)| {
        let href = all.clone().with("type", joined(sizes, ",")).to_string();
        html! { <a class="chip" {href}>{ joined(sizes, "+") }{ " " }<b>{ abridged(count) }</b></a> }
    };
    // The types with one number of blocks.
    let line = |alike: &[(Vec<usize>, BigUint)]| {
        let blocks = alike[0].0.len();
        let total = alike.iter().map(|(_, count)| count).sum();
        html! {
            <tr>
                <th scope="row">{ blocks }</th>
                <td>{ count_link(&total, all.clone().with("blocks", blocks)) }</td>
                <td><div class="chips">{ for alike.iter().map(chip) }</div></td>
            </tr>
        }
    };
    let body = use_answer(MosaicTypes { n: *n, group: group.clone() }).show(|answer| match answer {
        Err(refusal) => html! { <p class="hint">{ sentence(refusal) }</p> },
        Ok(types) => {
            let by_sizes = format!("By their sizes: {} types", types.len());
            let headings = vec!["Blocks".into(), "Mosaics".into(), by_sizes.into()];
            html! {
                <NumberTable {headings} box_class="tall" class="types">
                    { for types.chunk_by(|a, b| a.0.len() == b.0.len()).map(line) }
                </NumberTable>
            }
        }
    });
    let title = format!("How many mosaics has Z{} under {group}?", lowered(n));
    html! { <Panel label="Block types" {title}>{ body }</Panel> }
}
