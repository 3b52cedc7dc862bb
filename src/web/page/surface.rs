//! A canvas that charts are drawn on.

use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::charts::{Drawing, Palette, SUBPIXELS, Size};

/// A canvas, with what is needed to keep it sharp and to leave it alone while nothing changes.
#[wasm_bindgen]
pub struct Surface {
    canvas: HtmlCanvasElement,
    size: Size,
    /// CSS pixels a layout pixel: more than one in presentation mode.
    scale: f64,
    /// Device pixels a CSS pixel.
    density: f64,
    palette: Palette,
    shown: Option<Drawing>,
}

#[wasm_bindgen]
impl Surface {
    /// A surface that has yet to be fitted.
    #[wasm_bindgen(constructor)]
    pub fn new(canvas: HtmlCanvasElement) -> Self {
        let (scale, density) = (1.0, 1.0);
        Self { canvas, size: (1.0, 1.0), scale, density, palette: Palette::LIGHT, shown: None }
    }

    /// Sets the size in CSS pixels and the look, which blanks the canvas.
    pub fn fit(&mut self, width: f64, height: f64, density: f64, scale: f64, dark: bool) {
        self.canvas.set_width((width * density).round().max(1.0) as u32);
        self.canvas.set_height((height * density).round().max(1.0) as u32);
        (self.size, self.scale, self.density) = ((width / scale, height / scale), scale, density);
        self.palette = palette(dark);
        self.shown = None;
    }
}

impl Surface {
    /// The size in layout pixels.
    pub fn size(&self) -> Size {
        self.size
    }

    pub fn palette(&self) -> &Palette {
        &self.palette
    }

    /// A place in CSS pixels, in layout pixels.
    pub fn to_layout(&self, x: f64, y: f64) -> (f64, f64) {
        (x / self.scale, y / self.scale)
    }

    /// A place in layout pixels, in CSS pixels.
    pub fn to_css(&self, (x, y): (f64, f64)) -> (f64, f64) {
        (x * self.scale, y * self.scale)
    }

    /// Draws, unless the same is there already.
    pub fn show(&mut self, drawing: Drawing) {
        if self.shown.as_ref() != Some(&drawing) {
            // A canvas that refuses, having lost its context, is tried again next time.
            self.shown = self.paint(&drawing).map(|()| drawing);
        }
    }

    fn paint(&self, drawing: &Drawing) -> Option<()> {
        let context: CanvasRenderingContext2d =
            self.canvas.get_context("2d").ok()??.unchecked_into();
        context.set_transform(1.0 / SUBPIXELS, 0.0, 0.0, 1.0 / SUBPIXELS, 0.0, 0.0).ok()?;
        context.set_line_join("round");
        let mut backend = CanvasBackend::with_canvas_object(self.canvas.clone())?;
        drawing.render(&mut backend, self.density * self.scale).ok()
    }
}

pub fn palette(dark: bool) -> Palette {
    if dark { Palette::DARK } else { Palette::LIGHT }
}
