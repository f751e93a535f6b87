//! The clock as a picture that stands alone.

use super::dial::{Dial, Label, RADIUS, VIEW_BOX, block_letter};
use crate::partitions::Partition;
use crate::rows::Row;
use crate::sets::PcSet;

const ACCENT: &str = "#0f6b63";
const INK: &str = "#22282b";
const LINE: &str = "#9aa3a3";

fn axes(path: String) -> String {
    format!(r#"<path d="{path}" stroke="{LINE}" stroke-width="0.8" stroke-dasharray="4 3"/>"#)
}

pub(crate) fn clock(dial: Dial, set: &PcSet) -> String {
    let style = format!(
        r#"fill="{ACCENT}" fill-opacity="0.14" stroke="{ACCENT}" stroke-width="1.5" stroke-linejoin="round""#
    );
    picture(
        dial,
        set,
        set,
        vec![axes(dial.axes(set)), format!(r#"<polygon points="{}" {style}/>"#, dial.polygon(set))],
    )
}

/// The row's path, with its first note filled.
pub(crate) fn row(dial: Dial, row: &Row) -> String {
    let path = format!(
        r#"<path d="{}" fill="none" stroke="{ACCENT}" stroke-width="1.3" stroke-linejoin="round"/>"#,
        dial.path(row.notes())
    );
    picture(
        dial,
        row,
        &PcSet::reduced(dial.n, [row.notes()[0]]),
        vec![format!(r#"<g fill="none">{}</g>"#, axes(dial.row_axes(row))), path],
    )
}

/// Each block as a polygon, with its letter beside its notes.
pub(crate) fn partition(dial: Dial, partition: &Partition) -> String {
    const COLOURS: [&str; 6] = [ACCENT, "#b55a00", "#6a54b0", "#b23a72", "#2563a8", "#5f6f12"];
    let mut drawing = Vec::new();
    for (index, block) in partition.blocks().into_iter().enumerate() {
        let (colour, points) =
            (COLOURS[index % COLOURS.len()], dial.polygon(&PcSet::reduced(dial.n, block.iter().copied())));
        drawing.push(format!(r#"<polygon points="{points}" fill="{colour}" fill-opacity="0.1" stroke="{colour}" stroke-width="1.5" stroke-linejoin="round"/>"#));
        let letter = |(x, y)| {
            format!(
                r#"<text x="{x}" y="{y}" dy="0.35em" font-size="9" fill="{colour}">{}</text>"#,
                block_letter(index)
            )
        };
        drawing.extend(block.iter().map(|&note| letter(dial.beside(note))));
    }
    picture(dial, partition, &PcSet::reduced(dial.n, []), drawing)
}

/// The points, with those of `set` filled, over a drawing. All text is made from numbers, so nothing needs escaping.
fn picture(dial: Dial, title: impl std::fmt::Display, set: &PcSet, drawing: Vec<String>) -> String {
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{VIEW_BOX}" width="520" height="520" font-family="sans-serif" text-anchor="middle">"#
        ),
        format!("<title>{title} in Z{}</title>", dial.n),
        r#"<rect x="-50%" y="-50%" width="100%" height="100%" fill="white"/>"#.into(),
        format!(r#"<circle r="{RADIUS}" fill="none" stroke="{LINE}" stroke-width="0.6"/>"#),
    ];
    lines.extend(drawing);
    for pc in set.complement().pcs().iter().chain(set.pcs()).copied() {
        let ((x, y), radius) = (dial.point(pc), dial.point_radius(set.contains(pc)));
        let (fill, stroke) = if set.contains(pc) { (ACCENT, ACCENT) } else { ("white", LINE) };
        lines.push(format!(
            r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}" stroke="{stroke}" stroke-width="0.6"/>"#
        ));
    }
    for Label { pc, text, at: (x, y), size } in dial.labels_for(set) {
        let fill = if set.contains(pc) && dial.has_labels_inside() { "white" } else { INK };
        lines.push(format!(
            r#"<text x="{x}" y="{y}" dy="0.35em" font-size="{size}" fill="{fill}">{text}</text>"#
        ));
    }
    lines.join("\n") + "\n</svg>\n"
}
