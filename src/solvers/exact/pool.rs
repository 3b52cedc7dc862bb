//! What search and proof share: the problem in its several forms, and the best front so far.

use std::sync::{Arc, OnceLock};

use super::bounds::{Relaxation, SETUP_RULE, Zone, ZoneIndex};
use super::incumbent::Incumbent;
use super::scalarisation::Scalarisation;
use crate::front::speeds::Levels;
use crate::model::simd::Lanes;
use crate::model::{JobIndex, Problem};

/// Past this many, the record of orders already tried starts afresh.
const MAX_REMEMBERED_ORDERS: usize = 2000;

/// An order that no other known one matches in every lane.
pub struct Elite {
    pub order: Vec<JobIndex>,
    pub makespans: Lanes,
}

/// Orders here use the relaxation's job numbers.
pub struct Pool {
    pub problem: Arc<Problem>,
    pub levels: Levels,
    pub relaxation: Relaxation,
    pub incumbent: Incumbent,
    elites: Vec<Elite>,
    /// Sorted.
    tried: Vec<Vec<JobIndex>>,
    zones: OnceLock<ZoneIndex>,
    zones_beyond_ties: OnceLock<ZoneIndex>,
    /// Counts the orders that improved on the elites.
    advances: u64,
}

impl Pool {
    /// With no order yet. One must be merged before anything else is asked.
    pub fn new(problem: Arc<Problem>, max_points: usize) -> Self {
        let levels = Levels::new(&problem);
        Self {
            relaxation: Relaxation::new(&problem, &levels),
            incumbent: Incumbent::new(max_points),
            problem,
            levels,
            elites: Vec::new(),
            tried: Vec::new(),
            zones: OnceLock::new(),
            zones_beyond_ties: OnceLock::new(),
            advances: 0,
        }
    }

    /// Merges the first orders: by release date if that is known to be best, else quick greedy ones.
    pub fn start_well(&mut self, by_release: bool) {
        if by_release {
            self.merge((0..self.problem.job_count() as JobIndex).collect());
        } else {
            self.merge(dispatch(&self.relaxation, 0));
            self.offer(dispatch(&self.relaxation, self.relaxation.fastest_lane()));
        }
    }

    /// Changes whenever the front or the elites do.
    pub fn version(&self) -> (u64, u64) {
        (self.incumbent.revision(), self.advances)
    }

    /// Of the front's first point, in ticks.
    pub fn least_makespan(&self) -> i64 {
        self.incumbent.trades().next().map_or(0, |trade| trade.cmax.0)
    }

    /// Of the front's last point, in ticks.
    pub fn greatest_makespan(&self) -> i64 {
        self.incumbent.trades().next_back().map_or(0, |trade| trade.cmax.0)
    }

    pub fn advances(&self) -> u64 {
        self.advances
    }

    /// By rising makespan in the slowest lane.
    pub fn elites(&self) -> &[Elite] {
        &self.elites
    }

    /// The least known makespan in each lane.
    pub fn ideal(&self) -> Lanes {
        self.elites.iter().map(|elite| elite.makespans).fold(Lanes::splat(f32::MAX), Lanes::min)
    }

    /// The mean time of a job with its setup, in a good order.
    pub fn mean_span(&self) -> Lanes {
        let work = self.relaxation.run(self.relaxation.start(), &self.elites[0].order).duration;
        Lanes::new(work.to_array().map(|total| (total / self.relaxation.job_count() as f32).ceil()))
    }

    pub fn best_elite(&self, objective: Scalarisation) -> &Elite {
        let score = |elite: &Elite| objective.score(elite.makespans);
        let pick = |best, other| if score(other) < score(best) { other } else { best };
        self.elites.iter().fold(&self.elites[0], pick)
    }

    pub fn zone_list(&self) -> Vec<Zone> {
        Zone::all(self.incumbent.trades())
    }

    pub fn zones(&self) -> &ZoneIndex {
        self.zones.get_or_init(|| ZoneIndex::new(&self.relaxation, &self.zone_list()))
    }

    /// The zones as seen by orders that do better than tie with the elites.
    pub fn zones_beyond_ties(&self) -> &ZoneIndex {
        self.zones_beyond_ties.get_or_init(|| {
            let known = self.elites.iter().map(|elite| elite.makespans);
            ZoneIndex::beyond_ties(&self.relaxation, &self.zone_list(), known)
        })
    }

    /// Merges an order into the front if it is new and could improve it. Returns the work.
    pub fn offer(&mut self, order: Vec<JobIndex>) -> u64 {
        let work = order.len() as u64;
        if self.tried.binary_search(&order).is_ok()
            || !self.zones().is_reachable(self.relaxation.makespans(&order))
        {
            return work;
        }
        work + self.merge(order)
    }

    /// Merges an order into the front, and returns the work.
    pub fn merge(&mut self, order: Vec<JobIndex>) -> u64 {
        let original = |&job: &JobIndex| self.relaxation.original(job.into()) as JobIndex;
        let originals: Vec<JobIndex> = order.iter().map(original).collect();
        let revision = self.incumbent.revision();
        let mut work = self.incumbent.offer(&self.problem, &self.levels, &originals);
        if self.incumbent.revision() != revision {
            (self.zones, self.zones_beyond_ties) = Default::default();
            work += 10 * self.incumbent.trades().len() as u64;
        }
        let makespans = self.relaxation.makespans(&order);
        if !self.elites.iter().any(|elite| elite.makespans.all_at_most(makespans)) {
            self.elites.retain(|elite| !makespans.all_at_most(elite.makespans));
            let slowest = |makespans: Lanes| makespans.to_array()[0];
            let rank =
                self.elites.partition_point(|elite| slowest(elite.makespans) < slowest(makespans));
            self.elites.insert(rank, Elite { order: order.clone(), makespans });
            self.zones_beyond_ties = OnceLock::new();
            self.advances += 1;
        }
        if self.tried.len() >= MAX_REMEMBERED_ORDERS {
            self.tried.clear();
        }
        if let Err(place) = self.tried.binary_search(&order) {
            self.tried.insert(place, order);
        }
        work
    }
}

/// A quick order: always the job that can start processing soonest, at one lane's speed.
fn dispatch(relaxation: &Relaxation, lane: usize) -> Vec<JobIndex> {
    let mut waiting: Vec<JobIndex> = (0..relaxation.job_count() as JobIndex).collect();
    let mut order = Vec::with_capacity(waiting.len());
    let (mut previous, mut clock) = (relaxation.start(), 0.0_f32);
    while !waiting.is_empty() {
        let (mut soonest, mut chosen) = (f32::INFINITY, 0);
        for (index, &job) in waiting.iter().enumerate() {
            let release = relaxation.release(job.into());
            if release >= soonest {
                break;
            }
            let start = SETUP_RULE.start(clock, release, relaxation.setup(previous, job.into()));
            if start < soonest {
                (soonest, chosen) = (start, index);
            }
        }
        order.push(waiting.remove(chosen));
        previous = order[order.len() - 1].into();
        clock = soonest + relaxation.duration(previous).to_array()[lane];
    }
    order
}
