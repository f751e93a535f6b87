//! The controls that narrow the question, and the boxes of the search.

use std::rc::Rc;

use orbitone::Result;
use orbitone::scores::{Options, Slicing};
use orbitone::text::{Link, modulus};
use yew::prelude::*;

use super::view::View;
use crate::components::address::use_here;
use crate::components::controls::{Choice, Fold, picks, select};
use crate::components::field::{Edit, Field, edit_with};
use crate::pages::frame::{PageView, or_blank, unless_blank};

const SLICES: &str = "A slice is a stretch of time with all that sounds in it. A new one begins at each change of the \
    notes, or on each beat or bar.";

fn edit(view: &Rc<View>, change: fn(&mut Options, &str) -> Result<()>) -> Edit {
    edit_with(view, move |view, text| {
        let mut view = view.asking(|_| ());
        std::future::ready(change(&mut view.options, &text).map(|()| view.link().into()))
    })
}

fn text_of(text: &str) -> Option<String> {
    Some(text.to_owned()).filter(|text| !text.trim().is_empty())
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub view: Rc<View>,
    #[prop_or_default]
    pub parts: Vec<String>,
}

fn part_choice(
    view: &Rc<View>,
    parts: &[String],
    go: impl Fn(&Callback<usize, Link>) -> Callback<usize>,
) -> Html {
    let asked = view.options.part.as_ref();
    let number = asked.and_then(|part| part.parse().ok()).filter(|number| (1..=parts.len()).contains(number));
    // A link may name several.
    let other = asked.filter(|_| number.is_none()).cloned();
    let chosen = number.unwrap_or(if other.is_some() { parts.len() + 1 } else { 0 });
    let options =
        ["All parts".into()].into_iter().chain(parts.iter().cloned()).chain(other).enumerate().collect();
    let view = view.clone();
    let link = move |number: usize| {
        view.asking(|options| options.part = (number > 0).then(|| number.to_string())).link()
    };
    html! {
        <div class="field">
            <div class="caption"><span>{ "Part" }</span></div>
            { select("Part", options, chosen, go(&link.into())) }
        </div>
    }
}

#[function_component]
pub(super) fn Controls(Props { view, parts }: &Props) -> Html {
    let address = use_here();
    let options = &view.options;
    let slicings = [(Slicing::Change, "Change"), (Slicing::Beat, "Beat"), (Slicing::Bar, "Bar")];
    let slicings =
        picks(slicings, &options.slice, |slice| Some(view.asking(|options| options.slice = slice).link()));
    let length = Some(options.slice).filter(|slice| matches!(slice, Slicing::Every(_)));
    let is_unusual = length.is_some() || options.quantize.is_some() || options.group.is_some();
    let edit_length = edit(view, |options, text| {
        unless_blank(text, str::parse).map(|slice| options.slice = slice.unwrap_or_default())
    });
    let edit_bars =
        edit(view, |options, text| unless_blank(text, str::parse).map(|bars| options.bars = bars));
    let edit_grid =
        edit(view, |options, text| unless_blank(text, str::parse).map(|grid| options.quantize = grid));
    let edit_n = edit(view, |options, text| unless_blank(text, modulus).map(|n| options.n = n));
    let edit_group = edit(view, |options, text| {
        options.group = text_of(text);
        Ok(())
    });
    html! {
        <>
            <div class="controls">
                <Choice label="Slices" options={slicings} help={SLICES} />
                { part_choice(view, parts, |link| address.through(link)) }
                <Field label="Bars" placeholder="all, or 5..12" value={or_blank(options.bars)} edit={edit_bars} />
                <Field label="n" hint="steps" placeholder="as its pitches need" value={or_blank(options.n)} edit={edit_n} />
            </div>
            <Fold title="More settings" opens={is_unusual}>
                <div class="controls">
                    <Field label="Slice every" hint="quarter notes" placeholder="2, or 1/3" value={or_blank(length)} edit={edit_length} />
                    <Field label="Quantize" hint="a performance" placeholder="0.25, or 1/3" value={or_blank(options.quantize)} edit={edit_grid} />
                    <Field label="Group" placeholder="TI, T, affine or T3,I" value={or_blank(options.group.as_ref())} edit={edit_group} />
                </div>
            </Fold>
        </>
    }
}

#[function_component]
pub(super) fn Search(Props { view, .. }: &Props) -> Html {
    let edit_set = edit(view, |options, text| {
        options.find = text_of(text);
        options.row = None;
        Ok(())
    });
    let edit_row = edit(view, |options, text| {
        options.row = text_of(text);
        options.find = None;
        Ok(())
    });
    html! {
        <div class="pair">
            <Field label="Find a set" placeholder="4-Z15, or C E G" value={or_blank(view.options.find.as_ref())} edit={edit_set} />
            <Field label="Find a row" placeholder="Its notes in order" value={or_blank(view.options.row.as_ref())} edit={edit_row} />
        </div>
    }
}
