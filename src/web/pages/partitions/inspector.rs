//! The selected partition on its clock, where one can also be painted.

use std::rc::Rc;

use yew::prelude::*;

use super::Props;
use super::view::View;
use crate::error::Result;
use crate::formats::dial::block_letter;
use crate::formats::score::Score;
use crate::formats::{Format, midi, svg};
use crate::group::Group;
use crate::list::params::Link;
use crate::numbers::{abridged, joined};
use crate::orbits::tree::pack;
use crate::partitions::query::{block_name, mosaic_link};
use crate::partitions::{Mosaics, Partition, reader as partition};
use crate::sets::PcSet;
use crate::sets::query::set_link;
use crate::web::components::address::use_here;
use crate::web::components::clock::{Clock, block_class, block_shapes, generator_arrows, label_choice};
use crate::web::components::controls::action;
use crate::web::components::exports::{Export, ExportMenu};
use crate::web::components::facts::{fact, link_chip, long};
use crate::web::components::field::Field;
use crate::web::components::player::{Player, use_sounding};
use crate::web::components::surface::use_strokes;
use crate::web::pages::frame::PageView;

/// A drag gathers its points into the block of its first. A click moves a point on to the next
/// block, and after the last into one of its own.
fn painted(partition: &Partition, points: &[usize]) -> Partition {
    let mut labels = partition.growth().to_vec();
    if let [point] = *points {
        let mut others: Vec<usize> = Vec::new();
        for label in (0..labels.len()).filter(|&item| item != point).map(|item| labels[item]) {
            others.extend((!others.contains(&label)).then_some(label));
        }
        let next = others.iter().position(|&label| label == labels[point]).map_or(0, |place| place + 1);
        labels[point] = others.get(next).copied().unwrap_or(usize::MAX);
    }
    points[1..].iter().for_each(|&point| labels[point] = labels[points[0]]);
    Partition::from_labels(labels)
}

fn score(partition: &Partition) -> Score {
    let notes = partition
        .blocks()
        .into_iter()
        .enumerate()
        .flat_map(|(turn, block)| block.into_iter().map(move |note| (turn, note, note)));
    Score::of_notes(partition.growth().len(), 6, notes)
}

fn exports(view: &Rc<View>) -> Html {
    fn encoded(view: &View, format: Format) -> Result<Vec<u8>> {
        let subject = view.query().subject;
        let mut bytes = subject.header(format).into_bytes();
        subject.encode(format, &pack(view.shown().growth()), &mut bytes);
        Ok(bytes)
    }
    let mut exports = vec![Export::of("MIDI file", ".mid", view, |view| midi::file(&score(&view.shown())))];
    exports.extend(Export::pictures(view, |view| Ok(svg::partition(view.dial, &view.shown()).into())));
    exports.push(Export::of("JSON report", ".json", view, |view| encoded(view, Format::Json)));
    exports.push(Export::of("CSV row", ".csv", view, |view| encoded(view, Format::Csv)));
    html! {
        <ExportMenu
            stem={format!("partition-{}", joined(view.shown().growth().iter().take(24), "-"))} {exports}
        />
    }
}

fn class_facts(view: &View, mosaics: &Mosaics, partition: &Partition) -> Html {
    let (least, symmetries) = mosaics.classify(partition);
    let names: Vec<_> = symmetries.iter().filter_map(|element| element.name()).take(200).collect();
    let size =
        format!("{} under {}", abridged(&(mosaics.group.order(mosaics.n) / symmetries.len())), mosaics.group);
    html! {
        <>
            { fact("Representative", "The member of its class whose growth string comes first.", link_chip(view.show(least.clone()), least.to_string())) }
            { fact("Class size", "How many different partitions the group makes from this one.", size.into()) }
            { fact("Symmetries", "The operations that lead each block onto a block.", long(if names.is_empty() { "none".into() } else { names.join(", ") })) }
        </>
    }
}

#[function_component]
pub(super) fn Inspector(Props { view }: &Props) -> Html {
    let address = use_here();
    let (sounding, onsound) = use_sounding();
    let n = view.n();
    let dial = view.dial;
    let show = {
        let view = view.clone();
        address.through(&Callback::from(move |partition| view.show(partition)))
    };
    let (partition, onstroke) = use_strokes(Rc::new(view.shown()), painted, show);
    let blocks = partition.blocks();
    let group = view.mosaics().map_or(&Group::TI, |mosaics| &mosaics.group);
    let mapped = |place: &dyn Fn(usize) -> usize| {
        view.show(Partition::from_labels((0..n).map(|item| partition.growth()[place(item) % n])))
    };
    let edit = view.edit(|view, text| {
        if !text.trim().is_empty() {
            let (partition, _) = partition::read(text, None)?;
            view.set_n(partition.growth().len())?;
            view.put(partition);
        }
        Ok(())
    });
    let about = Callback::from(|text: String| {
        partition::read(&text, None)
            .map(|(_, how)| html! { <p class="read-as">{ format!("Read as {how}.") }</p> })
            .unwrap_or_default()
    });
    let string = joined(partition.growth(), " ");
    let elsewhere = match view.mosaics() {
        Some(_) => link_chip(
            Link::to("partitions").with("n", n).with("partition", string.replace(' ', ",")),
            "See it among all partitions".into(),
        ),
        None => link_chip(mosaic_link(&partition), "See its mosaic".into()),
    };
    html! {
        <>
            <Field label="Partition" placeholder="Type 014|235 or a growth string" value="" {edit} {about} />
            <Clock
                {dial} set={Rc::new(PcSet::reduced(n, 0..n))} {sounding} {onstroke}
                styles={partition.growth().iter().map(|&block| block_class(block).into()).collect::<Vec<AttrValue>>()}
            >
                { generator_arrows(dial, group) }
                { block_shapes(dial, &blocks) }
                for (item, &block) in partition.growth().iter().enumerate() {
                    <text
                        class={classes!("letter", block_class(block))} x={dial.beside(item).0.to_string()}
                        y={dial.beside(item).1.to_string()} dy="0.35em"
                    >
                        { block_letter(block) }
                    </text>
                }
            </Clock>
            <p class="hint">
                { "Drag from a note to gather others into its block. A click moves one note to the next block." }
            </p>
            <div class="buttons">
                <Player scores={vec![("Blocks", Rc::new(score(&view.shown())))]} {onsound} />{ exports(view) }
            </div>
            <div class="buttons" role="group" aria-label="Operations">
                { action(&address, "T+1", "Transpose up a step", mapped(&|item| item + n - 1)) }
                { action(&address, "I", "Invert about 0", mapped(&|item| n - item)) }
                { action(&address, "All apart", "Put each note in a block of its own", view.show(Partition::last(n))) }
                { action(&address, "All together", "Put all notes in one block", view.show(Partition::first(n))) }
            </div>
            { label_choice(dial, |dial| view.after(|view| view.dial = dial)) }
            <ul class="blocks" aria-label="Blocks">
                for (index, block) in blocks.iter().enumerate() {
                    <li>
                        <b class={block_class(index)}>{ block_letter(index) }</b>
                        <span>{ joined(block.iter().map(|&note| dial.text(note)), " ") }</span>
                        { link_chip(set_link(&PcSet::reduced(n, block.iter().copied())), block_name(n, block, group)) }
                    </li>
                }
            </ul>
            <div class="facts">
                <dl>
                    { fact("Growth string", "Each note's block, with the blocks numbered as they first appear.", html! { <>{ long(string) }{ elsewhere }</> }) }
                    if let Some(mosaics) = view.mosaics() { { class_facts(view, mosaics, &partition) } }
                </dl>
            </div>
        </>
    }
}
