//! The clock: large to paint on, and small for galleries.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, SvgElement};
use yew::prelude::*;

use crate::export::dial::{Dial, HALF_WIDTH, Label, Point, RADIUS, VIEW_BOX};
use crate::sets::PcSet;

/// Past this many points a finger cannot single one out, so a strip magnifies a few.
const MAGNIFIED_FROM: usize = 54;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub dial: Dial,
    pub set: Rc<PcSet>,
    pub sounding: Vec<usize>,
    /// Takes the new set, and whether the gesture has ended.
    pub onedit: Callback<(PcSet, bool)>,
    /// More SVG, drawn under the points.
    #[prop_or_default]
    pub children: Html,
}

/// A drag in progress.
struct Stroke {
    pointer: i32,
    at: Point,
    set: PcSet,
    /// Whether it paints on or off. The first point that it meets decides.
    paints_on: Option<bool>,
}

impl Stroke {
    fn touch(&mut self, dial: Dial, at: Point, reach: f64) -> Option<usize> {
        let (pc, distance) = dial.nearest(at);
        (distance <= reach).then(|| {
            let is_on = *self.paints_on.get_or_insert(!self.set.contains(pc));
            if self.set.contains(pc) != is_on {
                self.set = self.set.with(pc, is_on);
            }
            pc
        })
    }

    /// Paints along the line to `to`, because a quick hand sends few events. Returns the last point met.
    fn extend(&mut self, dial: Dial, to: Point) -> Option<usize> {
        let from = std::mem::replace(&mut self.at, to);
        let steps = ((to.0 - from.0).hypot(to.1 - from.1) * 4.0).clamp(1.0, 4000.0) as u32;
        let along = |step: u32| f64::from(step) / f64::from(steps);
        let places =
            (1..=steps).map(along).map(|t| (from.0 + t * (to.0 - from.0), from.1 + t * (to.1 - from.1)));
        places.fold(None, |met, at| self.touch(dial, at, dial.point_radius(true).max(9.0)).or(met))
    }
}

fn place(svg: &Element, event: &PointerEvent) -> Point {
    let frame = svg.get_bounding_client_rect();
    // The typed getters round to whole pixels, which is coarser than the points of a large n.
    let exact =
        |name: &str| js_sys::Reflect::get(event, &name.into()).ok().and_then(|x| x.as_f64()).unwrap_or(0.0);
    let scale = 2.0 * HALF_WIDTH / frame.width();
    ((exact("clientX") - frame.x()) * scale - HALF_WIDTH, (exact("clientY") - frame.y()) * scale - HALF_WIDTH)
}

#[derive(Properties, PartialEq)]
struct DotProps {
    dial: Dial,
    pc: usize,
    is_on: bool,
    is_sounding: bool,
    has_cursor: bool,
}

/// A component of its own, so that a drag redraws only the points that change.
#[function_component]
fn Dot(&DotProps { dial, pc, is_on, is_sounding, has_cursor }: &DotProps) -> Html {
    let (x, y) = dial.point(pc);
    html! {
        <circle
            class={classes!("point", is_sounding.then_some("sounding"))}
            cx={x.to_string()} cy={y.to_string()} r={dial.point_radius(is_on).to_string()}
            role="checkbox" aria-checked={is_on.to_string()} aria-label={format!("pitch class {pc}")}
            data-pc={pc.to_string()} tabindex={if has_cursor { "0" } else { "-1" }}
        />
    }
}

fn pc_of(event: &Event) -> Option<usize> {
    event.target_dyn_into::<Element>()?.get_attribute("data-pc")?.parse().ok()
}

#[function_component]
pub(crate) fn Clock(props: &Props) -> Html {
    let (dial, n, set) = (props.dial, props.dial.n, &props.set);
    let (svg, stroke, cursor) = (use_node_ref(), use_mut_ref(|| None::<Stroke>), use_state_eq(|| 0));
    // Quick keys can come before the redraw, so each edit builds on the one before.
    let latest = use_memo(set.clone(), |set| RefCell::new((**set).clone()));
    let onedit = {
        let latest = latest.clone();
        props.onedit.reform(move |(set, has_ended): (PcSet, bool)| {
            latest.replace(set.clone());
            (set, has_ended)
        })
    };
    let toggle = {
        let latest = latest.clone();
        onedit.reform(move |pc: usize| (latest.borrow().with(pc, !latest.borrow().contains(pc)), true))
    };
    let onpointer = {
        let (svg, cursor) = (svg.clone(), cursor.setter());
        Callback::from(move |event: PointerEvent| {
            let Some(svg) = svg.cast::<Element>() else { return };
            let (at, pointer, kind) = (place(&svg, &event), event.pointer_id(), event.type_());
            let current = stroke.borrow_mut().take_if(|stroke| stroke.pointer == pointer);
            let (met, going) = match (kind.as_str(), current) {
                ("pointerdown", _) if event.button() == 0 && event.is_primary() => {
                    drop(svg.set_pointer_capture(pointer));
                    let mut new = Stroke { pointer, at, set: latest.borrow().clone(), paints_on: None };
                    (new.touch(dial, at, 20.0), new)
                }
                ("pointermove", Some(mut going)) => (going.extend(dial, at), going),
                (_, Some(ended)) if ended.paints_on.is_some() => return onedit.emit((ended.set, true)),
                _ => return,
            };
            let painted = going.set.clone();
            stroke.replace(Some(going));
            if let Some(pc) = met {
                cursor.set(pc);
                onedit.emit((painted, false));
            }
        })
    };
    // A screen reader clicks without a pointer.
    let onclick = toggle.filter_reform(|event: MouseEvent| pc_of(&event).filter(|_| event.detail() == 0));
    let onkeydown = {
        let (svg, toggle, cursor) = (svg.clone(), toggle.clone(), cursor.setter());
        move |event: KeyboardEvent| {
            let Some(pc) =
                pc_of(&event).filter(|_| !event.alt_key() && !event.ctrl_key() && !event.meta_key())
            else {
                return;
            };
            let slot = match event.key().as_str() {
                " " | "Enter" => {
                    toggle.emit(pc);
                    dial.slot(pc)
                }
                "ArrowRight" | "ArrowDown" => dial.slot(pc) + 1,
                "ArrowLeft" | "ArrowUp" => dial.slot(pc) + n - 1,
                "PageDown" => dial.slot(pc) + n.div_ceil(12),
                "PageUp" => dial.slot(pc) + n - n.div_ceil(12),
                "Home" => 0,
                "End" => n - 1,
                _ => return,
            };
            event.prevent_default();
            let next = dial.pc_at(slot % n);
            cursor.set(next);
            let point = svg
                .cast::<Element>()
                .and_then(|svg| svg.query_selector(&format!("[data-pc='{next}']")).ok()?);
            drop(point.map(|point| point.unchecked_into::<SvgElement>().focus()));
        }
    };
    let at = *cursor % n;
    let label = |Label { pc, text, at: (x, y), size }| {
        html! {
            <text class={classes!(set.contains(pc).then_some("on"))} x={x.to_string()} y={y.to_string()} dy="0.35em" font-size={size.to_string()}>{ text }</text>
        }
    };
    html! {
        <>
            <svg
                class={classes!("clock", dial.has_labels_inside().then_some("roomy"), (n > 200).then_some("crowded"))}
                ref={svg} viewBox={VIEW_BOX} role="group" aria-label="Clock"
                onpointerdown={&onpointer} onpointermove={&onpointer} onpointerup={&onpointer} onpointercancel={&onpointer}
                onclick={move |event| { onclick.emit(event); }} {onkeydown}
            >
                <circle class="rim" r={RADIUS.to_string()} />
                <path class="axes" d={dial.axes(set)} />
                <polygon points={dial.polygon(set)} />
                { props.children.clone() }
                <g>
                    for pc in (0..n).map(|slot| dial.pc_at(slot)) {
                        <Dot {dial} {pc} is_on={set.contains(pc)} is_sounding={props.sounding.binary_search(&pc).is_ok()} has_cursor={pc == at} />
                    }
                </g>
                <g aria-hidden="true">{ for dial.labels_for(set).into_iter().map(label) }</g>
                if n >= MAGNIFIED_FROM {
                    <circle class="lens" cx={dial.point(at).0.to_string()} cy={dial.point(at).1.to_string()} r="6" />
                }
            </svg>
            if n >= MAGNIFIED_FROM { { magnifier(dial, set, &cursor, &toggle) } }
        </>
    }
}

/// The points around the cursor as buttons, and a slider that moves it.
fn magnifier(dial: Dial, set: &PcSet, cursor: &UseStateHandle<usize>, toggle: &Callback<usize>) -> Html {
    let (n, slot) = (dial.n, dial.slot(**cursor % dial.n));
    let oninput =
        {
            let cursor = cursor.setter();
            move |event: InputEvent| {
                cursor.set(dial.pc_at(
                    event.target_unchecked_into::<web_sys::HtmlInputElement>().value_as_number() as usize,
                ));
            }
        };
    html! {
        <div class="magnifier" role="group" aria-label="Magnifier">
            <input type="range" aria-label="Place of the magnifier" min="0" max={(n - 1).to_string()} value={slot.to_string()} {oninput} />
            for pc in (0..7).map(|offset| dial.pc_at((slot + n + offset - 3) % n)) {
                <button aria-pressed={set.contains(pc).to_string()} onclick={toggle.reform(move |_| pc)}>{ dial.text(pc) }</button>
            }
        </div>
    }
}

/// A clock that only shows a set.
pub(crate) fn small_clock(dial: Dial, set: &PcSet) -> Html {
    // A line of no length with round caps is a dot, so one path draws them all.
    let dots = |pcs: &mut dyn Iterator<Item = usize>| -> String {
        pcs.map(|pc| dial.point(pc)).map(|(x, y)| format!("M{x},{y}h0")).collect()
    };
    html! {
        <svg class="small-clock" viewBox="-112 -112 224 224" aria-hidden="true">
            <circle class="rim" r={RADIUS.to_string()} />
            if dial.n <= 36 { <path class="rests" d={dots(&mut (0..dial.n))} /> }
            <polygon points={dial.polygon(set)} />
            <path class="notes" d={dots(&mut set.pcs().iter().copied())} stroke-width={(dial.point_radius(true) * 1.5).max(9.0).to_string()} />
        </svg>
    }
}
