//! The controls that choose the list.

use orbitone::sets::Form;
use yew::prelude::*;

use super::Props;
use super::view::Mode;
use crate::components::controls::{Choice, picks};
use crate::pages::frame::PageView;
use crate::pages::list_page::{ListPage, Setting};

/// The parameters speak of pitch.
const GROUPS_OF_RHYTHM: &str = "What counts as the same: starting on another beat (T), playing backwards too \
    (TI), or also stretching the pattern round the bar (affine).";

pub(super) const FORMS: [(Form, &str); 3] =
    [(Form::Rahn, "Rahn"), (Form::Forte, "Forte"), (Form::Collins, "Collins")];

#[function_component]
pub(super) fn Controls(Props { view }: &Props) -> Html {
    let is_pitch = view.mode == Mode::Pitch;
    let n = Setting { unit: if is_pitch { "steps" } else { "beats" }, ..Setting::default() };
    let k = Setting {
        unit: if is_pitch { "notes" } else { "strokes" },
        blank: "all",
        limits: Some((0, view.n())),
        value: None,
    };
    let period = Setting { blank: "octave, or 3/1", ..Setting::default() };
    let modes = picks([(Mode::Pitch, "Pitch"), (Mode::Rhythm, "Rhythm")], &view.mode, |mode| {
        Some(view.after(|view| view.mode = mode))
    });
    // Whether generators allow Forte's form is not known without building their group.
    let is_offered = |form: Form| form != Form::Forte || form == view.form() || view.list.query.is_light();
    let forms = picks(FORMS, &view.form(), |form| view.with("form", form).filter(|_| is_offered(form)));
    html! {
        <div class="controls">
            <div class="pair">{ view.setting("n", n) }{ view.setting("k", k) }</div>
            <Choice label="Points are" options={modes} />
            if is_pitch { { view.setting("period", period) } }
            <Choice label="Form" options={forms} help={view.help("form")} />
            { view.group_choice(if is_pitch { view.help("group") } else { GROUPS_OF_RHYTHM.into() }) }
        </div>
    }
}
