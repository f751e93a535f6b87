//! Pictures that stand alone.

use super::dial::{Dial, Label, RADIUS, VIEW_BOX};
use crate::named::named;
use crate::orbits::subsets::others;

pub(crate) const ACCENT: &str = "#0f6b63";
pub(crate) const INK: &str = "#22282b";
const LINE: &str = "#9aa3a3";

/// The ways to draw an object.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Picture {
    /// On a [`Dial`].
    #[default]
    Clock,
    /// On a [`Staff`](super::Staff).
    Staff,
    /// On a [`Keyboard`](super::Keyboard).
    Keyboard,
}

named!(Picture { Clock = "clock", Staff = "staff", Keyboard = "keyboard" });

fn escaped(text: &str) -> String {
    text.replace(char::is_control, " ").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// A drawing of this width and height, with a margin, on white.
pub(crate) fn sheet(title: &str, (width, height): (f64, f64), drawing: &str) -> String {
    let (width, height) = (width + 20.0, height + 20.0);
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="-10 -10 {width} {height}" width="{}" height="{}" font-family="sans-serif" color="{INK}">
<title>{}</title>
<rect x="-10" y="-10" width="{width}" height="{height}" fill="white"/>
{drawing}
</svg>
"#,
        2.0 * width,
        2.0 * height,
        escaped(title)
    )
}

/// One of the library's SVG files with some lines of text beneath it, the first in bold. A long line is cut.
pub fn captioned(svg: &str, lines: &[String]) -> String {
    let size = |name: &str| svg.split(&format!(" {name}=\"")).nth(1)?.split('"').next()?.parse::<f64>().ok();
    let Some((width, height)) = size("width").zip(size("height")) else { return svg.into() };
    let room = (width / 9.5) as usize;
    let line = |(place, text): (u8, &String)| {
        let cut: String = text.chars().take(room).chain(text.chars().nth(room).map(|_| '…')).collect();
        let weight = if place == 0 { "bold" } else { "normal" };
        let y = height + 14.0 + 24.0 * f64::from(place);
        format!("<text x=\"50%\" y=\"{y}\" font-weight=\"{weight}\">{}</text>\n", escaped(&cut))
    };
    let caption: String = (0..u8::MAX).zip(lines).map(line).collect();
    let height = height + 12.0 + 24.0 * lines.len() as f64;
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" height="{height}">
<rect width="100%" height="100%" fill="white"/>
{svg}<g font-family="sans-serif" font-size="15" text-anchor="middle" fill="{INK}">
{caption}</g>
</svg>
"#
    )
}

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
