//! The piano roll in its scrolling window. Only what is near the window is drawn, so any length scrolls alike.

use std::rc::Rc;

use orbitone::worker::scores::{Found, Roll};
use web_sys::Element;
use yew::prelude::*;

use super::drawing::{Drawing, Scale};
use crate::components::hooks::Shared;
use crate::components::surface::{KeyPress, Stroke, Surface, Touch};

/// The drawing moves in steps of so many pixels, and reaches one step past the window on either side.
const STEP: f64 = 400.0;
const WIDEST_WINDOW: f64 = 1200.0;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    /// The element that scrolls.
    pub scroller: NodeRef,
    pub roll: Shared<Roll>,
    pub found: Option<Shared<Found>>,
    pub scale: Scale,
    pub chosen: Rc<Vec<usize>>,
    pub sounding: Vec<usize>,
    /// A time to keep in view.
    pub focus: Option<f64>,
    /// The points are the indices of the notes, and after them those of the slices.
    pub onstroke: Callback<Stroke>,
}

#[function_component]
pub(super) fn Window(
    Props { scroller, roll, found, scale, chosen, sounding, focus, onstroke }: &Props,
) -> Html {
    let scale = *scale;
    let step = use_state_eq(|| 0);
    let onscroll = {
        let step = step.setter();
        move |event: Event| {
            step.set((f64::from(event.target_unchecked_into::<Element>().scroll_left()) / STEP) as u32)
        }
    };
    let scroller_to_move = scroller.clone();
    use_effect_with(focus.map(|time| scale.x(time) as i32), move |x| {
        if let Some((x, window)) = x.zip(scroller_to_move.cast::<Element>())
            && !(30..window.client_width() - 60).contains(&(x - window.scroll_left()))
        {
            window.set_scroll_left(x - 60);
        }
    });
    let left = (f64::from(step.saturating_sub(1)) * STEP).min((scale.width() - STEP).max(0.0));
    let width = (WIDEST_WINDOW + 3.0 * STEP).min(scale.width() - left);
    let drawing = Drawing { roll, found: found.as_deref(), chosen, scale, left, width };
    let markup = use_memo((roll.clone(), found.clone(), chosen.clone(), scale, left), |_| {
        Html::from_html_unchecked(drawing.svg().into())
    });
    let hit = {
        let roll = roll.clone();
        move |Touch { at: (x, y), is_first }| {
            let slice = scale.slice_at(&roll, (x + left, y)).map(|slice| roll.notes.len() + slice);
            slice.or_else(|| scale.note_at(&roll, (x + left, y), if is_first { 10.0 } else { 0.0 }))
        }
    };
    let octave = |(name, y): (String, f64)| html! { <span style={format!("top:{y:.0}px")}>{ name }</span> };
    html! {
        <div class="score-window">
            <div class="scroller" ref={scroller} {onscroll} tabindex="0" role="group" aria-label="Piano roll">
                <div style={format!("width:{}px;height:{}px", scale.width(), scale.height())}>
                    <div style={format!("left:{left}px;width:{width}px")}>
                        <Surface
                            class="score-roll" label="Notes, over the class of each slice" scrolls=true
                            view_box={[0.0, 0.0, width, scale.height()]} {hit} {onstroke}
                            step={|_: KeyPress| None} oncursor={|_| ()}
                        >
                            <g aria-hidden="true">{ (*markup).clone() }</g>
                            <path class="sounding" d={drawing.outline(sounding.iter().filter_map(|&index| roll.notes.get(index)))} />
                        </Surface>
                    </div>
                </div>
            </div>
            <div class="octaves" aria-hidden="true">{ for scale.octaves().map(octave) }</div>
        </div>
    }
}
