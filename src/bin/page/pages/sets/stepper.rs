//! Collins's stack algorithm, a turn at a time.

use std::rc::Rc;

use orbitone::sets::Algorithm;
use orbitone::text::Named;
use orbitone::worker::sets::{Trace, TraceStack, Turn};
use yew::prelude::*;

use super::Props;
use super::view::View;
use crate::components::address::{Address, use_here};
use crate::components::controls::step_buttons;
use crate::components::hooks::use_answer;
use crate::numbers::{counted, thousands};
use crate::pages::frame::PageView;

const METHOD: &str = "Each turn takes a pivot off the stack and adds a note after its last, in every place \
    that leaves room. A candidate is kept only if no member of its class has a greater code.";
const PAPERS_EXAMPLE: &str = "#/sets?n=6&k=3&group=TI&form=collins&step=0";

/// A candidate's place in the tree.
struct Node {
    code: u64,
    /// Counted in leaves from the left.
    x: f64,
    parent: Option<u64>,
    /// The turn that tests it, from 1.
    turn: usize,
    is_canonical: bool,
}

struct Tree<'a> {
    turns: &'a [Turn],
    nodes: Vec<Node>,
    leaves: f64,
}

impl<'a> Tree<'a> {
    fn new(trace: &'a Trace) -> Self {
        let mut tree = Self { turns: &trace.turns, nodes: Vec::new(), leaves: 0.0 };
        tree.place(Node { code: 1 << (trace.n - 1), x: 0.0, parent: None, turn: 0, is_canonical: true });
        tree
    }

    /// Lays out the whole tree at once, so that nothing moves as it grows.
    fn place(&mut self, node: Node) {
        let first = self.leaves;
        let parent = Some(node.code);
        match self.turns.iter().position(|turn| turn.pivot == node.code) {
            Some(index) if !self.turns[index].candidates.is_empty() => {
                for (code, is_canonical) in self.turns[index].candidates.clone() {
                    self.place(Node { code, x: 0.0, parent, turn: index + 1, is_canonical });
                }
            }
            _ => self.leaves += 1.0,
        }
        self.nodes.push(Node { x: (first + self.leaves) / 2.0, ..node });
    }

    fn draw(&self, n: usize, step: usize) -> Html {
        let is_labelled = self.leaves * n as f64 <= 90.0;
        let depth = self.nodes.iter().map(|node| node.code.count_ones()).max().unwrap_or(1);
        let at = |node: &Node| {
            (10.0 + 620.0 * node.x / self.leaves, 46.0 * f64::from(node.code.count_ones()) - 32.0)
        };
        let pivot = step.checked_sub(1).map(|last| self.turns[last].pivot);
        let shown = || self.nodes.iter().filter(|node| node.turn <= step);
        let edge = |node: &Node| {
            let from = at(self.nodes.iter().find(|other| Some(other.code) == node.parent)?);
            let to = at(node);
            let path = format!("M{:.1},{}L{:.1},{}", from.0, from.1, to.0, to.1);
            Some(html! { <path class={classes!((node.turn == step).then_some("new"))} d={path} /> })
        };
        let mark = |node: &Node| {
            let (x, y) = at(node);
            let code = format!("{:0n$b}", node.code);
            let class = classes!(verdict(node.is_canonical), (pivot == Some(node.code)).then_some("pivot"));
            let radius = (260.0 / self.leaves).clamp(1.8, 6.0);
            html! {
                <g {class}>
                    <circle cx={format!("{x:.1}")} cy={y.to_string()} r={radius.to_string()} />
                    if is_labelled { <text x={format!("{x:.1}")} y={(y + 18.0).to_string()}>{ code }</text> }
                </g>
            }
        };
        html! {
            <svg
                class="tree" viewBox={format!("0 0 640 {}", 46 * depth - 6)} role="img"
                aria-label="The tree of candidates so far"
            >
                <g>{ for shown().filter_map(edge) }</g>
                <g>{ for shown().map(mark) }</g>
            </svg>
        }
    }
}

fn verdict(is_canonical: bool) -> &'static str {
    if is_canonical { "accepted" } else { "rejected" }
}

fn tray(title: &'static str, label: &'static str, items: impl Iterator<Item = Html>) -> Html {
    html! { <div><h3>{ title }</h3><ul aria-label={label}>{ for items }</ul></div> }
}

/// How many tests each algorithm needs.
fn comparison(tests: &[(Algorithm, u64)]) -> Html {
    let most = tests.iter().map(|(_, tests)| tests).max().map(u64::to_string);
    html! {
        <table class="tests">
            <caption>{ "Canonicity tests for the whole list" }</caption>
            for (algorithm, tests) in tests {
                <tr>
                    <th scope="row">{ algorithm.name() }</th>
                    <td>{ thousands(tests) }</td>
                    <td><meter aria-hidden="true" max={most.clone()} value={tests.to_string()} /></td>
                </tr>
            }
        </table>
    }
}

#[function_component]
pub(super) fn Stepper(Props { view }: &Props) -> Html {
    let address = use_here();
    let question = TraceStack { n: view.n(), k: view.k(), group: view.list.group().into() };
    use_answer(question).show(|trace| match trace {
        Some(trace) => steps(&address, view, trace),
        None => too_large(),
    })
}

fn too_large() -> Html {
    let needs = format!(
        "This needs a small case: n up to {}, k from 2 to n − 2, at most {} sets, \
             and a group of T, I and M that holds T. ",
        TraceStack::MOST_POINTS,
        thousands(TraceStack::MOST_SETS)
    );
    html! { <p>{ needs }<a href={PAPERS_EXAMPLE}>{ "Try the paper's own example." }</a></p> }
}

fn steps(address: &Address, view: &Rc<View>, trace: &Trace) -> Html {
    let n = trace.n;
    let last = trace.turns.len();
    let bits = |code: &u64| format!("{code:0n$b}");
    let step = view.step.unwrap_or(0).min(last);
    let link = Callback::from({
        let view = view.clone();
        move |step| view.after(|view| view.step = Some(step))
    });
    let done = &trace.turns[..step];
    let found = done
        .iter()
        .filter(|turn| turn.is_final)
        .flat_map(|turn| &turn.candidates)
        .filter(|(_, is)| *is)
        .count();
    let tests: usize = done.iter().map(|turn| turn.candidates.len()).sum();
    let fate = if done.last().is_some_and(|turn| turn.is_final) { "listed" } else { "stacked" };
    let complement =
        view.k().filter(|k| 2 * k > n).map(|k| format!(" Here it finds the {}-note complements.", n - k));
    let tally = format!("{}, {} found", counted(tests, "test", "tests"), counted(found, "class", "classes"));
    let item = |code: &u64| html! { <li>{ bits(code) }</li> };
    let candidate = |&(code, is_canonical): &(u64, bool)| {
        let fate = if is_canonical { fate } else { "rejected" };
        html! { <li class={verdict(is_canonical)}>{ bits(&code) }{ " " }<i>{ fate }</i></li> }
    };
    let candidates = done.last().into_iter().flat_map(|turn| &turn.candidates);
    html! {
        <div class="stepper">
            <p class="hint">
                { METHOD }{ complement }{ " " }<a href={PAPERS_EXAMPLE}>{ "The paper's example" }</a>
            </p>
            { step_buttons(address, "Turn", step, last, link) }
            <p aria-live="polite">{ format!("Turn {step} of {last}: {tally}.") }</p>
            { Tree::new(trace).draw(n, step) }
            <div class="trays">
                { tray("Pivot", "Pivot", done.last().into_iter().map(|turn| item(&turn.pivot))) }
                { tray("Candidates", "Candidates", candidates.map(candidate)) }
                { tray("Stack, top first", "Stack", trace.stacks[step].iter().rev().map(item)) }
            </div>
            { comparison(&trace.tests) }
        </div>
    }
}
