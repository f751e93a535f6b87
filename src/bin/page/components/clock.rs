//! The clock: large to paint on, and small for galleries.

use std::rc::Rc;

use orbitone::formats::{Dial, Label, Labels};
use orbitone::sets::PcSet;
use orbitone::text::Link;
use orbitone::worker::sets::{Generator, Generators};
use yew::prelude::*;

use super::controls::{Choice, picks, slider_value};
use super::group::NAMED_GROUPS;
use super::hooks::use_answer_if;
use super::surface::{KeyPress, Stroke, Surface, Touch};
use crate::numbers::set_of;

/// From the centre to an edge of the picture, which leaves room for labels.
const HALF_WIDTH: f64 = 130.0;
/// Past this many points a finger cannot single one out, so a strip magnifies a few.
const MAGNIFIED_FROM: usize = 54;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub dial: Dial,
    /// The points that are on.
    pub set: Rc<PcSet>,
    pub sounding: Vec<usize>,
    pub onstroke: Callback<Stroke>,
    /// A style for each point.
    #[prop_or_default]
    pub styles: Vec<AttrValue>,
    /// The names that the staff gives some notes. Where the labels are names, they are these.
    #[prop_or_default]
    pub names: Vec<(usize, String)>,
    /// SVG that is drawn under the points.
    pub children: Html,
}

#[derive(Properties, PartialEq)]
struct DotProps {
    dial: Dial,
    pc: usize,
    is_on: bool,
    class: Classes,
    has_cursor: bool,
}

/// A component of its own, so that a drag redraws only the points that change.
#[function_component]
fn Dot(DotProps { dial, pc, is_on, class, has_cursor }: &DotProps) -> Html {
    let (x, y) = dial.point(*pc);
    html! {
        <circle
            class={class.clone()} cx={x.to_string()} cy={y.to_string()}
            r={dial.point_radius(*is_on).to_string()}
            role="checkbox" aria-checked={is_on.to_string()} aria-label={format!("pitch class {pc}")}
            data-point={pc.to_string()} tabindex={if *has_cursor { "0" } else { "-1" }}
        />
    }
}

/// What a note is called, given the dial's labels and the staff's names.
pub(crate) fn label_of(dial: Dial, names: &[(usize, String)], pc: usize) -> String {
    let is_named = dial.labels() == Labels::Note && dial.period().is_octave();
    names
        .iter()
        .find(|(own, _)| is_named && *own == pc)
        .map_or_else(|| dial.text(pc), |(_, name)| name.clone())
}

/// A set after a stroke, whose first point decides whether it paints on or off.
pub(crate) fn painted(set: &PcSet, points: &[usize]) -> PcSet {
    let others = set.pcs().iter().copied().filter(|pc| !points.contains(pc));
    set_of(set.n(), others.chain(points.iter().copied().filter(|_| !set.contains(points[0]))))
}

fn step(dial: Dial, pc: usize, key: &str) -> Option<usize> {
    let n = dial.n();
    let slot = dial.slot(pc);
    let slot = match key {
        "ArrowRight" | "ArrowDown" => slot + 1,
        "ArrowLeft" | "ArrowUp" => slot + n - 1,
        "PageDown" => slot + n.div_ceil(12),
        "PageUp" => slot + n - n.div_ceil(12),
        "Home" => 0,
        "End" => n - 1,
        _ => return None,
    };
    Some(dial.pc_at(slot % n))
}

#[function_component]
pub(crate) fn Clock(props: &Props) -> Html {
    let dial = props.dial;
    let n = props.dial.n();
    let set = &props.set;
    let cursor = use_state_eq(|| 0);
    let hit = move |Touch { at, is_first }| {
        let (pc, distance) = dial.nearest(at);
        // A press may miss by more than a drag, which would otherwise catch points as it passes.
        (distance <= if is_first { 20.0 } else { dial.point_radius(true).max(9.0) }).then_some(pc)
    };
    let at = *cursor % n;
    let oncursor = cursor.setter();
    let label = |Label { pc, at: (x, y), size, .. }| {
        let class = classes!(set.contains(pc).then_some("on"));
        let text = label_of(dial, &props.names, pc);
        html! {
            <text {class} x={x.to_string()} y={y.to_string()} dy="0.35em" font-size={size.to_string()}>
                { text }
            </text>
        }
    };
    let step = move |KeyPress { point, key }| step(dial, point, &key);
    let look = classes!("clock", dial.has_labels_inside().then_some("roomy"), (n > 200).then_some("crowded"));
    let view_box = [-HALF_WIDTH, -HALF_WIDTH, 2.0 * HALF_WIDTH, 2.0 * HALF_WIDTH];
    let (lens_x, lens_y) = dial.point(at);
    let class = |pc: usize| {
        classes!(
            "point",
            props.sounding.contains(&pc).then_some("sounding"),
            props.styles.get(pc).map(|style| style.to_string())
        )
    };
    html! {
        <>
            <Surface
                class={look} label="Clock" {view_box} {hit} {step}
                onstroke={&props.onstroke} oncursor={move |pc| oncursor.set(pc)}
            >
                <circle class="rim" r={Dial::RADIUS.to_string()} />
                <g aria-hidden="true">{ props.children.clone() }</g>
                <g>
                    for pc in (0..n).map(|slot| dial.pc_at(slot)) {
                        <Dot {dial} {pc} is_on={set.contains(pc)} class={class(pc)} has_cursor={pc == at} />
                    }
                </g>
                <g aria-hidden="true">{ for dial.labels_for(set.pcs()).into_iter().map(label) }</g>
                if n >= MAGNIFIED_FROM {
                    <circle class="lens" cx={lens_x.to_string()} cy={lens_y.to_string()} r="6" />
                }
            </Surface>
            if n >= MAGNIFIED_FROM {
                { magnifier(dial, set, &cursor, &props.onstroke.reform(Stroke::click)) }
            }
        </>
    }
}

/// How many generators are drawn.
const DRAWN_GENERATORS: usize = 8;

/// The class that gives a generator its colour. The second is far from the accent.
pub(crate) fn generator_colour(index: usize) -> String {
    format!("series-{}", [0, 2, 3, 1][index % 4])
}

/// The generators of a group that has no name. A worker reads them.
#[hook]
pub(crate) fn use_generators(group: &str, n: usize) -> Vec<Generator> {
    let question = (!NAMED_GROUPS.contains(&group)).then(|| Generators { n, group: group.into() });
    use_answer_if(question).get().into_iter().flatten().take(DRAWN_GENERATORS).cloned().collect()
}

/// The generators of a group as curved arrows, a colour to each. An exchange has no head.
pub(crate) fn generator_arrows(dial: Dial, generators: &[Generator]) -> Html {
    let draw = |(index, Generator { images, .. }): (usize, &Generator)| {
        let bend = 0.25 + 0.1 * (index % 4) as f64;
        let arrow = |(from, &to): (usize, &usize)| {
            let is_exchange = images[to] == from;
            (!is_exchange || from < to).then(|| dial.arrow(from, to, bend, !is_exchange))
        };
        let path: String = images.iter().enumerate().filter_map(arrow).collect();
        html! { <path class={classes!("generator", generator_colour(index))} d={path} /> }
    };
    generators.iter().enumerate().map(draw).collect()
}

/// The points around the cursor as buttons, and a slider that moves it.
fn magnifier(dial: Dial, set: &PcSet, cursor: &UseStateHandle<usize>, toggle: &Callback<usize>) -> Html {
    let n = dial.n();
    let slot = dial.slot(**cursor % dial.n());
    let oninput = {
        let cursor = cursor.setter();
        move |event: InputEvent| cursor.set(dial.pc_at(slider_value(&event)))
    };
    let button = |pc: usize| {
        let onclick = toggle.reform(move |_| pc);
        html! { <button aria-pressed={set.contains(pc).to_string()} {onclick}>{ dial.text(pc) }</button> }
    };
    let around = (0..7).map(|offset| dial.pc_at((slot + n + offset - 3) % n));
    html! {
        <div class="magnifier" role="group" aria-label="Magnifier">
            <input
                type="range" aria-label="Place of the magnifier" min="0" max={(n - 1).to_string()}
                value={slot.to_string()} {oninput}
            />
            { for around.map(button) }
        </div>
    }
}

fn small(drawing: Html) -> Html {
    html! {
        <svg class="small-clock" viewBox="-112 -112 224 224" aria-hidden="true">
            <circle class="rim" r={Dial::RADIUS.to_string()} />{ drawing }
        </svg>
    }
}

/// A line of no length with round caps is a dot, so one path draws them all.
fn dots(dial: Dial, pcs: impl Iterator<Item = usize>) -> String {
    pcs.map(|pc| dial.point(pc)).map(|(x, y)| format!("M{x},{y}h0")).collect()
}

fn dot_width(dial: Dial) -> String {
    (dial.point_radius(true) * 1.5).max(9.0).to_string()
}

/// A clock that only shows a set.
pub(crate) fn small_clock(dial: Dial, set: &PcSet) -> Html {
    small(html! {
        <>
            if dial.n() <= 36 { <path class="rests" d={dots(dial, 0..dial.n())} /> }
            <polygon points={dial.polygon(set.pcs())} />
            <path class="notes" d={dots(dial, set.pcs().iter().copied())} stroke-width={dot_width(dial)} />
        </>
    })
}

/// A clock that only shows a path.
pub(crate) fn small_path(dial: Dial, notes: &[usize]) -> Html {
    let points: Vec<_> =
        notes.iter().map(|&note| dial.point(note)).map(|(x, y)| format!("{x},{y}")).collect();
    let first = dots(dial, notes.iter().copied().take(1));
    small(html! {
        <><polyline points={points.join(" ")} /><path class="notes" d={first} stroke-width="20" /></>
    })
}

/// The choice of what the points are called.
pub(crate) fn label_choice(dial: Dial, link: impl Fn(Dial) -> Link) -> Html {
    let labels = [(Labels::Number, "Numbers"), (Labels::Note, "Notes"), (Labels::Cents, "Cents")];
    let options = picks(labels, &dial.labels(), |labels| {
        (labels != Labels::Note || dial.period().is_octave()).then(|| link(dial.labelled(labels)))
    });
    html! { <Choice label="Labels" hides_label=true {options} /> }
}

/// The style of a block: a colour, and a kind of line.
pub(crate) fn block_class(block: usize) -> String {
    format!("block block-{}", block % 8)
}

/// A polygon for each block.
pub(crate) fn block_shapes(dial: Dial, blocks: &[Vec<usize>]) -> Html {
    let shape = |(index, block): (usize, &Vec<usize>)| {
        let points = dial.polygon(block);
        html! { <polygon class={block_class(index)} {points} /> }
    };
    blocks.iter().enumerate().map(shape).collect()
}

/// A clock that only shows blocks.
pub(crate) fn small_blocks(dial: Dial, blocks: &[Vec<usize>]) -> Html {
    let notes = |(index, block): (usize, &Vec<usize>)| {
        let dots = dots(dial, block.iter().copied());
        html! { <path class={block_class(index)} d={dots} stroke-width={dot_width(dial)} /> }
    };
    small(html! { <>{ block_shapes(dial, blocks) }{ for blocks.iter().enumerate().map(notes) }</> })
}
