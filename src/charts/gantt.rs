//! One schedule as a row of bars.

use super::drawing::{Align, At, Drawing};
use super::palette::{speed_rank, text_on};
use super::text::text_width;
use super::{Bar, Color, Frame, Lane, Palette};
use crate::front::choice::figure;
use crate::model::{Instance, ranking};

/// The room above the bars, for the brackets and the makespan.
const HEADROOM: f64 = 26.0;
/// The room below them, for release dates.
const FOOTROOM: f64 = 16.0;
/// A narrower setup is filled, since hatching would be a smear.
const NARROWEST_HATCH: f64 = 4.0;

/// Draws one lane within its frame.
pub(super) struct LanePainter<'a> {
    pub drawing: &'a mut Drawing,
    pub instance: &'a Instance,
    pub frame: Frame,
    pub palette: &'a Palette,
}

impl LanePainter<'_> {
    pub fn draw(&mut self, lane: &Lane, lit_job: Option<usize>) {
        let (frame, floor) = (self.frame, self.floor());
        let middle = (self.ceiling() + floor) / 2.0;
        let fits = text_width(&lane.label) <= frame.left - 12.0;
        let (x, align) =
            if fits { (frame.left - 8.0, Align::Right) } else { (14.0, Align::Upright) };
        self.drawing.text(&lane.label, (x, middle), align, self.palette.text);
        self.drawing.rule((frame.left, floor), (frame.right, floor), 1.0, self.palette.axis);
        lane.visible(&frame).iter().for_each(|bar| self.bar(bar));
        self.releases(lane);
        let label_start = self.makespan(lane.makespan());
        self.brackets(lane, label_start);
        if let Some(bar) = lane.bars.iter().find(|bar| Some(bar.job) == lit_job) {
            self.light(bar);
        }
    }

    fn floor(&self) -> f64 {
        self.frame.bottom - FOOTROOM
    }

    fn ceiling(&self) -> f64 {
        self.frame.top + HEADROOM
    }

    fn x(&self, minutes: f64) -> f64 {
        self.frame.x(minutes).clamp(self.frame.left, self.frame.right)
    }

    /// Height is the second cue for speed, beside colour.
    fn top(&self, bar: &Bar) -> f64 {
        let share = height_share(self.instance, bar.level);
        self.floor() - (self.floor() - self.ceiling()) * share
    }

    fn bar(&mut self, bar: &Bar) {
        let (setup, left, right) = (self.x(bar.setup_start), self.x(bar.start), self.x(bar.end));
        let (top, floor) = (self.top(bar), self.floor());
        let setup_top = floor - (floor - self.ceiling()) * 0.36;
        if left - setup >= NARROWEST_HATCH {
            self.drawing.hatch((setup, setup_top), (left, floor), self.palette.axis);
        } else if left - setup >= 0.75 {
            let fill = self.palette.tint(self.palette.axis, 0.6);
            self.drawing.rect((setup, setup_top), (left, floor), fill);
        }
        if bar.start > self.frame.across.high {
            return;
        }
        let fill = self.palette.level(self.instance.machine(), bar.level);
        // Without a setup wide enough to see, a gap tells a job from the one before.
        let gap = if right - left > 6.0 && left - setup < 1.5 { 1.0 } else { 0.0 };
        self.drawing.rect((left + gap, top), (right, floor), fill);
        if bar.marked {
            self.drawing.rect((left + gap, top - 5.0), (right, top - 1.0), self.palette.accent);
        }
        if let Some(job) = self.instance.jobs().get(bar.job) {
            self.drawing.name(&job.id, (left, top), (right, floor), text_on(fill));
        }
    }

    /// A release date that a job waited for is drawn strongly, and the others faintly.
    fn releases(&mut self, lane: &Lane) {
        let marks: Vec<(bool, i32)> = (lane.bars.iter())
            .filter(|bar| self.frame.across.contains(bar.release))
            .map(|bar| (bar.release == bar.setup_start, self.x(bar.release).round() as i32))
            .collect();
        let order = ranking(marks.len(), &|a, b| marks[a].cmp(&marks[b]));
        let mut marks: Vec<_> = order.into_iter().map(|index| marks[index]).collect();
        marks.dedup_by(|later, kept| later.0 == kept.0 && later.1 - kept.1 < 4);
        let crowded = marks.len() as f64 * 16.0 > self.frame.right - self.frame.left;
        for (awaited, x) in marks {
            let color = if awaited { self.palette.text } else { self.palette.axis };
            let tip = (f64::from(x), self.floor() + 3.0);
            if crowded && !awaited {
                self.drawing.rule(tip, (tip.0, tip.1 + 5.0), 1.0, color);
            } else {
                release_mark(self.drawing, tip, color);
            }
        }
    }

    /// Returns where the label starts if it had to go left of its line.
    fn makespan(&mut self, minutes: f64) -> f64 {
        if !self.frame.across.contains(minutes) {
            return self.frame.right;
        }
        let (x, y, ink) = (self.x(minutes), self.frame.top + 9.0, self.palette.text);
        self.drawing.rule((x, self.frame.top + 2.0), (x, self.floor()), 1.5, ink);
        let label = format!("{} min", figure(minutes));
        let width = text_width(&label) * 1.06 + 6.0;
        if x + width <= self.drawing.width() - 2.0 {
            self.drawing.bold(&label, (x + 6.0, y), Align::Left, ink);
            return x;
        }
        self.drawing.bold(&label, (x - 6.0, y), Align::Right, ink);
        x - width - 4.0
    }

    fn brackets(&mut self, lane: &Lane, text_limit: f64) {
        let (line, text) = (self.frame.top + 18.0, self.frame.top + 8.0);
        for run in lane.bars.chunk_by(|a, b| (a.critical, a.free) == (b.critical, b.free)) {
            let (left, right) = (self.x(run[0].setup_start), self.x(run[run.len() - 1].end));
            let (color, labels) = match (run[0].critical, run[0].free) {
                _ if right - left < 1.0 => continue,
                (true, _) => {
                    (self.palette.text, ["Critical run: it fixes the makespan", "Critical run"])
                }
                (_, true) => (self.palette.other, ["Slack: slower for free", "Slack"]),
                _ => continue,
            };
            if run[0].critical {
                self.drawing.rule((left, line), (right, line), 2.0, color);
            } else {
                self.drawing.dashed(&[(left, line), (right, line)], 2.0, color);
            }
            let room = right.min(text_limit) - left;
            // Lanes that are compared have enough to read without the long forms.
            let labels = &labels[usize::from(!lane.label.is_empty())..];
            if let Some(label) = labels.iter().find(|label| text_width(label) <= room) {
                self.drawing.text(label, (left, text), Align::Left, color);
            }
        }
    }

    /// Outlines a job, and joins it to its release date.
    fn light(&mut self, bar: &Bar) {
        let (floor, ink) = (self.floor(), self.palette.text);
        if bar.end >= self.frame.across.low && bar.start <= self.frame.across.high {
            let top_left = (self.x(bar.start), self.top(bar));
            self.drawing.outline(top_left, (self.x(bar.end), floor), 2.0, ink);
        }
        let (release, setup) = (self.x(bar.release), self.x(bar.setup_start));
        let wait = vec![(release, floor + 11.0), (setup, floor + 11.0), (setup, floor)];
        self.drawing.path(wait, 1.5, self.palette.accent);
        if self.frame.across.contains(bar.release) {
            release_mark(self.drawing, (release, floor + 3.0), self.palette.accent);
        }
    }
}

/// A bar's height as a share of the fastest level's.
pub(super) fn height_share(instance: &Instance, level: usize) -> f64 {
    0.56 + 0.44 * speed_rank(instance.machine(), level)
}

pub(super) fn release_mark(drawing: &mut Drawing, (x, y): At, color: Color) {
    drawing.polygon(vec![(x, y), (x + 4.0, y + 8.0), (x - 4.0, y + 8.0)], color);
}
