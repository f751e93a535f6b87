//! The controls that choose the list.

use yew::prelude::*;

use super::Props;
use super::view::{Listed, View};
use crate::error::Result;
use crate::group::Group;
use crate::limits::SEQUENCE;
use crate::numbers::joined;
use crate::partitions::Partitions;
use crate::partitions::mosaics::Shape;
use crate::partitions::query::{MosaicSearch, block_classes, block_sizes};
use crate::text::search::number;
use crate::web::components::address::use_here;
use crate::web::components::controls::{Choice, action, picks};
use crate::web::components::field::Field;
use crate::web::components::group::GroupChoice;
use crate::web::pages::frame::{PageView, or_blank, unless_blank};

const GROUPS: &str = "What counts as the same: transpositions (T), inversions too (TI), or also \
    multiplications such as M5 (affine).";

fn set_blocks(view: &mut View, text: &str) -> Result<()> {
    let size = unless_blank(text, |text| Partitions::new(view.n())?.of_size(number(text)?))?
        .and_then(|list| list.size);
    match &mut view.listed {
        Listed::Partitions(list) => {
            (list.size, view.chosen) =
                (size, view.chosen.take().filter(|chosen| size.is_none_or(|size| size == chosen.size())))
        }
        Listed::Mosaics(search) => search.mosaics.shape = size.map_or(Shape::Any, Shape::Blocks),
    }
    Ok(())
}

fn set_type(search: &mut MosaicSearch, text: &str) -> Result<()> {
    let typed = unless_blank(text, |text| search.mosaics.clone().of_type(&block_sizes(text)?))?;
    search.mosaics.shape = typed.map_or(Shape::Any, |typed| typed.shape);
    Ok(())
}

#[function_component]
pub(super) fn Controls(Props { view }: &Props) -> Html {
    let address = use_here();
    let n = view.n();
    let edit =
        |change: fn(&mut MosaicSearch, &str) -> Result<()>| {
            view.edit(move |view, text| {
                if let Listed::Mosaics(search) = &mut view.listed { change(search, text) } else { Ok(()) }
            })
        };
    let (blocks, more) = match &view.listed {
        Listed::Partitions(list) => {
            let turned = |is_reversed| {
                Some(view.after(|view| view.listed = Listed::Partitions(Partitions { is_reversed, ..*list })))
            };
            (
                list.size,
                html! {
                    <Choice
                        label="Order"
                        options={picks([(false, "Forward"), (true, "Reverse")], &list.is_reversed, turned)}
                    />
                },
            )
        }
        Listed::Mosaics(search) => {
            let sizes = if let Shape::Type(sizes) = &search.mosaics.shape {
                joined(sizes, " ")
            } else {
                String::new()
            };
            let tropes = edit(|search, text| set_type(search, text).map(|()| search.classes.clear()))
                .emit(format!("{0} {0}", n / 2));
            let fields = html! {
                <>
                    <Field label="Their sizes" placeholder="4 4 4" value={sizes} edit={edit(set_type)} />
                    <Field
                        label="Their set classes" placeholder="3-3 | 0 4 8"
                        value={or_blank(search.classes_text(" | "))}
                        edit={edit(|search, text| block_classes(text, search.mosaics.n).map(|classes| search.classes = classes))}
                    />
                    <GroupChoice
                        group={search.mosaics.group.to_string()} help={GROUPS}
                        edit={edit(|search, text| Group::parse(text, search.mosaics.n).map(|group| search.mosaics.group = group))}
                    />
                    if let Ok(link) = tropes {
                        <div class="field end">
                            { action(&address, "Tropes", "The mosaics of two equal halves", link) }
                        </div>
                    }
                </>
            };
            (search.mosaics.shape.blocks(), fields)
        }
    };
    html! {
        <div class="controls">
            <div class="pair">
                <Field
                    label="n" hint="items" value={n.to_string()} range={(1, SEQUENCE)}
                    edit={view.edit(|view, text| view.set_n(number(text)?))}
                />
                <Field
                    label="Blocks" placeholder="any" value={or_blank(blocks)} range={(1, n)}
                    edit={view.edit(set_blocks)}
                />
            </div>
            { more }
        </div>
    }
}
