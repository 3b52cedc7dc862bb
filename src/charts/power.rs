//! The power that a schedule draws over time. The area under it is the energy.

use super::drawing::{Align, At, Drawing};
use super::text::text_width;
use super::{Bar, Color, Frame, Lane, Palette, grouped};
use crate::front::choice::figure;
use crate::model::Machine;

/// The most that the machine can draw, in kW.
pub(super) fn peak_kw(machine: &Machine) -> f64 {
    let conversions = machine.levels().iter().map(|level| level.conversion);
    machine.power_kw() * conversions.fold(machine.idle_factor(), f64::max)
}

pub(super) fn short_label(value: f64) -> String {
    if value < 10.0 { figure(value) } else { grouped(value, 0) }
}

/// The ticks are the levels' own powers, as many as have room.
pub(super) fn draw_power_axis(
    drawing: &mut Drawing,
    machine: &Machine,
    frame: &Frame,
    palette: &Palette,
) {
    const LINE_HEIGHT: f64 = 14.0;
    let levels = machine.levels().iter().map(|level| machine.power_kw() * level.conversion);
    let mut ticks: Vec<(f64, String)> = Vec::new();
    for kw in [0.0, peak_kw(machine)].into_iter().chain(levels) {
        if ticks.iter().all(|&(other, _)| (frame.y(other) - frame.y(kw)).abs() >= LINE_HEIGHT) {
            ticks.push((kw, short_label(kw)));
        }
    }
    let fits = text_width("Power, kW") <= frame.bottom - frame.top + 8.0;
    frame.draw_up_at(drawing, palette, if fits { "Power, kW" } else { "kW" }, ticks);
}

/// Draws power profiles within a frame.
pub(super) struct PowerPainter<'a> {
    pub drawing: &'a mut Drawing,
    pub machine: &'a Machine,
    pub frame: Frame,
    pub palette: &'a Palette,
}

impl PowerPainter<'_> {
    /// One schedule's profile, before the shadow of another's that it is compared with.
    pub fn draw(&mut self, lane: &Lane, compared: Option<&Lane>, lit_job: Option<usize>) {
        let (frame, palette) = (self.frame, self.palette);
        for bar in compared.iter().flat_map(|lane| lane.visible(&frame)) {
            if in_view(&bar, &frame) {
                self.fill(&bar, palette.tint(palette.accent, 0.14));
            }
        }
        let end = self.x(lane.makespan());
        let mut clock = frame.left;
        for bar in lane.visible(&frame).iter().filter(|bar| in_view(bar, &frame)) {
            self.idle_between(clock, self.x(bar.start));
            self.fill(bar, palette.tint(palette.level(self.machine, bar.level), 0.55));
            clock = self.x(bar.end);
        }
        self.idle_between(clock, end);
        self.outline(lane);
        let mut bars = lane.bars.iter().filter(|bar| in_view(bar, &frame));
        if let Some(bar) = bars.find(|bar| Some(bar.job) == lit_job) {
            self.fill(bar, palette.level(self.machine, bar.level));
            let (top_left, bottom_right) = self.corners(bar);
            self.drawing.outline(top_left, bottom_right, 2.0, palette.text);
        }
        self.name_area(lane, compared);
    }

    fn x(&self, minutes: f64) -> f64 {
        self.frame.x(minutes).clamp(self.frame.left, self.frame.right)
    }

    fn y(&self, factor: f64) -> f64 {
        self.frame.y(self.machine.power_kw() * factor)
    }

    fn idle(&self) -> f64 {
        self.y(self.machine.idle_factor())
    }

    fn corners(&self, bar: &Bar) -> (At, At) {
        let top = self.y(self.machine.levels()[bar.level].conversion);
        ((self.x(bar.start), top), (self.x(bar.end), self.frame.bottom))
    }

    fn fill(&mut self, bar: &Bar, color: Color) {
        let (top_left, bottom_right) = self.corners(bar);
        self.drawing.rect(top_left, bottom_right, color);
    }

    fn idle_between(&mut self, left: f64, right: f64) {
        if right - left >= 1.0 {
            let fill = self.palette.tint(self.palette.axis, 0.7);
            self.drawing.rect((left, self.idle()), (right, self.frame.bottom), fill);
        }
    }

    fn outline(&mut self, lane: &Lane) {
        let (frame, idle) = (self.frame, self.idle());
        let (mut profile, mut clock) = (vec![(frame.left, idle)], frame.left);
        for bar in lane.visible(&frame).iter().filter(|bar| in_view(bar, &frame)) {
            let ((left, top), (right, _)) = self.corners(bar);
            if left - clock >= 1.0 {
                profile.extend([(clock, idle), (left, idle)]);
            }
            profile.extend([(left, top), (right, top)]);
            clock = right;
        }
        // An outline would bury the colours of bars only a few pixels wide.
        if (profile.len() as f64) < (frame.right - frame.left) / 3.0 && clock > frame.left {
            profile.push((clock, frame.bottom));
            self.drawing.path(profile, 1.0, self.palette.muted);
        }
    }

    /// In the top right corner, unless a profile reaches into it.
    fn name_area(&mut self, lane: &Lane, compared: Option<&Lane>) {
        let (frame, label) = (self.frame, format!("Area: {} kWh", short_label(lane.kwh)));
        let (left, middle) = (frame.right - text_width(&label) - 4.0, frame.top + 9.0);
        let bars = [lane].into_iter().chain(compared).flat_map(|lane| &lane.bars);
        let tops = bars.filter(|bar| in_view(bar, &frame) && self.x(bar.end) > left);
        if tops.map(|bar| self.corners(bar).0.1).fold(self.idle(), f64::min) > middle + 8.0 {
            let background = self.palette.background;
            self.drawing.rect((left, middle - 8.0), (frame.right, middle + 8.0), background);
            self.drawing.text(&label, (frame.right, middle), Align::Right, self.palette.text);
        }
    }
}

fn in_view(bar: &Bar, frame: &Frame) -> bool {
    bar.start <= frame.across.high && bar.end >= frame.across.low
}
