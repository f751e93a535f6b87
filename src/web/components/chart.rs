//! A line chart of counts, drawn by plotters.

use num_bigint::BigUint;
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

fn draw(props: &Props, is_log: bool, svg: &mut String) -> Option<()> {
    let points = || props.series.iter().flat_map(|series| &series.points);
    let scaled = |y: f64| if is_log { y } else { 10f64.powf(y) };
    let (left, right) = (points().map(|point| point.0).min()?, points().map(|point| point.0).max()?);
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
    let font = ("sans-serif", 15).into_font().color(&TEXT);
    let mut mesh = chart.configure_mesh();
    mesh.disable_x_mesh()
        .max_light_lines(1)
        .light_line_style(TRANSPARENT)
        .bold_line_style(GRID)
        .axis_style(GRID)
        .x_labels(8)
        .y_labels(6);
    mesh.label_style(font.clone())
        .axis_desc_style(font)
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
