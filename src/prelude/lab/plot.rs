//! Measurements as a log-log plot in SVG. The chart is drawn on linear axes, in decimal logarithms.

use std::io;

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint};
use plotters::prelude::*;

use super::{legend, printable};

const SIZE: (u32, u32) = (860, 560);
const FONT: (&str, u32) = ("sans-serif", 18);
/// A name is cut to this many characters, so that the legend leaves the curves in view.
const LONGEST_LABEL: usize = 70;

/// Okabe and Ito's colours, which stay apart for colour-blind readers.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

type Curve<'a> = (&'a str, Vec<(f64, f64)>);

pub(super) fn svg(unit: &str, curves: &[Curve]) -> io::Result<String> {
    let logarithms = |points: &[(f64, f64)]| {
        points.iter().map(|(x, y)| (x.log10(), y.log10())).filter(|(x, y)| x.is_finite() && y.is_finite()).collect()
    };
    let curves: Vec<Curve> = curves.iter().map(|(name, points)| (*name, logarithms(points))).collect();
    if curves.iter().all(|(_, points)| points.is_empty()) {
        return Err(io::Error::other("a log-log plot needs a positive value at a positive size, and there is none"));
    }
    let mut text = String::new();
    draw(&mut text, unit, &curves).map_err(io::Error::other)?;
    Ok(text)
}

fn draw(text: &mut String, unit: &str, curves: &[Curve]) -> Result<(), DrawingAreaErrorKind<io::Error>> {
    let points = || curves.iter().flat_map(|(_, points)| points);
    let (across, up) = (Axis::around(points().map(|point| point.0)), Axis::around(points().map(|point| point.1)));
    let area = SVGBackend::with_string(text, SIZE).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .margin(24)
        .x_label_area_size(48)
        .y_label_area_size(84)
        .build_cartesian_2d(across, up)?;
    chart
        .configure_mesh()
        .x_desc("size")
        .y_desc(printable(unit))
        .x_label_formatter(&|log| tick_label(*log))
        .y_label_formatter(&|log| tick_label(*log))
        .label_style(FONT)
        .bold_line_style(BLACK.mix(0.12))
        .light_line_style(TRANSPARENT)
        .draw()?;
    let mut entries = Vec::new();
    for (index, (name, points)) in curves.iter().enumerate() {
        let colour = COLOURS[index % COLOURS.len()];
        let line = colour.stroke_width(2);
        // Once the colours repeat, the marks are hollow.
        let mark = if index < COLOURS.len() { colour.filled() } else { line };
        chart.draw_series(LineSeries::new(points.iter().copied(), line))?;
        chart.draw_series(points.iter().map(|&point| Circle::new(point, 4, mark)))?;
        entries.push(legend::Entry { label: legend_label(name), line, mark });
    }
    legend::draw(&chart.plotting_area().strip_coord_spec(), FONT, &entries)?;
    area.present()
}

fn legend_label(name: &str) -> String {
    let name = printable(name);
    name.char_indices().nth(LONGEST_LABEL).map_or_else(|| name.clone(), |(end, _)| format!("{}…", &name[..end]))
}

/// A tick's number, which has one significant digit.
fn tick_label(log: f64) -> String {
    let exponent = (log + 1e-9).floor();
    let digit = 10f64.powf(log - exponent).round();
    if (-3.0..6.0).contains(&exponent) {
        format!("{:.*}", (-exponent).max(0.0) as usize, digit * 10f64.powf(exponent))
    } else {
        format!("{digit}e{exponent}")
    }
}

/// A range of logarithms, with ticks at round numbers.
struct Axis(std::ops::Range<f64>);

impl Axis {
    /// The values with a margin, and wide enough for two ticks.
    fn around(logs: impl Iterator<Item = f64>) -> Self {
        let (low, high) = logs.fold((f64::MAX, f64::MIN), |(low, high), log| (low.min(log), high.max(log)));
        let margin = (0.04 * (high - low)).max((0.75 - (high - low)) / 2.0);
        Self(low - margin..high + margin)
    }
}

impl Ranged for Axis {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, log: &f64, (from, to): (i32, i32)) -> i32 {
        from + (f64::from(to - from) * (log - self.0.start) / (self.0.end - self.0.start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        let decades = self.0.end - self.0.start;
        let digits: &[f64] = if decades < 4.0 { &[1.0, 2.0, 5.0] } else { &[1.0] };
        (self.0.start.floor() as i32..=self.0.end.ceil() as i32)
            .step_by((decades / 12.0).ceil() as usize)
            .flat_map(|exponent| digits.iter().map(move |digit| f64::from(exponent) + digit.log10()))
            .filter(|log| self.0.contains(log))
            .collect()
    }

    fn range(&self) -> std::ops::Range<f64> {
        self.0.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::{svg, tick_label};

    #[test]
    fn names_stay_text() {
        let text = svg("seconds", &[("<b>&\u{1}", vec![(1.0, 2.0), (10.0, 300.0)])]).unwrap();
        assert!(text.contains("&lt;b&gt;&amp;") && !text.contains("<b>") && !text.contains('\u{1}'));
    }

    #[test]
    fn one_point_is_enough_and_none_is_not() {
        assert!(svg("count", &[("a", vec![(3.0, 3.0)]), ("b", vec![])]).unwrap().contains("<circle"));
        assert!(svg("count", &[("a", vec![(1.0, 0.0), (1.0, f64::INFINITY)])]).is_err());
    }

    #[test]
    fn ticks_read_as_round_numbers() {
        let labels = [2e-6, 0.005, 1.0, 500.0, 1e5, 1e6].map(|value: f64| tick_label(value.log10()));
        assert_eq!(labels, ["2e-6", "0.005", "1", "500", "100000", "1e6"]);
    }
}
