//! What search and proof share: the problem in its several forms, and the best front so far.

use std::sync::{Arc, OnceLock};

use super::bounds::{MAX_SWEEP_JOBS, Relaxation, Zone, ZoneIndex};
use super::dispatch::dispatch;
use super::incumbent::Incumbent;
use super::parallel;
use super::scalarisation::Scalarisation;
use crate::front::speeds::{Levels, Trades};
use crate::model::simd::Lanes;
use crate::model::{Energy, JobIndex, Problem, Time};

/// Past this many, the record of orders already tried starts afresh.
const MAX_REMEMBERED_ORDERS: usize = 2000;

/// An order that no other known one matches in every lane.
pub struct Elite {
    pub order: Vec<JobIndex>,
    pub makespans: Lanes,
    is_merged: bool,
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

    /// Whether an order is new and could improve the front.
    fn is_promising(&self, order: &[JobIndex]) -> bool {
        self.tried.binary_search_by(|tried| tried[..].cmp(order)).is_err()
            && self.zones().is_reachable(self.relaxation.makespans(order))
    }

    /// Merges an order into the front if it is promising. Returns the work.
    pub fn offer(&mut self, order: Vec<JobIndex>) -> u64 {
        order.len() as u64 + if self.is_promising(&order) { self.merge(order) } else { 0 }
    }

    /// Where there can be no proof, an order's front is dear to list and soon beaten. So what a
    /// search finds only joins the elites, and [`Self::merge_best`] catches up.
    fn defers_merging(&self) -> bool {
        self.relaxation.job_count() > MAX_SWEEP_JOBS || self.incumbent.is_thinned()
    }

    /// Whether a search should suggest this order.
    pub fn welcomes(&self, order: &[JobIndex]) -> bool {
        match self.defers_merging() {
            true => !self.is_matched(self.relaxation.makespans(order)),
            false => self.is_promising(order),
        }
    }

    /// Takes in an order that a search has found, and returns the work.
    pub fn suggest(&mut self, order: Vec<JobIndex>) -> u64 {
        if !self.defers_merging() {
            return self.offer(order);
        }
        self.add_elite(&order);
        order.len() as u64
    }

    pub fn has_unmerged(&self) -> bool {
        self.elites.iter().any(|elite| !elite.is_merged)
    }

    /// Merges the elites that are furthest ahead of the front, one for each thread. Returns the work.
    pub fn merge_best(&mut self, threads: usize) -> u64 {
        let lead = |elite: &Elite| {
            let ticks = self.relaxation.ticks(elite.makespans);
            let at_corner = |cmax: i64| {
                let surplus = self.relaxation.least_surplus(&ticks, Time(cmax));
                self.incumbent.least_makespan_with(Energy(surplus as i64)).0 - cmax
            };
            ticks.map(at_corner).into_iter().max()
        };
        let mut best: Vec<(Vec<JobIndex>, Option<Trades>)> = Vec::new();
        for _ in 0..threads {
            let is_open =
                |elite: &&Elite| !elite.is_merged && best.iter().all(|held| held.0 != elite.order);
            let next = self.elites.iter().filter(is_open).max_by_key(|elite| lead(elite));
            best.extend(next.map(|elite| (elite.order.clone(), None)));
        }
        parallel::for_each(&mut best, |(order, trades)| *trades = Some(self.trades_of(order)));
        best.into_iter().filter_map(|(order, trades)| Some(self.add(order, &trades?))).sum()
    }

    /// Merges an order into the front, and returns the work.
    pub fn merge(&mut self, order: Vec<JobIndex>) -> u64 {
        let trades = self.trades_of(&order);
        self.add(order, &trades)
    }

    fn originals(&self, order: &[JobIndex]) -> Vec<JobIndex> {
        order.iter().map(|&job| self.relaxation.original(job.into()) as JobIndex).collect()
    }

    fn trades_of(&self, order: &[JobIndex]) -> Trades {
        self.incumbent.trades_of(&self.problem, &self.levels, &self.originals(order))
    }

    fn add(&mut self, order: Vec<JobIndex>, trades: &Trades) -> u64 {
        let revision = self.incumbent.revision();
        let mut work = self.incumbent.add(&self.originals(&order), trades);
        if self.incumbent.revision() != revision {
            self.zones = OnceLock::new();
            work += 10 * self.incumbent.trades().len() as u64;
        }
        if self.add_elite(&order) || self.incumbent.revision() != revision {
            self.zones_beyond_ties = OnceLock::new();
        }
        self.elites.iter_mut().for_each(|elite| elite.is_merged |= elite.order == order);
        if self.tried.len() >= MAX_REMEMBERED_ORDERS {
            self.tried.clear();
        }
        if let Err(place) = self.tried.binary_search(&order) {
            self.tried.insert(place, order);
        }
        work
    }

    fn is_matched(&self, makespans: Lanes) -> bool {
        self.elites.iter().any(|elite| elite.makespans.all_at_most(makespans))
    }

    /// Returns false if some elite matches it.
    fn add_elite(&mut self, order: &[JobIndex]) -> bool {
        let makespans = self.relaxation.makespans(order);
        if self.is_matched(makespans) {
            return false;
        }
        self.elites.retain(|elite| !makespans.all_at_most(elite.makespans));
        let slowest = |makespans: Lanes| makespans.to_array()[0];
        let rank =
            self.elites.partition_point(|elite| slowest(elite.makespans) < slowest(makespans));
        let elite = Elite { order: order.to_vec(), makespans, is_merged: false };
        self.elites.insert(rank, elite);
        self.advances += 1;
        true
    }
}
