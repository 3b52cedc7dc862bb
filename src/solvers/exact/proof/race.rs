//! A forward and a backward sweep of the relaxation side by side, since either may be a thousand
//! times faster than the other.

use super::marks::Stop;
use crate::solvers::exact::bounds::{Direction, Groundwork};
use crate::solvers::exact::findings::Findings;
use crate::solvers::exact::sweep::Sweep;
use crate::solvers::simd::Lanes;

/// Layers much smaller than this say little about how a sweep will grow.
const SMALL_LAYER: usize = 2000;

pub struct Racer {
    pub sweep: Sweep,
    pub stops: Vec<Stop>,
    /// Its work, weighted by how fast its layers were growing. The least charged goes next.
    charged: u64,
    growth: f32,
}

pub struct Race {
    racers: Vec<Racer>,
    threads: usize,
}

impl Race {
    pub fn new(groundwork: &Groundwork, directions: &[Direction], threads: usize) -> Self {
        let racers = directions.iter().map(|&direction| Racer::new(groundwork, direction, threads));
        Self { racers: racers.collect(), threads }
    }

    /// By what factor the layers grow in the sweep that looks closest to its end.
    pub fn growth(&self) -> f32 {
        self.racers.iter().map(|racer| racer.growth).reduce(f32::min).unwrap_or(1.0)
    }

    pub fn restart_backward(&mut self, groundwork: &Groundwork) {
        self.racers.retain(|racer| racer.sweep.direction == Direction::Forward);
        let charged = self.racers.first().map_or(0, |forward| forward.charged / 4 * 3);
        self.racers
            .push(Racer { charged, ..Racer::new(groundwork, Direction::Backward, self.threads) });
    }

    /// Drops the sweep that has come least far if both do not fit. Returns whether one is left.
    pub fn fit_into(&mut self, memory_cap: usize) -> bool {
        if self.racers.iter().map(Racer::bytes).sum::<usize>() > memory_cap {
            self.racers.sort_by_key(|racer| std::cmp::Reverse(racer.sweep.depth()));
            self.racers.pop();
        }
        !self.racers.is_empty()
    }

    /// Does a step. Returns the work, and the winner once there is one.
    pub fn advance(
        &mut self,
        findings: &Findings,
        groundwork: &Groundwork,
    ) -> (u64, Option<Racer>) {
        self.racers.sort_by_key(|racer| std::cmp::Reverse(racer.charged));
        let work = self.racers.last_mut().map_or(1, |racer| racer.advance(findings, groundwork));
        (work, self.racers.pop_if(|racer| racer.sweep.is_done()))
    }
}

impl Racer {
    fn new(groundwork: &Groundwork, direction: Direction, threads: usize) -> Self {
        let sweep = Sweep::new(groundwork.network(direction), None, threads);
        Self { sweep, stops: Vec::new(), charged: 0, growth: 1.0 }
    }

    fn bytes(&self) -> usize {
        self.sweep.bytes() + self.stops.capacity() * size_of::<Stop>()
    }

    fn advance(&mut self, findings: &Findings, groundwork: &Groundwork) -> u64 {
        let bounds = groundwork.bounds(self.sweep.direction, &findings.relaxation, findings.gaps());
        let depth = self.sweep.depth();
        let mut work = self.sweep.advance(bounds);
        if self.sweep.depth() > depth {
            work += 6 * self.sweep.layer.labels.len() as u64;
            self.record_stops(findings);
            let size = |depth| (self.sweep.labels_at(depth).len() + SMALL_LAYER) as f32;
            self.growth = (size(depth + 1) / size(depth)).max(1.0);
        }
        self.charged += (work as f32 * (self.growth * self.growth).min(32.0)) as u64;
        work
    }

    /// Complete orders stop. So do backward labels that only tie with known orders: on a lightly
    /// loaded machine countless prefixes tie, and the exact pass refutes them all at once.
    fn record_stops(&mut self, findings: &Findings) {
        let (depth, complete) = (self.sweep.depth(), self.sweep.is_done());
        let forward = self.sweep.direction == Direction::Forward;
        if forward && !complete {
            return;
        }
        let layer = &mut self.sweep.layer;
        for state in &layer.states {
            let stop = |finish| Stop {
                depth,
                remaining: state.remaining,
                head: state.head,
                head_finish: Lanes::new(finish),
            };
            for label in &mut layer.labels[state.labels.start as usize..state.labels.end as usize] {
                let makespans = Lanes::new(label.ready);
                label.parked = complete || !findings.gaps_beyond_ties().is_reachable(makespans);
                if label.parked && findings.gaps().is_reachable(makespans) {
                    self.stops.push(stop(if forward { label.ready } else { state.head_finish }));
                }
            }
        }
    }
}
