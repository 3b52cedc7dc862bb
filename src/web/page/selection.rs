//! The selected schedule, the pinned one, and the ways to move the selection.

use std::sync::atomic::{AtomicU32, Ordering};

use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::explorer::Explorer;
use super::layers::{EEVBIH, EXACT, Layer};
use crate::charts::Lane;
use crate::front::choice::{Rule, choose, distance};
use crate::model::analysis::{critical_run, differences, slack};
use crate::model::{Objectives, Point, Problem, Schedule};
use crate::web::interop::{from_js, now};

/// A stride is this share of a front's points.
const STRIDE: f64 = 0.05;
/// While a front forms its knee wanders, and a schedule needs this long on screen to be seen.
const FOLLOW_PAUSE_MS: f64 = 1000.0;

/// A schedule on display. It is a copy, so it stays when its front moves on.
#[derive(Clone)]
pub struct Selection {
    pub schedule: Schedule,
    pub objectives: Objectives,
    pub point: Point,
    pub lane: Lane,
    /// The layer that it was picked from, if any.
    pub layer: Option<String>,
    /// The readout's heading, in place of the point's place on its front.
    pub name: Option<String>,
    /// Tells it from every other selection, so that the page can skip what has not changed.
    pub serial: u32,
}

impl Selection {
    pub fn new(problem: &Problem, schedule: Schedule) -> Self {
        static SERIALS: AtomicU32 = AtomicU32::new(0);
        let objectives = problem.evaluate(&schedule);
        let mut lane = Lane::new("", problem, &schedule);
        let critical = critical_run(problem, &schedule);
        for (position, slack) in slack(problem, &schedule).into_iter().enumerate() {
            let bar = &mut lane.bars[position];
            bar.free = slack.runs_slowly_for_free || slack.could_slow_for_free.is_some();
            bar.slack = problem.units().minutes(slack.slack);
            bar.critical = critical.contains(&position) && !bar.free;
        }
        let (point, serial) =
            (problem.units().point(objectives), SERIALS.fetch_add(1, Ordering::Relaxed));
        Self { schedule, objectives, point, lane, layer: None, name: None, serial }
    }
}

/// What moves the selection when the fronts change.
#[derive(Clone, Copy, PartialEq)]
pub enum Follow {
    /// Until the user picks: EEVBIH's best order while it has no front, then the best front's knee.
    Run,
    /// The point that a rule chooses.
    Rule(Rule),
    /// The user has picked, so it stays.
    Nothing,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Move {
    First,
    Last,
    Previous,
    Next,
    FarBack,
    FarAhead,
    Up,
    Down,
}

impl Explorer {
    /// Selects a schedule that belongs to no front, under a name of its own.
    pub(super) fn select_schedule(&mut self, schedule: Schedule, name: &str) {
        let name = Some(name.to_owned());
        self.selection = Selection { name, ..Selection::new(&self.problem, schedule) };
        self.follow = Follow::Nothing;
    }

    pub(super) fn select_point(&mut self, layer: &str, index: usize) {
        self.show_point(layer, index);
        self.follow = Follow::Nothing;
    }

    pub(super) fn follow_fronts(&mut self) {
        let rule = match self.follow {
            Follow::Nothing => return,
            Follow::Run if self.is_opening() => return self.show_best_order(),
            Follow::Run if self.is_running() && now() - self.followed_at < FOLLOW_PAUSE_MS => {
                return;
            }
            Follow::Run => {
                self.followed_at = now();
                Rule::Knee
            }
            Follow::Rule(rule) => rule,
        };
        let chosen = |layer: &Layer| Some((layer.id.clone(), choose(&layer.points, rule)?.index));
        if let Some((layer, index)) = self.layers.best().and_then(chosen) {
            self.show_point(&layer, index);
        }
    }

    /// For each job, whether it has moved or changed speed since the pinned schedule.
    pub(super) fn changed_jobs(&self) -> Vec<bool> {
        let pinned = self.pinned.as_ref().unwrap_or(&self.selection);
        let changes = differences(&pinned.schedule, &self.selection.schedule);
        changes.iter().map(|change| change.moved || change.speed_changed).collect()
    }

    /// The point of the best known front that dominates the selection and uses least energy.
    pub(super) fn better_point(&self) -> Option<(&Layer, usize)> {
        let layer = self.layers.reference()?;
        let distance = distance(&layer.points, self.selection.point);
        Some((layer, distance.energy.or(distance.time)?.index))
    }

    fn show_best_order(&mut self) {
        let best = &self.eevbih.best_order().schedule;
        if self.selection.schedule != *best {
            self.selection = Selection::new(&self.problem, best.clone());
        }
        self.selection.layer = Some(EEVBIH.to_owned());
        self.selection.name = Some("EEVBIH's best order so far".to_owned());
    }

    fn show_point(&mut self, id: &str, index: usize) {
        let Some(front) = self.layers.get(id).and_then(|layer| layer.front.as_ref()) else {
            return;
        };
        let Some(&objectives) = front.objectives().get(index) else { return };
        let shown = &self.selection;
        if shown.objectives != objectives
            || shown.name.is_some()
            || shown.layer.as_deref() != Some(id)
        {
            let schedule = match &self.knee {
                Some((knee, schedule)) if id == EXACT && *knee == objectives => schedule.clone(),
                _ => front.next_schedule(&self.problem, index, &mut self.last_table),
            };
            let selection = Selection::new(&self.problem, schedule);
            self.selection = Selection { layer: Some(id.to_owned()), ..selection };
        }
    }

    fn target(&self, step: Move) -> Option<(&Layer, usize)> {
        let fronts: Vec<&Layer> = self.layers.selectable().collect();
        let own = fronts.iter().position(|layer| Some(&layer.id) == self.selection.layer.as_ref());
        let (best, layer) = (*fronts.first()?, fronts[own.unwrap_or(0)]);
        let here = self.selection.objectives;
        // The selection may have left its front, so its neighbours are found by value.
        let before = layer.objectives().partition_point(|&point| point < here);
        let after = layer.objectives().partition_point(|&point| point <= here);
        let stride = (layer.points.len() as f64 * STRIDE).ceil() as usize;
        let across = |layer| (layer, Layer::nearest_in_time(layer, self.selection.point.cmax));
        let (layer, index) = match step {
            Move::First => (best, 0),
            Move::Last => (best, usize::MAX),
            Move::Up if fronts.len() > 1 => across(fronts[(own.unwrap_or(0) + 1) % fronts.len()]),
            Move::Down if fronts.len() > 1 => {
                across(fronts[(own.unwrap_or(1) + fronts.len() - 1) % fronts.len()])
            }
            Move::Previous | Move::Up => (layer, before.saturating_sub(1)),
            Move::Next | Move::Down => (layer, after),
            Move::FarBack => (layer, before.saturating_sub(stride)),
            Move::FarAhead => (layer, after + stride - 1),
        };
        Some((layer, index.min(layer.points.len() - 1)))
    }

    fn go_to(&mut self, target: Option<(String, usize)>) {
        let Some((layer, index)) = target else { return };
        self.select_point(&layer, index);
        self.viewport.across.reveal(self.selection.point.cmax);
        self.viewport.up.reveal(self.selection.point.tec);
    }
}

fn owned((layer, index): (&Layer, usize)) -> (String, usize) {
    (layer.id.clone(), index)
}

#[wasm_bindgen]
impl Explorer {
    /// Moves the selection as a key does: `first` and `last` on the best front shown, `previous`,
    /// `next`, `farBack` and `farAhead` on its own, and `up` and `down` across to another.
    #[wasm_bindgen(js_name = moveSelection)]
    pub fn move_selection(&mut self, step: JsValue) -> Result<(), JsError> {
        self.go_to(self.target(from_js(step)?).map(owned));
        Ok(())
    }

    /// Selects the point that beats the selection at its makespan, and shows its front.
    #[wasm_bindgen(js_name = selectBetter)]
    pub fn select_better(&mut self) {
        let target = self.better_point().map(owned);
        target.iter().for_each(|(layer, _)| self.layers.set_visible(layer, true));
        self.go_to(target);
    }

    /// Selects the point of the best front shown at a share of its makespans.
    #[wasm_bindgen(js_name = sweepTo)]
    pub fn sweep_to(&mut self, share: f64) {
        let target = self.layers.best().map(|layer| {
            let (first, last) = (layer.points[0].cmax, layer.points[layer.points.len() - 1].cmax);
            (layer, layer.nearest_in_time(first + share * (last - first)))
        });
        self.go_to(target.map(owned));
    }

    /// Pins the selected schedule for comparison, or drops the pin.
    pub fn pin(&mut self, pinned: bool) {
        self.pinned = pinned.then(|| self.selection.clone());
    }
}
