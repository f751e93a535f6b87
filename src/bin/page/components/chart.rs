//! Charts, drawn by plotters: lines of counts, and bars.

use orbitone::BigUint;
use plotters::chart::MeshStyle;
use plotters::prelude::*;
use yew::prelude::{AttrValue, Html, Properties, function_component, html};

use crate::numbers::{log10, raised, thousands};

/// Plotters writes colours as hex. `charts.css` replaces these with those of the theme.
const TEXT: RGBColor = RGBColor(0, 0, 0x10);
const GRID: RGBColor = RGBColor(0, 0, 0x20);

fn series_colour(index: usize) -> RGBColor {
    RGBColor(0, 0, 1 + (index % 4) as u8)
}

/// Counts up to this power of ten get a linear scale.
const LINEAR_UP_TO: f64 = 2.7;

#[derive(Clone, PartialEq)]
pub(crate) struct Series {
    pub name: String,
    /// Each x with the logarithm of its count.
    points: Vec<(usize, f64)>,
}

impl Series {
    pub(crate) fn new<'a>(name: String, counts: impl Iterator<Item = (usize, &'a BigUint)>) -> Self {
        Self {
            name,
            points: counts.map(|(x, count)| (x, log10(count))).filter(|(_, y)| y.is_finite()).collect(),
        }
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub title: AttrValue,
    pub x_name: &'static str,
    pub series: Vec<Series>,
    #[prop_or_default]
    pub is_logarithmic: bool,
}

fn power_of_ten(exponent: f64) -> String {
    match exponent as u32 {
        small @ 0..=3 => thousands(10u32.pow(small)),
        large => format!("10{}", raised(large)),
    }
}

/// Level lines only, in the theme's colours.
fn plain<'m, 'a, 'b, X: Ranged, Y: Ranged, B: DrawingBackend>(
    mesh: &'m mut MeshStyle<'a, 'b, X, Y, B>,
) -> &'m mut MeshStyle<'a, 'b, X, Y, B> {
    let font = ("sans-serif", 15).into_font().color(&TEXT);
    // With no light lines at all, plotters never returns.
    mesh.disable_x_mesh()
        .max_light_lines(1)
        .light_line_style(TRANSPARENT)
        .bold_line_style(GRID)
        .axis_style(GRID);
    mesh.y_labels(6).label_style(font.clone()).axis_desc_style(font)
}

fn draw(props: &Props, is_log: bool, svg: &mut String) -> Option<()> {
    let points = || props.series.iter().flat_map(|series| &series.points);
    let scaled = |y: f64| if is_log { y } else { 10f64.powf(y) };
    let left = points().map(|point| point.0).min()?;
    let right = points().map(|point| point.0).max()?;
    let top = points().map(|point| scaled(point.1)).fold(1.0, f64::max);
    let area = SVGBackend::with_string(svg, (400, 290)).into_drawing_area();
    let mut builder = ChartBuilder::on(&area);
    builder.margin(12).x_label_area_size(34).y_label_area_size(40);
    let mut chart = builder.build_cartesian_2d(left..right.max(left + 1), 0.0..top * 1.05).ok()?;
    let y_label = |y: &f64| match (y.fract() == 0.0, is_log) {
        (false, _) => String::new(),
        (true, true) => power_of_ten(*y),
        (true, false) => format!("{y:.0}"),
    };
    plain(&mut chart.configure_mesh())
        .x_labels(8)
        .x_desc(props.x_name)
        .y_label_formatter(&y_label)
        .draw()
        .ok()?;
    for (index, series) in props.series.iter().enumerate() {
        let line = LineSeries::new(
            series.points.iter().map(|&(x, y)| (x, scaled(y))),
            series_colour(index).filled().stroke_width(2),
        );
        chart.draw_series(line.point_size(if series.points.len() <= 41 { 2 } else { 0 })).ok()?;
    }
    area.present().ok()
}

#[function_component(CountChart)]
pub(crate) fn count_chart(props: &Props) -> Html {
    let is_log = props.is_logarithmic
        || props.series.iter().flat_map(|series| &series.points).any(|point| point.1 > LINEAR_UP_TO);
    let mut svg = String::new();
    if draw(props, is_log, &mut svg).is_none() {
        return Html::default();
    }
    html! {
        <figure class="chart">
            // The markup holds numbers and this crate's own words only. Names are in the legend.
            <div role="img" aria-label={&props.title}>{ Html::from_html_unchecked(svg.into()) }</div>
            <figcaption>
                for (index, series) in props.series.iter().enumerate() {
                    <span class={format!("key series-{}", index % 4)}>{ &series.name }</span>
                }
                if is_log { <span>{ "logarithmic scale" }</span> }
            </figcaption>
        </figure>
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct BarProps {
    pub title: &'static str,
    /// Each name is a number or a ratio that this crate wrote.
    pub bars: Vec<(String, f64)>,
}

fn draw_bars(bars: &[(String, f64)], svg: &mut String) -> Option<()> {
    let reach = 1.15 * bars.iter().map(|(_, value)| value.abs()).fold(0.1, f64::max);
    let area = SVGBackend::with_string(svg, (400, 220)).into_drawing_area();
    let mut builder = ChartBuilder::on(&area);
    builder.margin(8).x_label_area_size(24).y_label_area_size(52);
    let mut chart = builder.build_cartesian_2d(-0.6..bars.len() as f64 - 0.4, -reach..reach).ok()?;
    let name = |x: &f64| {
        let bar = bars.get(x.round() as usize).filter(|_| (x - x.round()).abs() < 1e-6);
        bar.map_or_else(String::new, |(name, _)| name.clone())
    };
    plain(&mut chart.configure_mesh())
        .x_labels(bars.len().clamp(2, 12) + 1)
        .x_label_formatter(&name)
        .draw()
        .ok()?;
    let bar = |(x, &(_, value)): (u32, &(String, f64))| {
        let corners = [(f64::from(x) - 0.3, 0.0), (f64::from(x) + 0.3, value)];
        Rectangle::new(corners, series_colour(usize::from(value < 0.0)).filled())
    };
    chart.draw_series((0..).zip(bars).map(bar)).ok()?;
    area.present().ok()
}

#[function_component]
pub(crate) fn BarChart(props: &BarProps) -> Html {
    let mut svg = String::new();
    if draw_bars(&props.bars, &mut svg).is_none() {
        return Html::default();
    }
    html! {
        <figure class="chart">
            <div role="img" aria-label={props.title}>{ Html::from_html_unchecked(svg.into()) }</div>
            <figcaption>{ props.title }</figcaption>
        </figure>
    }
}
