//! The controls that choose the list.

use orbitone::sets::Form;
use orbitone::text::Link;
use yew::prelude::*;

use super::Props;
use super::columns::Extra;
use super::view::{Mode, View};
use crate::components::address::use_here;
use crate::components::controls::{Choice, Fold, picks, select};
use crate::numbers::units;
use crate::pages::frame::PageView;
use crate::pages::list_page::{ListPage, Setting};

/// The parameters speak of pitch.
const GROUPS_OF_RHYTHM: &str = "What counts as the same: starting on another beat (T), playing backwards too \
    (TI), or also stretching the pattern round the bar (affine).";

pub(super) const FORMS: [(Form, &str); 3] =
    [(Form::Rahn, "Rahn"), (Form::Forte, "Forte"), (Form::Collins, "Collins")];

#[function_component]
fn Order(Props { view }: &Props) -> Html {
    let address = use_here();
    let n = view.n();
    let fifth = (n as f64 * 1.5f64.log2()).round() as usize;
    let name = |unit: usize| match unit {
        1 => "By steps".into(),
        _ if !view.has_names() => format!("By {unit}"),
        _ if unit == fifth => format!("By fifths ({unit})"),
        _ if unit == n - fifth => format!("By fourths ({unit})"),
        _ => format!("By {unit}"),
    };
    let orders = units(n).into_iter().map(|unit| (unit, name(unit))).collect();
    let reorder = {
        let view = view.clone();
        Callback::from(move |unit| {
            address.go(view.after(|view| view.dial = view.dial.ordered_by(unit).unwrap_or(view.dial)))
        })
    };
    html! { <div class="field"><div class="caption"><span>{ "Order of the clock" }</span></div>{ select("Order of the clock", orders, view.dial.generator(), reorder) }</div> }
}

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
    let fields = Setting { blank: "the usual, or pcs, steps", ..Setting::default() };
    let modes = picks([(Mode::Pitch, "Pitch"), (Mode::Rhythm, "Rhythm")], &view.mode, |mode| {
        Some(view.after(|view| view.mode = mode))
    });
    // Whether generators allow Forte's form is not known without building their group.
    let is_offered = |form: Form| form != Form::Forte || form == view.form() || view.list.query.is_light();
    let forms = picks(FORMS, &view.form(), |form| view.with("form", form).filter(|_| is_offered(form)));
    let is_unusual = view.form() != Form::Rahn
        || !view.period().is_octave()
        || view.dial.generator() != 1
        || view.list.query.get("fields").is_some();
    html! {
        <>
            <div class="controls">
                <div class="pair">{ view.setting("n", n) }{ view.setting("k", k) }</div>
                <Choice label="Points are" options={modes} />
                { view.group_choice(if is_pitch { view.help("group") } else { GROUPS_OF_RHYTHM.into() }) }
            </div>
            <Fold title="More settings" opens={is_unusual}>
                <div class="controls">
                    <Choice label="Form" options={forms} help={view.help("form")} />
                    if is_pitch { { view.setting("period", period) } }
                    <Order {view} />
                    { view.setting("fields", fields) }
                </div>
            </Fold>
        </>
    }
}

/// Choosing a column shows it, or hides it again.
#[function_component]
pub(super) fn ColumnChoice(Props { view }: &Props) -> Html {
    let offered = Extra::all(view.n());
    let shown = view.extras();
    let name = |extra: &Extra| format!("{}{}", if shown.contains(extra) { "✓ " } else { "" }, extra.label());
    let options = ["Columns".into()].into_iter().chain(offered.iter().map(name)).enumerate().collect();
    let view = view.clone();
    let toggle = use_here().through(&Callback::from(move |place: usize| {
        let Some(&extra) = offered.get(place.wrapping_sub(1)) else { return view.link() };
        view.after(|view| {
            view.shown.retain(|&own| own != extra);
            if !shown.contains(&extra) {
                view.shown.push(extra);
            } else if view.extras().contains(&extra) {
                view.list.query.remove("sort");
            }
        })
    }));
    html! { <div class="columns">{ select("Show or hide a column", options, 0, toggle) }</div> }
}

/// One who searches for scales may miss those that the group merges.
pub(super) fn mirror_hint(view: &View) -> Html {
    let is_merging = view.list.group() == "TI" && view.list.query.is_search();
    let hint = |link: Link| {
        html! {
            <p class="hint">
                { "A set and its mirror image count as one here. " }
                <a href={link.to_string()}>{ "List both (group T)" }</a>
            </p>
        }
    };
    is_merging.then(|| view.with("group", "T")).flatten().map(hint).unwrap_or_default()
}
