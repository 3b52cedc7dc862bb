//! A list of shapes, and its rendering on a plotters backend.
//!
//! Keeping the list lets the page skip a chart that has not changed, and compiles the layout code
//! once for all backends.

use plotters::prelude::{DrawingBackend, SVGBackend};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color as _, FontDesc, FontFamily, FontStyle, FontTransform};
use plotters_backend::DrawingErrorKind;

use super::Color;
use super::text::{TEXT_SIZE, fitted, printable, text_width};

/// Backends take whole coordinates, so a pixel is divided to keep curves smooth.
pub const SUBPIXELS: f64 = 4.0;

/// The size of a name that would not fit otherwise.
const SMALL_TEXT_SIZE: f64 = 11.0;
/// A rectangle up to this thin is a line.
const THICKEST_RULE: f64 = 2.5;

const FONTS: &str = "Inter, system-ui, Helvetica, Arial, sans-serif";
/// plotters' SVG backend divides every font size by this.
const SVG_FONT_DIVISOR: f64 = 1.24;

/// Width and height in layout pixels.
pub type Size = (f64, f64);
/// A place in layout pixels, from the top left.
pub(super) type At = (f64, f64);

/// Which part of a text lies at its place. Text is always centred vertically.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Align {
    Left,
    Center,
    Right,
    /// Centred, and read from the bottom up.
    Upright,
}

#[derive(Clone, Debug, PartialEq)]
enum Shape {
    Rect(At, At),
    Path(Vec<At>, f64),
    Polygon(Vec<At>),
    Disc(At, f64),
    Ring(At, f64, f64),
    Text { text: String, at: At, align: Align, size: f64, bold: bool },
}

/// A finished chart.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Drawing {
    size: Size,
    shapes: Vec<(Shape, Color)>,
}

impl Drawing {
    pub(super) fn new(size: Size, background: Color) -> Self {
        Self { size, shapes: vec![(Shape::Rect((0.0, 0.0), size), background)] }
    }

    pub(super) fn width(&self) -> f64 {
        self.size.0
    }

    /// A filled rectangle, snapped to whole pixels and at least one wide and high.
    pub(super) fn rect(&mut self, top_left: At, bottom_right: At, color: Color) {
        self.shapes.push((Shape::Rect(top_left, bottom_right), color));
    }

    /// A sharp horizontal or vertical line.
    pub(super) fn rule(&mut self, from: At, to: At, width: f64, color: Color) {
        let (dx, dy) = if from.0 == to.0 { (width / 2.0, 0.0) } else { (0.0, width / 2.0) };
        let top_left = (from.0.min(to.0) - dx, from.1.min(to.1) - dy);
        self.rect(top_left, (from.0.max(to.0) + dx, from.1.max(to.1) + dy), color);
    }

    pub(super) fn outline(&mut self, (left, top): At, (right, bottom): At, width: f64, ink: Color) {
        let corners = vec![(left, top), (right, top), (right, bottom), (left, bottom), (left, top)];
        self.path(corners, width, ink);
    }

    pub(super) fn path(&mut self, corners: Vec<At>, width: f64, color: Color) {
        if corners.len() > 1 {
            self.shapes.push((Shape::Path(corners, width), color));
        }
    }

    pub(super) fn dashed(&mut self, corners: &[At], width: f64, color: Color) {
        const DASH: f64 = 6.0;
        const PERIOD: f64 = 10.0;
        let mut travelled = 0.0;
        for pair in corners.windows(2) {
            let (from, (dx, dy)) = (pair[0], (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1));
            let length = dx.hypot(dy);
            let at = |along: f64| (from.0 + dx * along / length, from.1 + dy * along / length);
            let mut start = -(travelled % PERIOD);
            while start < length {
                let (first, last) = (start.max(0.0), (start + DASH).min(length));
                if first < last {
                    self.path(vec![at(first), at(last)], width, color);
                }
                start += PERIOD;
            }
            travelled += length;
        }
    }

    /// An outlined, hatched box. The hatching is one path that turns along the outline.
    pub(super) fn hatch(&mut self, (left, top): At, (right, bottom): At, color: Color) {
        const PITCH: f64 = 6.0;
        let (width, height) = (right - left, bottom - top);
        let mut path =
            vec![(left, top), (right, top), (right, bottom), (left, bottom), (left, top)];
        for line in 1..((width + height) / PITCH).ceil() as u32 {
            let reach = f64::from(line) * PITCH;
            let low = (left + (reach - height).max(0.0), top + reach.min(height));
            let high = (left + reach.min(width), top + (reach - width).max(0.0));
            let (from, to, corner) = match line % 2 {
                0 => (low, high, (left, bottom)),
                _ => (high, low, (right, top)),
            };
            if path.last().is_some_and(|last| last.0 != from.0 && last.1 != from.1) {
                path.push(corner);
            }
            path.extend([from, to]);
        }
        self.path(path, 1.0, color);
    }

    pub(super) fn polygon(&mut self, corners: Vec<At>, color: Color) {
        self.shapes.push((Shape::Polygon(corners), color));
    }

    pub(super) fn disc(&mut self, center: At, radius: f64, color: Color) {
        self.shapes.push((Shape::Disc(center, radius), color));
    }

    pub(super) fn ring(&mut self, center: At, radius: f64, width: f64, color: Color) {
        self.shapes.push((Shape::Ring(center, radius, width), color));
    }

    pub(super) fn text(&mut self, text: &str, at: At, align: Align, color: Color) {
        self.write(text, at, align, (TEXT_SIZE, false), color);
    }

    pub(super) fn bold(&mut self, text: &str, at: At, align: Align, color: Color) {
        self.write(text, at, align, (TEXT_SIZE, true), color);
    }

    /// A name in the middle of a box: smaller, upright or cut short if it has to be.
    pub(super) fn name(&mut self, name: &str, (left, top): At, (right, bottom): At, color: Color) {
        let (width, height, shrink) = (right - left, bottom - top, SMALL_TEXT_SIZE / TEXT_SIZE);
        let upright = if width >= SMALL_TEXT_SIZE { height - 2.0 } else { 0.0 };
        let (size, align, room) = if text_width(name) <= width - 2.0 {
            (TEXT_SIZE, Align::Center, width)
        } else if text_width(name) * shrink <= width || width >= upright {
            (SMALL_TEXT_SIZE, Align::Center, width / shrink)
        } else {
            (SMALL_TEXT_SIZE, Align::Upright, upright / shrink)
        };
        if let Some(name) = fitted(name, room) {
            self.write(
                &name,
                (left + width / 2.0, top + height / 2.0),
                align,
                (size, false),
                color,
            );
        }
    }

    fn write(&mut self, text: &str, at: At, align: Align, (size, bold): (f64, bool), ink: Color) {
        self.shapes.push((Shape::Text { text: printable(text), at, align, size, bold }, ink));
    }

    /// Renders at `ratio` device pixels a layout pixel, in coordinates of 1/[`SUBPIXELS`] device
    /// pixel.
    pub fn render<B: DrawingBackend>(
        &self,
        backend: &mut B,
        ratio: f64,
    ) -> Result<(), DrawingErrorKind<B::ErrorType>> {
        self.render_with_fonts(backend, ratio, 1.0)
    }

    /// The drawing as an SVG document.
    pub fn to_svg(&self) -> String {
        let (width, height) = (self.size.0.round(), self.size.1.round());
        let fine = ((width * SUBPIXELS) as u32, (height * SUBPIXELS) as u32);
        let mut svg = String::new();
        // Writing to a string cannot fail.
        let _ = self.render_with_fonts(
            &mut SVGBackend::with_string(&mut svg, fine),
            1.0,
            SVG_FONT_DIVISOR,
        );
        let shown = format!(r#"width="{width}" height="{height}" stroke-linejoin="round""#);
        svg.replacen(&format!(r#"width="{}" height="{}""#, fine.0, fine.1), &shown, 1)
    }

    fn render_with_fonts<B: DrawingBackend>(
        &self,
        backend: &mut B,
        ratio: f64,
        font_factor: f64,
    ) -> Result<(), DrawingErrorKind<B::ErrorType>> {
        let unit = SUBPIXELS as i32;
        let fine = |length: f64| (length * ratio * SUBPIXELS).round();
        let place = |&(x, y): &At| (fine(x) as i32, fine(y) as i32);
        let snap = |length: f64| (length * ratio).round() as i32 * unit;
        // Lines of one thickness get the same number of pixels, wherever they fall.
        let far_edge = |near: f64, far: f64| {
            let edge =
                if far - near <= THICKEST_RULE { snap(near) + snap(far - near) } else { snap(far) };
            edge.max(snap(near) + unit)
        };
        for (shape, color) in &self.shapes {
            let stroke = |width: f64| color.stroke_width(fine(width) as u32);
            match shape {
                Shape::Rect(from, to) => {
                    let to = (far_edge(from.0, to.0), far_edge(from.1, to.1));
                    backend.draw_rect((snap(from.0), snap(from.1)), to, color, true)?;
                }
                Shape::Path(corners, width) => {
                    backend.draw_path(corners.iter().map(place), &stroke(*width))?;
                }
                Shape::Polygon(corners) => {
                    backend.fill_polygon(corners.iter().map(place), color)?;
                }
                Shape::Disc(center, radius) => {
                    backend.draw_circle(place(center), fine(*radius) as u32, color, true)?;
                }
                Shape::Ring(center, radius, width) => {
                    let radius = fine(*radius) as u32;
                    backend.draw_circle(place(center), radius, &stroke(*width), false)?;
                }
                Shape::Text { text, at, align, size, bold } => {
                    let weight = if *bold { FontStyle::Bold } else { FontStyle::Normal };
                    let size = fine(*size) * font_factor;
                    let (across, turn) = match align {
                        Align::Left => (HPos::Left, FontTransform::None),
                        Align::Center => (HPos::Center, FontTransform::None),
                        Align::Right => (HPos::Right, FontTransform::None),
                        Align::Upright => (HPos::Center, FontTransform::Rotate270),
                    };
                    let font = FontDesc::new(FontFamily::Name(FONTS), size, weight).transform(turn);
                    let style = font.color(color).pos(Pos::new(across, VPos::Center));
                    backend.draw_text(text, &style, (snap(at.0), snap(at.1)))?;
                }
            }
        }
        backend.present()
    }
}
