//! A plot's legend. Plotters' own measures its text, and in a browser it asks the page for that, which a worker lacks.

use plotters::coord::Shift;
use plotters::prelude::*;

/// The distances, in pixels, from the plot's corner to the frame, and from there to the content.
const OFFSET: i32 = 5;
const MARGIN: i32 = 10;
/// The room for the sample of a curve.
const SAMPLE_WIDTH: i32 = 30;
/// In units of the font's size.
const LINE_HEIGHT: f64 = 1.25;
const TEXT_HEIGHT: f64 = 0.83;
const BYTE_WIDTH: f64 = 0.7 / 1.24 / 1.24;

pub(super) struct Entry {
    pub label: String,
    pub line: ShapeStyle,
    pub mark: ShapeStyle,
}

pub(super) fn draw<B: DrawingBackend>(
    area: &DrawingArea<B, Shift>,
    font: (&str, u32),
    entries: &[Entry],
) -> Result<(), DrawingAreaErrorKind<B::ErrorType>> {
    let pixels = |units: f64| (units * f64::from(font.1)).round() as i32;
    let (left, height) = (OFFSET + MARGIN, pixels(TEXT_HEIGHT));
    let top = |row: usize| left + pixels(row as f64 * LINE_HEIGHT);
    let longest = entries.iter().map(|entry| entry.label.len()).max().unwrap_or(0);
    let right = left + SAMPLE_WIDTH + pixels(longest as f64 * BYTE_WIDTH);
    let frame = [(OFFSET, OFFSET), (right + MARGIN, top(entries.len().saturating_sub(1)) + height + MARGIN)];
    area.draw(&Rectangle::new(frame, WHITE.mix(0.85).filled()))?;
    area.draw(&Rectangle::new(frame, BLACK.mix(0.3)))?;
    for (row, entry) in entries.iter().enumerate() {
        area.draw(&Text::new(entry.label.as_str(), (left + SAMPLE_WIDTH, top(row)), font))?;
    }
    for (row, &Entry { line, mark, .. }) in entries.iter().enumerate() {
        let at = EmptyElement::at((left, top(row) + height / 2));
        area.draw(&(at + PathElement::new([(0, 0), (20, 0)], line) + Circle::new((10, 0), 4, mark)))?;
    }
    Ok(())
}
