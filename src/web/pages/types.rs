//! The number of mosaics of each block type, for the pages of mosaics and of counts.

use yew::prelude::*;

use crate::error::{Error, ErrorKind};
use crate::list::params::Link;
use crate::numbers::{abridged, joined, lowered};
use crate::web::components::hooks::use_answer;
use crate::web::components::notice::sentence;
use crate::worker::counts::MosaicTypes;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub n: usize,
    pub group: String,
}

#[function_component]
pub(super) fn Types(Props { n, group }: &Props) -> Html {
    let body = use_answer(MosaicTypes(*n, group.clone())).show(|answer| {
        let types = match answer {
            Ok(types) => types,
            Err(message) => return html! { <p class="hint">{ sentence(Error::new(ErrorKind::Invalid, message)) }</p> },
        };
        let line = |alike: &[(Vec<usize>, num_bigint::BigUint)]| {
            let link = Link::to("mosaics").with("n", n).with("group", group);
            html! {
                <tr>
                    <th scope="row">{ alike[0].0.len() }</th>
                    <td><a href={link.clone().with("blocks", alike[0].0.len()).to_string()}>{ abridged(&alike.iter().map(|(_, count)| count).sum()) }</a></td>
                    <td>
                        <div class="chips">
                            for (sizes, count) in alike {
                                <a class="chip" href={link.clone().with("type", joined(sizes, ",")).to_string()}>{ joined(sizes, "+") }{ " " }<b>{ abridged(count) }</b></a>
                            }
                        </div>
                    </td>
                </tr>
            }
        };
        html! {
            <div class="table-box tall">
                <table class="numbers types">
                    <thead><tr><th scope="col">{ "Blocks" }</th><th scope="col">{ "Mosaics" }</th><th scope="col">{ format!("By their sizes: {} types", types.len()) }</th></tr></thead>
                    <tbody>{ for types.chunk_by(|a, b| a.0.len() == b.0.len()).map(line) }</tbody>
                </table>
            </div>
        }
    });
    html! { <section class="panel stack" aria-label="Block types"><h2>{ format!("How many mosaics has Z{} under {group}?", lowered(n)) }</h2>{ body }</section> }
}
