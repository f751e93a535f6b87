//! The clock as a picture that stands alone.

use super::dial::{Dial, Label, RADIUS, VIEW_BOX};
use crate::orbits::subsets::others;

pub(crate) const ACCENT: &str = "#0f6b63";
const INK: &str = "#22282b";
const LINE: &str = "#9aa3a3";

/// Dashed lines along a path.
pub(crate) fn axes(path: &str) -> String {
    format!(r#"<path d="{path}" stroke="{LINE}" stroke-width="0.8" stroke-dasharray="4 3"/>"#)
}

/// The points, with those of the ascending `set` filled, over a drawing. All text is made from numbers, so nothing needs escaping.
pub(crate) fn picture(
    dial: Dial,
    title: impl std::fmt::Display,
    set: &[usize],
    drawing: Vec<String>,
) -> String {
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{VIEW_BOX}" width="520" height="520" font-family="sans-serif" text-anchor="middle">"#
        ),
        format!("<title>{title} in {}</title>", dial.period.divided(dial.n)),
        r#"<rect x="-50%" y="-50%" width="100%" height="100%" fill="white"/>"#.into(),
        format!(r#"<circle r="{RADIUS}" fill="none" stroke="{LINE}" stroke-width="0.6"/>"#),
    ];
    lines.extend(drawing);
    for pc in others(dial.n, set).iter().chain(set).copied() {
        let (x, y) = dial.point(pc);
        let radius = dial.point_radius(set.contains(&pc));
        let (fill, stroke) = if set.contains(&pc) { (ACCENT, ACCENT) } else { ("white", LINE) };
        lines.push(format!(
            r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}" stroke="{stroke}" stroke-width="0.6"/>"#
        ));
    }
    for Label { pc, text, at: (x, y), size } in dial.labels_for(set) {
        let fill = if set.contains(&pc) && dial.has_labels_inside() { "white" } else { INK };
        lines.push(format!(
            r#"<text x="{x}" y="{y}" dy="0.35em" font-size="{size}" fill="{fill}">{text}</text>"#
        ));
    }
    lines.join("\n") + "\n</svg>\n"
}
