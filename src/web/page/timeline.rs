//! The Gantt chart and the power profile on the page, and the job that is lit in them.

use wasm_bindgen::prelude::*;

use super::explorer::Explorer;
use super::scatter::Tip;
use super::surface::Surface;
use super::words::{kwh, minutes, number};
use crate::charts::{Bar, Lane, Timeline};
use crate::web::interop::to_js;

impl Explorer {
    /// The pinned schedule's lane, if any, then the selection's.
    pub(super) fn lanes(&self) -> Vec<Lane> {
        let mut selected = self.selection.lane.clone();
        if let Some((jobs, _)) = &self.annotations.marked_jobs {
            selected.bars.iter_mut().for_each(|bar| bar.marked = jobs.contains(&bar.job));
        }
        let Some(pinned) = &self.pinned else { return vec![selected] };
        let mut lanes = vec![pinned.lane.clone(), selected];
        let changed = self.changed_jobs();
        for (lane, label) in lanes.iter_mut().zip(["Pinned", "Selected"]) {
            lane.label = label.to_owned();
            lane.bars.iter_mut().for_each(|bar| bar.marked = changed[bar.job]);
        }
        lanes
    }

    pub(super) fn timeline<'a>(&'a self, lanes: &'a [Lane]) -> Timeline<'a> {
        let marked_as = self.annotations.marked_jobs.as_ref().map_or("", |(_, words)| words);
        Timeline {
            title: "",
            instance: self.problem.instance(),
            across: self.viewport.time.shown(),
            lanes: lanes.iter().collect(),
            power: lanes.last(),
            marked_as: if self.pinned.is_some() { "differs" } else { marked_as },
            lit_job: self.annotations.lit_job,
        }
    }

    /// The energy that a job's processing draws.
    pub(super) fn job_kwh(&self, bar: &Bar) -> f64 {
        self.problem.units().kwh(self.problem.processing_energy(bar.job, bar.level))
    }

    fn describe_job(&self, bar: &Bar) -> String {
        let instance = self.problem.instance();
        let (name, level) = (&instance.jobs()[bar.job].id, &instance.machine().levels()[bar.level]);
        let role = match (bar.critical, bar.free, bar.slack > 0.0) {
            (true, ..) => "In the critical run: any delay here delays the end.".to_owned(),
            (_, true, true) => format!("{} of slack: slowness is free here.", minutes(bar.slack)),
            (_, true, false) => "Slower for free: haste would only add waiting.".to_owned(),
            _ => format!("{} of slack: too little to slow down.", minutes(bar.slack)),
        };
        format!(
            "Job {name}: {}, {}\nReleased at {}, setup from {}\nRuns from {} to {}\n{role}",
            level.name,
            kwh(self.job_kwh(bar)),
            number(bar.release, 2),
            number(bar.setup_start, 2),
            number(bar.start, 2),
            minutes(bar.end),
        )
    }
}

#[wasm_bindgen]
impl Explorer {
    /// Draws the Gantt chart and the power profile, if they have changed.
    #[wasm_bindgen(js_name = drawTimeline)]
    pub fn draw_timeline(&self, surface: &mut Surface) {
        let mut lanes = self.lanes();
        if self.annotations.conceals_slack {
            let bars = lanes.iter_mut().flat_map(|lane| &mut lane.bars);
            bars.for_each(|bar| (bar.critical, bar.free) = (false, false));
        }
        surface.show(self.timeline(&lanes).draw(surface.size(), surface.palette()));
    }

    /// The job drawn at a place.
    #[wasm_bindgen(js_name = jobAt)]
    pub fn job_at(&self, surface: &Surface, x: f64, y: f64) -> Option<usize> {
        let (lanes, at) = (self.lanes(), surface.to_layout(x, y));
        let timeline = self.timeline(&lanes);
        let frame = Some(timeline.frame(surface.size())).filter(|frame| frame.holds(at))?;
        let lane = timeline.lane_at(surface.size(), at.1)?;
        Some(lane.bars[lane.position_at(frame.values(at).0)?].job)
    }

    /// The position in the selected schedule of the job at `x`, or of the next one after it.
    #[wasm_bindgen(js_name = positionAt)]
    pub fn position_at(&self, surface: &Surface, x: f64) -> usize {
        let frame = self.timeline(&[]).frame(surface.size());
        let (minutes, bars) =
            (frame.values(surface.to_layout(x, 0.0)).0, &self.selection.lane.bars);
        bars.partition_point(|bar| bar.end < minutes).min(bars.len() - 1)
    }

    /// Lights a job in both charts and the table, or none.
    pub fn light(&mut self, job: Option<usize>) {
        self.annotations.lit_job = job;
    }

    /// The lit job's position in the selected schedule.
    #[wasm_bindgen(js_name = litPosition)]
    pub fn lit_position(&self) -> Option<usize> {
        let job = self.annotations.lit_job?;
        self.selection.lane.bars.iter().position(|bar| bar.job == job)
    }

    /// Lights the job `by` positions on, and brings it into view.
    #[wasm_bindgen(js_name = moveLight)]
    pub fn move_light(&mut self, by: isize) {
        let bars = &self.selection.lane.bars;
        let position = self.lit_position().map_or(-1, |position| position as isize) + by;
        let bar = bars[position.clamp(0, bars.len() as isize - 1) as usize];
        self.annotations.lit_job = Some(bar.job);
        self.viewport.time.reveal(bar.start);
    }

    /// The lit job's [`Tip`], in the lane at height `y` or else in the selection's.
    #[wasm_bindgen(js_name = jobTip)]
    pub fn job_tip(&self, surface: &Surface, y: Option<f64>) -> JsValue {
        let lanes = self.lanes();
        let timeline = self.timeline(&lanes);
        let frame = timeline.frame(surface.size());
        let lane = y.and_then(|y| timeline.lane_at(surface.size(), surface.to_layout(0.0, y).1));
        let bars = &lane.unwrap_or(&self.selection.lane).bars;
        to_js(&bars.iter().find(|bar| Some(bar.job) == self.annotations.lit_job).map(|bar| {
            let left = frame.x(bar.start).clamp(frame.left, frame.right);
            let (x, y) = surface.to_css((left - 14.0, frame.top + 20.0));
            Tip { text: self.describe_job(bar), x, y, ring: None }
        }))
    }

    /// Magnifies time about `x`, or about the lit job or the middle, and pans by `dx`.
    #[wasm_bindgen(js_name = zoomTimeline)]
    pub fn zoom_timeline(&mut self, surface: &Surface, factor: f64, x: Option<f64>, dx: f64) {
        let frame = self.timeline(&[]).frame(surface.size());
        let lit = self.lit_position().map(|position| self.selection.lane.bars[position].start);
        let share = match x {
            Some(x) => frame.shares(surface.to_layout(x, 0.0)).0,
            None => lit.map_or(0.5, |start| self.viewport.time.share(start)),
        };
        let shift = -surface.to_layout(dx, 0.0).0 / (frame.right - frame.left);
        self.viewport.time.zoom(factor, share, shift);
    }
}
