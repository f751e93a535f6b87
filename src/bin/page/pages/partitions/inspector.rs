//! The selected partition on its clock, where one can also be painted.

use std::rc::Rc;

use orbitone::Result;
use orbitone::formats::{Dial, Format, Sound, block_letter, captioned};
use orbitone::partitions::{Partition, Report};
use orbitone::text::Link;
use orbitone::worker::files::{Choice, Wanted};
use orbitone::worker::lists::WriteObject;
use orbitone::worker::partitions::{AboutPartition, PartitionFacts, PartitionReading, ReadPartition};
use yew::prelude::*;

use super::Props;
use super::view::View;
use crate::components::address::use_here;
use crate::components::clock::{
    Clock, block_class, block_shapes, generator_arrows, label_choice, use_generators,
};
use crate::components::controls::action;
use crate::components::exports::{Export, ExportMenu};
use crate::components::facts::{fact, link_chip, long, names, report_lines};
use crate::components::field::{Edited, Field, edit_with};
use crate::components::hooks::use_answer;
use crate::components::opener::{Opener, Opens, use_opener};
use crate::components::player::{Player, use_sounding};
use crate::components::staff::Staff;
use crate::components::surface::use_strokes;
use crate::numbers::{joined, set_of};
use crate::pages::frame::PageView;
use crate::pages::list_page::ListPage;
use crate::platform::pool::ask;

/// The facts of the reports that are drawn in ways of their own below. Any other shows as its line.
const DRAWN: &[&str] = &["growth", "blocks", "block_classes"];
/// Those that the stepper and the controls show.
const ELSEWHERE: &[&str] = &["maxima", "size", "type"];

const PAINTING: &str =
    "Drag from a note to gather others into its block. A click moves one note to the next block.";
const AS_A_ROW: &str = "Its blocks one after another. If they are all of one class, that is a derived row.";
const REPRESENTATIVE: &str = "The member of its class whose growth string comes first.";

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

async fn typed(view: Rc<View>, text: String) -> Result<Edited> {
    if text.trim().is_empty() {
        return Ok(view.link().into());
    }
    let PartitionReading { partition, read_as } = ask(ReadPartition { text }).await??;
    let link = view.resized(partition.growth().len()).await?.show(partition);
    Ok(Edited { link, about: html! { <p class="read-as">{ format!("Read as {read_as}.") }</p> } })
}

fn opens(view: &Rc<View>) -> Opens {
    let wanted = Wanted::Partitions { link: view.list.whole() };
    let view = view.clone();
    let link = move |Choice { n, numbers, .. }| match n == view.n() {
        true => view.show(Partition::from_labels(&numbers)),
        false => {
            Link::to(view.list.query.route().name()).with("n", n).with("partition", joined(numbers, ","))
        }
    };
    Opens { wanted, nouns: ("partition", "partitions"), link: link.into() }
}

fn sound(view: &View, partition: &Partition) -> Sound {
    partition.sound().at_tempo(view.list.tempo)
}

fn exports(view: &Rc<View>) -> Html {
    let growth = view.shown().growth().to_vec();
    let written = |format| WriteObject { link: view.list.whole(), format, object: joined(&growth, ",") };
    let mut exports = vec![Export::of("MIDI file", ".mid", view, |view| sound(view, &view.shown()).midi())];
    exports.extend(Export::pictures(view, |view| {
        Ok(captioned(&view.shown().svg(view.dial), &[view.shown().to_string()]).into())
    }));
    exports.extend(Export::notation(
        view,
        |view| Ok(sound(view, &view.shown())),
        |view| Ok((sound(view, &view.shown()), vec![view.shown().to_string()])),
    ));
    exports.push(Export::asked("JSON report", ".json", written(Format::Json)));
    exports.push(Export::asked("CSV row", ".csv", written(Format::Csv)));
    html! { <ExportMenu stem={format!("partition-{}", joined(growth.iter().take(24), "-"))} {exports} /> }
}

/// The letter of its block beside each note.
fn letters(dial: Dial, partition: &Partition) -> Html {
    let letter = |(item, &block): (usize, &usize)| {
        let (x, y) = dial.beside(item);
        let class = classes!("letter", block_class(block));
        html! { <text {class} x={x.to_string()} y={y.to_string()} dy="0.35em">{ block_letter(block) }</text> }
    };
    partition.growth().iter().enumerate().map(letter).collect()
}

/// Each block with its notes and, once it is known, the name of its class.
fn block_list(dial: Dial, blocks: &[Vec<usize>], names: &[String]) -> Html {
    let item = |(index, block): (usize, &Vec<usize>)| {
        let link = set_of(dial.n(), block.iter().copied()).link();
        html! {
            <li>
                <b class={block_class(index)}>{ block_letter(index) }</b>
                <span>{ joined(block.iter().map(|&note| dial.text(note)), " ") }</span>
                { link_chip(link, names.get(index).map_or("…".into(), String::clone)) }
            </li>
        }
    };
    html! { <ul class="blocks" aria-label="Blocks">{ for blocks.iter().enumerate().map(item) }</ul> }
}

fn as_a_row(view: &View, partition: &Partition, block_names: &[String]) -> Html {
    let blocks = partition.blocks();
    let classes: Vec<_> = block_names.iter().map(|name| name.trim_end_matches(['A', 'B'])).collect();
    let is_derived = classes.len() > 1 && classes.iter().all(|class| *class == classes[0]);
    let generator = blocks.first().filter(|_| is_derived).map(|block| joined(block, ","));
    let link = Link::to("rows")
        .with("n", view.n())
        .with_some("derived", generator)
        .with("row", joined(blocks.concat(), ","));
    link_chip(link, if is_derived { "See the derived rows" } else { "See its matrix" }.into())
}

fn fact_list(view: &View, partition: &Partition, facts: &PartitionFacts) -> Html {
    let elsewhere = if view.has_mosaics() {
        let link =
            Link::to("partitions").with("n", view.n()).with("partition", joined(partition.growth(), ","));
        link_chip(link, "See it among all partitions".into())
    } else {
        link_chip(partition.link(), "See its mosaic".into())
    };
    let growth = html! { <>{ long(joined(partition.growth(), " ")) }{ elsewhere }</> };
    let least =
        facts.representative.as_ref().map(|least| link_chip(view.show(least.clone()), least.to_string()));
    html! {
        <dl>
            { fact("Growth string", Report::explanation("growth"), growth) }
            { least.map(|least| fact("Representative", REPRESENTATIVE, least)) }
            { report_lines(&facts.lines, |_| true) }
            { fact("As a row", AS_A_ROW, as_a_row(view, partition, &facts.block_names)) }
        </dl>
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
    let generators = use_generators(view.list.group(), n);
    let answer = use_answer(AboutPartition {
        partition: (*partition).clone(),
        group: view.has_mosaics().then(|| view.list.group().into()),
        drawn: names(&[DRAWN, ELSEWHERE]),
    });
    let blocks = partition.blocks();
    let styles: Vec<AttrValue> = partition.growth().iter().map(|&block| block_class(block).into()).collect();
    // The partition in which each item has the block that `source` had.
    let moved = |source: &dyn Fn(usize) -> usize| {
        view.show(Partition::from_labels((0..n).map(|item| partition.growth()[source(item) % n])))
    };
    let apart = view.show(Partition::last(n));
    let together = view.show(Partition::first(n));
    let sounds = vec![("Blocks", Rc::new(sound(view, &view.shown())))];
    let edit = edit_with(view, typed);
    let Opener { button, onpaste, batch } = use_opener(opens(view));
    html! {
        <>
            <div {onpaste}>
                <Field label="Partition" placeholder="Type 014|235 or a growth string" value="" {edit}>{ button }</Field>
                { batch }
            </div>
            <Clock {dial} set={Rc::new(set_of(n, 0..n))} sounding={sounding.clone()} {onstroke} {styles}>
                { generator_arrows(dial, &generators) }
                { block_shapes(dial, &blocks) }
                { letters(dial, &partition) }
            </Clock>
            <div class="buttons"><Player {sounds} {onsound} />{ exports(view) }</div>
            <Staff sound={Rc::new(sound(view, &partition))} {sounding} />
            <div class="dial-options">
                { label_choice(dial, |dial| view.after(|view| view.dial = dial)) }
                { view.tempo_box() }
            </div>
            <p class="hint">{ PAINTING }</p>
            <div class="buttons" role="group" aria-label="Operations">
                { action(&address, "T+1", "Transpose up a step", moved(&|item| item + n - 1)) }
                { action(&address, "I", "Invert about 0", moved(&|item| n - item)) }
                { action(&address, "All apart", "Put each note in a block of its own", apart) }
                { action(&address, "All together", "Put all notes in one block", together) }
            </div>
            { block_list(dial, &blocks, answer.latest().map_or(&[], |facts| &facts.block_names)) }
            <div class={classes!("facts", answer.staleness())}>
                { answer.show_latest(|facts| fact_list(view, &partition, facts)) }
            </div>
        </>
    }
}
