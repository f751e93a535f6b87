//! Collins's stack algorithm, a turn at a time.

use std::ops::ControlFlow;

use yew::prelude::*;

use super::Props;
use crate::named::Named;
use crate::numbers::{binomial, counted, thousands};
use crate::sets::SetClasses;
use crate::sets::filter::Filter;
use crate::sets::generators::reference::{Reference, Stack, Turn};
use crate::web::components::address::use_here;
use crate::web::components::controls::step_buttons;
use crate::web::pages::frame::PageView;

/// The most k-sets for which the tree is still worth looking at: it admits all of Z₁₄.
const MOST_SETS: u32 = 3500;
const MOST_POINTS: usize = 24;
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

struct Trace {
    turns: Vec<Turn>,
    /// The stack before the first turn and after each.
    stacks: Vec<Vec<u64>>,
    nodes: Vec<Node>,
    leaves: f64,
    tests: [(Reference, u64); 3],
}

impl Trace {
    fn new(classes: &SetClasses) -> Option<Self> {
        let n = classes.group.general().is_none().then_some(classes.n)?;
        let k = classes
            .k
            .map(|k| k.min(n - k))
            .filter(|&k| k >= 2 && n <= MOST_POINTS && binomial(n, k) <= MOST_SETS.into())?;
        let plain = SetClasses { filter: Filter::default(), ..classes.clone() };
        let tests = [Reference::Naive, Reference::Orderly, Reference::Stack];
        // Orderly would pass through the middle sizes, which may be far larger.
        let small = SetClasses { k: Some(k), ..plain };
        let tests =
            tests.map(|algorithm| (algorithm, algorithm.run(&small, |_| ControlFlow::Continue(())).tests));
        let mut stack = Stack::new(n, k, &classes.group);
        let mut trace =
            Self { turns: Vec::new(), stacks: vec![stack.pivots()], nodes: Vec::new(), leaves: 0.0, tests };
        while let Some(turn) = stack.next() {
            trace.turns.push(turn);
            trace.stacks.push(stack.pivots());
        }
        trace.place(Node { code: 1 << (n - 1), x: 0.0, parent: None, turn: 0, is_canonical: true });
        Some(trace)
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

    fn tree(&self, n: usize, step: usize) -> Html {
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
            let radius = (260.0 / self.leaves).clamp(1.8, 6.0);
            html! {
                <g
                    class={classes!(verdict(node.is_canonical), (pivot == Some(node.code)).then_some("pivot"))}
                >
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
fn comparison(tests: &[(Reference, u64)]) -> Html {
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
    let n = view.classes.n;
    let trace = use_memo(view.classes.clone(), Trace::new);
    let Some(trace) = &*trace else {
        let needs = format!(
            "This needs a small case: n up to {MOST_POINTS}, k from 2 to n − 2, at most {} sets, \
             and a group of T, I and M that holds T. ",
            thousands(MOST_SETS)
        );
        return html! { <p>{ needs }<a href={PAPERS_EXAMPLE}>{ "Try the paper's own example." }</a></p> };
    };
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
    let complement = view
        .classes
        .k
        .filter(|k| 2 * k > n)
        .map(|k| format!(" Here it finds the {}-note complements.", n - k));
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
            { step_buttons(&address, "Turn", step, last, link) }
            <p aria-live="polite">{ format!("Turn {step} of {last}: {tally}.") }</p>
            { trace.tree(n, step) }
            <div class="trays">
                { tray("Pivot", "Pivot", done.last().into_iter().map(|turn| item(&turn.pivot))) }
                { tray("Candidates", "Candidates", candidates.map(candidate)) }
                { tray("Stack, top first", "Stack", trace.stacks[step].iter().rev().map(item)) }
            </div>
            { comparison(&trace.tests) }
        </div>
    }
}
