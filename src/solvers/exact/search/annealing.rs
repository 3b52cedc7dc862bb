//! Simulated annealing on exchanges of neighbouring blocks.

use super::neighbours::Neighbours;
use super::tour::{Exchange, Tour};
use super::window::Window;
use crate::model::simd::Lanes;
use crate::model::{JobIndex, Random};
use crate::solvers::exact::scalarisation::Scalarisation;

/// Setup time counts a little in itself, since less of it pays once the makespan depends on it.
const SETUP_WEIGHT: f32 = 0.1;

/// How the temperature falls. Temperatures are shares of the mean setup.
#[derive(Clone, Copy, Debug)]
pub struct Cooling {
    pub hottest: f32,
    pub coldest: f32,
    /// The evaluations that the run takes.
    pub length: u64,
}

/// One resumable run from one order towards one objective.
pub struct Annealing {
    window: Window,
    neighbours: Neighbours,
    tour: Tour,
    objective: Scalarisation,
    cooling: Cooling,
    random: Random,
    spent: u64,
    best: Vec<JobIndex>,
    best_score: f32,
}

impl Annealing {
    pub fn new(window: Window, objective: Scalarisation, cooling: Cooling, seed: u64) -> Self {
        let tour = Tour::new(&window);
        Self {
            neighbours: Neighbours::new(&window.relaxation),
            best: window.order.clone(),
            best_score: objective.score(tour.makespans()),
            window,
            tour,
            objective,
            cooling,
            random: Random::new(seed),
            spent: 0,
        }
    }

    pub fn is_done(&self) -> bool {
        self.spent >= self.cooling.length
    }

    /// The whole order.
    pub fn best(&self) -> Vec<JobIndex> {
        self.window.whole_with(&self.best)
    }

    /// Goes on for about `work` evaluations at one temperature, and returns how many.
    pub fn advance(&mut self, work: u64) -> u64 {
        let Cooling { hottest, coldest, length } = self.cooling;
        // Not `powf`, whose last digit differs between targets.
        let progress = self.spent as f32 / length as f32;
        let share = 1.0 / (1.0 / hottest + (1.0 / coldest - 1.0 / hottest) * progress * progress);
        let temperature = share * self.neighbours.mean_setup;
        // Jobs well before the last wait cannot shorten the makespan, so most moves skip them.
        let Window { relaxation, origin, .. } = &self.window;
        let lane = self.random.below(relaxation.fastest_lane() + 1);
        let critical = relaxation.last_wait(*origin, self.tour.order(), lane).saturating_sub(8) + 1;
        let before = self.spent;
        while self.spent < before + work {
            let from = if self.random.below(4) == 0 { 1 } else { critical };
            self.try_move(from, temperature);
        }
        self.spent - before
    }

    fn try_move(&mut self, from: usize, temperature: f32) {
        let (relaxation, neighbours) = (&self.window.relaxation, &self.neighbours);
        let (tour, objective, count) = (&self.tour, self.objective, self.tour.movable());
        let bits = self.random.bits();
        let anchor = from + (((bits >> 32) * (count + 1 - from) as u64) >> 32) as usize;
        let (forward, near) = (bits & 1 == 0, bits & 2 == 0);
        let pick = ((bits >> 2 & 7) * (bits >> 5 & 7) / 7) as usize;
        let allowance = temperature * exponential((bits >> 8) as u32 & 0xff_ffff);

        let limit = objective.score(tour.makespans()) + allowance;
        let mut best: (f32, Option<Exchange>) = (limit, None);
        let mut tried = 0;
        let removable = Lanes::splat(neighbours.mean_setup);
        let visit = |exchange: Exchange, floor: Lanes| {
            let score = objective.score(exchange.makespans) + SETUP_WEIGHT * exchange.extra_setup;
            if score < best.0 {
                best = (score, Some(exchange));
            }
            tried += 1;
            tried < 100 && objective.score(floor - removable) <= limit
        };
        let listed = |list: &[JobIndex]| list.get(pick).map_or(0, |&job| tour.position(job));
        let mut reach = 0;
        if forward {
            let middle = if near {
                anchor + 1 + pick
            } else {
                listed(&neighbours.successors[tour.job(anchor - 1)])
            };
            if anchor < middle && middle <= count {
                reach = middle - anchor;
                tour.scan_ends(relaxation, (anchor, middle), visit);
            }
        } else {
            let end = anchor + 1;
            let middle = if near || end > count {
                anchor.saturating_sub(pick)
            } else {
                listed(&neighbours.predecessors[tour.job(end)]) + 1
            };
            if 1 < middle && middle < end {
                reach = end - middle;
                tour.scan_firsts(relaxation, (middle, end), visit);
            }
        }
        self.spent += 4 + tried + reach as u64 / 4;

        if let (_, Some(exchange)) = best {
            self.tour.apply(relaxation, exchange);
            self.spent += count as u64 / 2;
            let score = objective.score(exchange.makespans);
            if score < self.best_score {
                self.best_score = score;
                self.best.copy_from_slice(self.tour.order());
            }
        }
    }
}

/// Close to `−ln(u)` for the 24-bit fraction `u`, read off the float's own exponent so that every
/// target gives the same value.
fn exponential(fraction: u32) -> f32 {
    let log2 = ((fraction + 1) as f32).to_bits() as f32 / (1 << 23) as f32 - 127.0;
    (24.0 - log2) * std::f32::consts::LN_2
}
