//! A legend that flows in rows above a chart.

use super::drawing::{Align, At, Drawing, Size};
use super::text::{fitted, text_width};
use super::{Frame, Palette};

const ROW_HEIGHT: f64 = 20.0;
const SAMPLE_WIDTH: f64 = 22.0;
const GAP: f64 = 14.0;
const MARGIN: f64 = 12.0;

/// Where a chart's title and legend entries go.
pub(super) struct Legend {
    title: Option<String>,
    /// Each label, with the centre of its sample.
    entries: Vec<(String, At)>,
    /// Where the chart can start.
    pub bottom: f64,
}

impl Legend {
    pub fn new<'a>(title: &str, labels: impl Iterator<Item = &'a str>, size: Size) -> Self {
        let title = fitted(title, (size.0 - 2.0 * MARGIN) / 1.1).filter(|title| !title.is_empty());
        let mut bottom = if title.is_some() { ROW_HEIGHT + MARGIN } else { 0.0 };
        let gap = if size.0 < Frame::NARROW { GAP / 3.0 } else { GAP };
        let mut x = f64::MAX;
        let entries = labels
            .map(|label| {
                let label = fitted(label, size.0 / 1.5).unwrap_or_default();
                let width = SAMPLE_WIDTH + text_width(&label);
                if x + width > size.0 {
                    (x, bottom) = (MARGIN, bottom + ROW_HEIGHT);
                }
                let center = (x + 8.0, bottom - ROW_HEIGHT / 2.0);
                x += width + gap;
                (label, center)
            })
            .collect();
        Self { title, entries, bottom }
    }

    /// Draws the text, and returns where each entry's sample is to go.
    pub fn draw(&self, drawing: &mut Drawing, palette: &Palette) -> Vec<At> {
        if let Some(title) = &self.title {
            drawing.bold(
                title,
                (MARGIN, MARGIN + ROW_HEIGHT / 2.0 - 3.0),
                Align::Left,
                palette.text,
            );
        }
        for (label, (x, y)) in &self.entries {
            drawing.text(label, (x + SAMPLE_WIDTH - 8.0, *y), Align::Left, palette.muted);
        }
        self.entries.iter().map(|&(_, center)| center).collect()
    }
}
