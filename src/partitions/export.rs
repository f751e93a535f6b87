//! A partition as a picture, as sound, and as a link.

use super::Partition;
use crate::formats::dial::block_letter;
use crate::formats::svg::{self, ACCENT};
use crate::formats::{Dial, Sound};
use crate::numbers::joined;
use crate::text::Link;

const COLOURS: [&str; 6] = [ACCENT, "#b55a00", "#6a54b0", "#b23a72", "#2563a8", "#5f6f12"];

impl Partition {
    /// Each block as a polygon on a clock, with its letter beside its notes, as an SVG file.
    pub fn svg(&self, dial: Dial) -> String {
        let dial = dial.fitted(self.growth().len().max(1));
        let mut drawing = Vec::new();
        for (index, block) in self.blocks().into_iter().enumerate() {
            let colour = COLOURS[index % COLOURS.len()];
            let style = format!(r#"fill="{colour}" fill-opacity="0.1" stroke="{colour}" stroke-width="1.5""#);
            let points = dial.polygon(&block);
            drawing.push(format!(r#"<polygon points="{points}" {style} stroke-linejoin="round"/>"#));
            let letter = block_letter(index);
            for (x, y) in block.iter().map(|&note| dial.beside(note)) {
                drawing.push(format!(
                    r#"<text x="{x}" y="{y}" dy="0.35em" font-size="9" fill="{colour}">{letter}</text>"#
                ));
            }
        }
        svg::picture(dial, self, &[], drawing)
    }

    /// Its blocks one after another, each as a chord from middle C up.
    pub fn sound(&self) -> Sound {
        let blocks = self.blocks().into_iter().enumerate();
        let notes = blocks.flat_map(|(turn, block)| block.into_iter().map(move |note| (turn, note, note)));
        Sound::of_notes(self.growth().len(), 6, notes)
    }

    /// The link to the page that shows it among the mosaics of its type.
    pub fn link(&self) -> Link {
        let list =
            Link::to("mosaics").with("n", self.growth().len()).with("type", joined(self.block_type(), ","));
        list.with("partition", joined(self.growth(), ","))
    }
}
