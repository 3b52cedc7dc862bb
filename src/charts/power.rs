//! The power that a schedule draws over time. The area under it is the energy.

use super::drawing::{Align, Drawing, text_width};
use super::{Bar, Frame, Lane, Palette, grouped};
use crate::front::choice::figure;
use crate::model::Machine;

/// The most that the machine can draw, in kW.
pub(super) fn peak_kw(machine: &Machine) -> f64 {
    let conversions = machine.levels().iter().map(|level| level.conversion);
    machine.power_kw() * conversions.fold(machine.idle_factor(), f64::max)
}

pub(super) fn kw_label(kw: f64) -> String {
    if kw < 10.0 { figure(kw) } else { grouped(kw, 0) }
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
            ticks.push((kw, kw_label(kw)));
        }
    }
    let fits = text_width("Power, kW") <= frame.bottom - frame.top + 8.0;
    frame.draw_up_at(drawing, palette, if fits { "Power, kW" } else { "kW" }, ticks);
}

pub(super) fn draw_power(
    drawing: &mut Drawing,
    machine: &Machine,
    lane: &Lane,
    lit_job: Option<usize>,
    frame: &Frame,
    palette: &Palette,
) {
    let x = |minutes: f64| frame.x(minutes).clamp(frame.left, frame.right);
    let y = |factor: f64| frame.y(machine.power_kw() * factor);
    let top = |bar: &Bar| y(machine.levels()[bar.level].conversion);
    let in_view = |bar: &&Bar| bar.start <= frame.across.high && bar.end >= frame.across.low;
    let (idle, idle_fill) = (y(machine.idle_factor()), palette.tint(palette.axis, 0.7));

    let mut profile = vec![(frame.left, idle)];
    let mut clock = frame.left;
    for bar in lane.visible(frame).filter(in_view) {
        let (left, right) = (x(bar.start), x(bar.end));
        if left - clock >= 1.0 {
            drawing.rect((clock, idle), (left, frame.bottom), idle_fill);
            profile.extend([(clock, idle), (left, idle)]);
        }
        let fill = palette.tint(palette.level(machine, bar.level), 0.55);
        drawing.rect((left, top(bar)), (right, frame.bottom), fill);
        profile.extend([(left, top(bar)), (right, top(bar))]);
        clock = right;
    }
    if x(lane.makespan()) > clock + 1.0 {
        drawing.rect((clock, idle), (x(lane.makespan()), frame.bottom), idle_fill);
    }
    // An outline would bury the colours of bars only a few pixels wide.
    if (profile.len() as f64) < (frame.right - frame.left) / 3.0 && clock > frame.left {
        profile.push((clock, frame.bottom));
        drawing.path(profile, 1.0, palette.muted);
    }
    if let Some(bar) = lane.bars.iter().filter(in_view).find(|bar| Some(bar.job) == lit_job) {
        let (top_left, bottom_right) = ((x(bar.start), top(bar)), (x(bar.end), frame.bottom));
        drawing.rect(top_left, bottom_right, palette.level(machine, bar.level));
        drawing.outline(top_left, bottom_right, 2.0, palette.text);
    }

    // The area is named in the top right corner, unless the profile reaches into it.
    let label = format!("Area = {} kWh", figure(lane.kwh));
    let (from, middle) = (frame.right - text_width(&label), frame.top + 9.0);
    let in_the_way = |bar: &Bar| x(bar.end) > from && top(bar) < middle + 8.0;
    if !lane.bars.iter().filter(in_view).any(in_the_way) && idle > middle + 8.0 {
        drawing.rect((from, middle - 8.0), (frame.right, middle + 8.0), palette.background);
        drawing.text(&label, (frame.right, middle), Align::Right, palette.text);
    }
}
