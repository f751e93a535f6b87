//! A picture whose points can be clicked, dragged across, and reached by keyboard.

use std::cell::RefCell;
use std::rc::Rc;

use orbitone::formats::Point;
use wasm_bindgen::JsCast;
use web_sys::{Element, SvgElement};
use yew::prelude::*;

/// The points that a gesture has met so far, in order.
#[derive(Clone, PartialEq)]
pub(crate) struct Stroke {
    pub points: Vec<usize>,
    pub has_ended: bool,
}

impl Stroke {
    pub(crate) fn click(point: usize) -> Self {
        Self { points: vec![point], has_ended: true }
    }
}

/// A place that the pointer has reached.
#[derive(Clone, Copy)]
pub(crate) struct Touch {
    pub at: Point,
    /// Whether the pointer has just come down there.
    pub is_first: bool,
}

/// A key, pressed while a point has the focus.
pub(crate) struct KeyPress {
    pub point: usize,
    pub key: String,
}

/// Lets strokes edit a value. Returns the value to show, which during a drag is ahead of `value`,
/// and the handler for strokes. Only a stroke that has ended is passed to `commit`.
#[hook]
pub(crate) fn use_strokes<T, F>(value: Rc<T>, apply: F, commit: Callback<T>) -> (Rc<T>, Callback<Stroke>)
where
    T: Clone + PartialEq + 'static,
    F: Fn(&T, &[usize]) -> T + 'static,
{
    // Quick keys can come before the redraw, so each stroke builds on the one before.
    let latest = use_memo(value.clone(), |value| RefCell::new((**value).clone()));
    // The value on which a drag began, and what the drag has made of it so far.
    let draft = use_state_eq(|| None::<(Rc<T>, Rc<T>)>);
    let shown =
        draft.as_ref().filter(|(base, _)| *base == value).map_or(&value, |(_, edited)| edited).clone();
    let onstroke = Callback::from(move |stroke: Stroke| {
        let edited = apply(&latest.borrow(), &stroke.points);
        if stroke.has_ended {
            latest.replace(edited.clone());
            commit.emit(edited.clone());
        }
        draft.set((!stroke.has_ended).then(|| (value.clone(), edited.into())));
    });
    (shown, onstroke)
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub class: Classes,
    pub label: &'static str,
    /// Left, top, width and height. The element must have this shape.
    pub view_box: [f64; 4],
    /// The point at a place, if there is one.
    pub hit: Callback<Touch, Option<usize>>,
    /// The point to which a key leads from another.
    pub step: Callback<KeyPress, Option<usize>>,
    pub onstroke: Callback<Stroke>,
    /// Takes the point that should be the one in the tab order.
    pub oncursor: Callback<usize>,
    /// Whether a finger may scroll it. The stroke that it had begun then ends without points.
    #[prop_or_default]
    pub scrolls: bool,
    /// Each point's element has its number in `data-point`.
    pub children: Html,
}

struct Drag {
    pointer: i32,
    at: Point,
    points: Vec<usize>,
}

fn place(svg: &Element, [left, top, width, _]: [f64; 4], event: &PointerEvent) -> Point {
    let frame = svg.get_bounding_client_rect();
    // The typed getters round to whole pixels, which is coarser than the points of a large n.
    let exact =
        |name: &str| js_sys::Reflect::get(event, &name.into()).ok().and_then(|x| x.as_f64()).unwrap_or(0.0);
    let scale = width / frame.width();
    ((exact("clientX") - frame.x()) * scale + left, (exact("clientY") - frame.y()) * scale + top)
}

/// The places along a line, because a quick hand sends few events.
fn between(from: Point, to: Point) -> impl Iterator<Item = Point> {
    let steps = ((to.0 - from.0).hypot(to.1 - from.1) * 4.0).clamp(1.0, 4000.0) as u32;
    let along = (1..=steps).map(move |step| f64::from(step) / f64::from(steps));
    along.map(move |t| (from.0 + t * (to.0 - from.0), from.1 + t * (to.1 - from.1)))
}

fn point_of(event: &Event) -> Option<usize> {
    event.target_dyn_into::<Element>()?.get_attribute("data-point")?.parse().ok()
}

#[function_component]
pub(crate) fn Surface(props: &Props) -> Html {
    let svg = use_node_ref();
    let drag = use_mut_ref(|| None::<Drag>);
    let view_box = props.view_box;
    let scrolls = props.scrolls;
    let onpointer = {
        let svg = svg.clone();
        let hit = props.hit.clone();
        let onstroke = props.onstroke.clone();
        let oncursor = props.oncursor.clone();
        Callback::from(move |event: PointerEvent| {
            let Some(svg) = svg.cast::<Element>() else { return };
            let at = place(&svg, view_box, &event);
            let pointer = event.pointer_id();
            let current = drag.borrow_mut().take_if(|drag| drag.pointer == pointer);
            let (mut points, met): (_, Vec<_>) = match (event.type_().as_str(), current) {
                ("pointerdown", _) if event.button() == 0 && event.is_primary() => {
                    drop(svg.set_pointer_capture(pointer));
                    (Vec::new(), hit.emit(Touch { at, is_first: true }).into_iter().collect())
                }
                ("pointermove", Some(going)) => (
                    going.points,
                    between(going.at, at).filter_map(|at| hit.emit(Touch { at, is_first: false })).collect(),
                ),
                ("pointercancel", Some(_)) if scrolls => {
                    return onstroke.emit(Stroke { points: Vec::new(), has_ended: true });
                }
                (_, Some(Drag { points, .. })) if !points.is_empty() => {
                    return onstroke.emit(Stroke { points, has_ended: true });
                }
                _ => return,
            };
            let before = points.len();
            points.extend(met);
            points.dedup();
            drag.replace(Some(Drag { pointer, at, points: points.clone() }));
            if let Some(&newest) = points[before..].last() {
                oncursor.emit(newest);
                onstroke.emit(Stroke { points, has_ended: false });
            }
        })
    };
    // A screen reader clicks without a pointer.
    let onclick = props.onstroke.filter_reform(|event: MouseEvent| {
        point_of(&event).filter(|_| event.detail() == 0).map(Stroke::click)
    });
    let onkeydown = {
        let svg = svg.clone();
        let step = props.step.clone();
        let onstroke = props.onstroke.clone();
        let oncursor = props.oncursor.clone();
        move |event: KeyboardEvent| {
            let Some(point) =
                point_of(&event).filter(|_| !event.alt_key() && !event.ctrl_key() && !event.meta_key())
            else {
                return;
            };
            if matches!(event.key().as_str(), " " | "Enter") {
                event.prevent_default();
                onstroke.emit(Stroke::click(point));
            } else if let Some(next) = step.emit(KeyPress { point, key: event.key() }) {
                event.prevent_default();
                oncursor.emit(next);
                let element = svg
                    .cast::<Element>()
                    .and_then(|svg| svg.query_selector(&format!("[data-point='{next}']")).ok()?);
                drop(element.map(|element| element.unchecked_into::<SvgElement>().focus()));
            }
        }
    };
    html! {
        <svg
            class={classes!("surface", props.class.clone())} ref={svg}
            viewBox={crate::numbers::joined(view_box, " ")} role="group" aria-label={props.label}
            onpointerdown={&onpointer} onpointermove={&onpointer} onpointerup={&onpointer}
            onpointercancel={&onpointer}
            onclick={move |event| { onclick.emit(event); }} {onkeydown}
        >
            { props.children.clone() }
        </svg>
    }
}
