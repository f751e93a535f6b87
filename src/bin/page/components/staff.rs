//! The staff under a clock or a roll, and the tempo at which it is played.

use std::rc::Rc;

use orbitone::formats::{Sound, Tempo};
use orbitone::text::Link;
use yew::prelude::*;

use super::field::{Field, edit_with};

/// More notes than this would fill the screen.
const MOST_NOTES: usize = 100;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub sound: Rc<Sound>,
    /// The points whose notes are lit.
    pub sounding: Vec<usize>,
}

/// Whether the page draws a staff for it.
pub(crate) fn fits_a_staff(sound: &Sound) -> bool {
    sound.notes().len() <= MOST_NOTES && (!sound.is_rhythm() || sound.ticks() <= 2 * MOST_NOTES)
}

#[function_component]
pub(crate) fn Staff(Props { sound, sounding }: &Props) -> Html {
    if !fits_a_staff(sound) {
        return html! { <p class="hint">{ "This is too long for a staff here. Export has it whole." }</p> };
    }
    let staff = sound.staff();
    // The library makes this markup from numbers alone.
    let drawing = Html::from_html_unchecked(staff.inline_svg(sounding).into());
    html! { <div class="staff" role="img" aria-label={staff.description()}>{ drawing }</div> }
}

/// The names by which a staff writes the pitch classes of a sound.
pub(crate) fn note_names(sound: &Sound) -> Vec<(usize, String)> {
    match fits_a_staff(sound) && !sound.is_rhythm() {
        true => sound.staff().names().map(|(pc, name)| (pc, name.into())).collect(),
        false => Vec::new(),
    }
}

pub(crate) fn tempo_box(tempo: Tempo, link: impl Fn(Tempo) -> Link + 'static) -> Html {
    let edit =
        edit_with(&(), move |(), text| std::future::ready(text.parse().map(|tempo| link(tempo).into())));
    html! {
        <div class="tempo">
            <Field label="Tempo" help="Quarter notes a minute" range={(10, 600)} value={tempo.to_string()} {edit} />
        </div>
    }
}
