//! The controls that choose the list.

use yew::prelude::*;

use super::Props;
use super::view::{Mode, View};
use crate::group::Group;
use crate::limits::MODULUS;
use crate::sets::Form;
use crate::sets::query::modulus;
use crate::web::components::controls::{Choice, picks};
use crate::web::components::field::Field;
use crate::web::components::group::GroupChoice;
use crate::web::pages::frame::PageView;

const GROUPS_OF_PITCH: &str = "What counts as the same: transpositions (T), inversions too (TI), or also \
    multiplications such as M5, which turns semitones into fourths (affine).";
const GROUPS_OF_RHYTHM: &str = "What counts as the same: starting on another beat (T), playing backwards too \
    (TI), or also stretching the pattern round the bar (affine).";
const FORMS: &str = "Which member stands for its class: the one most packed from the right (Rahn) or from \
    the left (Forte), or the one with the greatest binary code (Collins).";

#[function_component]
pub(super) fn Controls(Props { view }: &Props) -> Html {
    let classes = &view.classes;
    let is_pitch = view.mode == Mode::Pitch;
    let edit_n = view.edit(|view, text| modulus(text).map(|n| view.set_n(n)));
    let edit_k = view.edit(View::set_k);
    let edit_group =
        view.edit(|view, text| Group::parse(text, view.classes.n).map(|group| view.set_group(group)));
    let modes = picks([(Mode::Pitch, "Pitch"), (Mode::Rhythm, "Rhythm")], &view.mode, |mode| {
        Some(view.after(|view| view.mode = mode))
    });
    let forms = picks(
        [(Form::Rahn, "Rahn"), (Form::Forte, "Forte"), (Form::Collins, "Collins")],
        &classes.form,
        |form| form.check(&classes.group).ok().map(|()| view.after(|view| view.classes.form = form)),
    );
    html! {
        <div class="controls">
            <div class="pair">
                <Field
                    label="n" hint={if is_pitch { "steps" } else { "beats" }} value={classes.n.to_string()}
                    range={(1, MODULUS)} edit={edit_n}
                />
                <Field
                    label="k" hint={if is_pitch { "notes" } else { "strokes" }} placeholder="all"
                    range={(0, classes.n)}
                    value={classes.k.map(|k| k.to_string()).unwrap_or_default()} edit={edit_k}
                />
            </div>
            <Choice label="Points are" options={modes} />
            <Choice label="Form" options={forms} help={FORMS} />
            <GroupChoice
                group={classes.group.to_string()} edit={edit_group}
                help={if is_pitch { GROUPS_OF_PITCH } else { GROUPS_OF_RHYTHM }}
            />
        </div>
    }
}
