//! The bounds that every sweep over a whole order shares. Its patterns grow as the run goes on.

use super::clusters::Clusters;
use super::lagrangian::Table;
use super::network::{Direction, Network};
use super::patterns::{MAX_PATTERN_JOBS, PatternDatabase};
use super::relaxation::{Relaxation, Segment};
use super::relocation::Relocation;
use super::subtours::TollSearch;
use super::twins::Twins;
use super::zones::ZoneIndex;
use crate::model::Problem;
use crate::model::simd::Lanes;

const FIRST_PATTERN_JOBS: usize = 10;
const MAX_PATTERNS: usize = 4;
const SUBSETS_PER_STEP: usize = 8192;
/// The factor by which tolls must raise the assignment's bound to be used.
const LEAST_TOLL_GAIN: f32 = 1.03;

/// Everything that prunes a sweep.
#[derive(Clone, Copy)]
pub struct Bounds<'a> {
    pub relaxation: &'a Relaxation,
    pub network: &'a Network,
    pub patterns: &'a [PatternDatabase],
    /// Lagrangian bounds that hold within these zones.
    pub tables: &'a [Table],
    pub relocation: Option<&'a Relocation>,
    pub least_makespans: Lanes,
    /// What follows the last job, if the sweep covers only part of an order.
    pub tail: Segment,
    pub zones: &'a ZoneIndex,
}

impl Bounds<'_> {
    /// Forward, the relocation rule bites only after a job has been put off, and a beam has no way back.
    pub fn for_beam(mut self) -> Self {
        self.relocation.take_if(|_| self.network.direction == Direction::Forward);
        self
    }
}

pub struct DualBounds {
    forward: Network,
    backward: Network,
    /// The same with tolls, in the order of [`Direction::BOTH`], and the search for the next.
    tolled: Vec<Network>,
    toll_search: Option<TollSearch>,
    relocation: Relocation,
    pub clusters: Clusters,
    /// From the latest jobs back, each sharing half of its jobs with the next.
    patterns: Vec<PatternDatabase>,
    /// The larger patterns that are being filled, and the size of each.
    coming: Vec<PatternDatabase>,
    coming_size: usize,
    least_makespans: Lanes,
    memory_cap: usize,
    /// False once patterns have bounded no lane's makespan better than the assignment does.
    patterns_matter: bool,
}

impl DualBounds {
    pub fn new(
        problem: &Problem,
        relaxation: &Relaxation,
        twins: &Twins,
        memory_cap: usize,
    ) -> Self {
        let forward = Network::new(relaxation, twins, Direction::Forward);
        Self {
            least_makespans: relaxation.total_processing() + Lanes::splat(forward.root_setups),
            forward,
            tolled: Vec::new(),
            toll_search: None,
            relocation: Relocation::new(problem, relaxation),
            clusters: Clusters::new(relaxation, twins.classes()),
            backward: Network::new(relaxation, twins, Direction::Backward),
            patterns: Vec::new(),
            coming: Vec::new(),
            coming_size: FIRST_PATTERN_JOBS.min(relaxation.job_count()),
            memory_cap,
            patterns_matter: true,
        }
    }

    /// Starts with smaller patterns, so that tests on a few jobs have jobs outside them.
    #[cfg(test)]
    pub fn with_patterns_of(mut self, relaxation: &Relaxation, size: usize) -> Self {
        self.coming_size = size.min(relaxation.job_count());
        while self.patterns_matter && !self.widen(relaxation).1 {}
        self
    }

    /// No order has a smaller makespan in any lane.
    pub fn least_makespans(&self) -> Lanes {
        self.least_makespans
    }

    /// Whether release dates matter near the end of an order.
    pub fn has_patterns(&self) -> bool {
        !self.patterns.is_empty()
    }

    /// Whether larger patterns could help, and would fit.
    pub fn can_widen(&self, relaxation: &Relaxation) -> bool {
        self.patterns_matter
            && self.coming_size <= MAX_PATTERN_JOBS.min(relaxation.job_count())
            && self.room() > 0
    }

    /// The part of its memory that it will never use.
    pub fn spare_bytes(&self, relaxation: &Relaxation) -> usize {
        if self.can_widen(relaxation) { 0 } else { self.free_bytes() }
    }

    fn free_bytes(&self) -> usize {
        self.memory_cap.saturating_sub(self.patterns.iter().map(PatternDatabase::bytes).sum())
    }

    /// How many of the coming patterns fit beside the present ones.
    fn room(&self) -> usize {
        self.free_bytes() / PatternDatabase::bytes_for(self.coming_size)
    }

    /// Does a step towards larger patterns. Returns the work, and whether they are now in use.
    pub fn widen(&mut self, relaxation: &Relaxation) -> (u64, bool) {
        let (count, size) = (relaxation.job_count(), self.coming_size);
        if let Some(pattern) = self.coming.last_mut().filter(|pattern| !pattern.is_filled()) {
            return (pattern.fill(relaxation, SUBSETS_PER_STEP), false);
        }
        if let [latest] = &self.coming[..] {
            let by_load = relaxation.total_processing() + Lanes::splat(self.forward.root_setups);
            self.patterns_matter = !latest.least_makespans().all_at_most(by_load);
            self.least_makespans = self.least_makespans.max(latest.least_makespans());
        }
        if !self.patterns_matter {
            self.coming.clear();
            return (1, false);
        }
        let stride = size.div_ceil(2);
        let wanted = (1 + (count - size).div_ceil(stride)).min(MAX_PATTERNS).min(self.room());
        if self.coming.len() < wanted {
            let first = (count - size).saturating_sub(stride * self.coming.len());
            self.coming.push(PatternDatabase::new(relaxation, first..first + size));
            return ((size * count * count / 2) as u64, false);
        }
        // Where fewer large patterns fit, small ones still serve the earlier jobs.
        let earlier = self.patterns.split_off(self.coming.len().min(self.patterns.len()));
        self.patterns = std::mem::take(&mut self.coming);
        self.patterns.extend(earlier);
        self.coming_size += 2;
        (1, true)
    }

    pub fn lacks_tolls(&self) -> bool {
        self.tolled.len() < Direction::BOTH.len()
    }

    /// Does a step towards the tolls, and returns the work.
    pub fn find_tolls(&mut self, relaxation: &Relaxation) -> u64 {
        let plain = if self.tolled.is_empty() { &self.forward } else { &self.backward };
        let search = self.toll_search.get_or_insert_with(|| TollSearch::new(&plain.costs));
        let work = search.advance(&plain.costs);
        if let Some(tolls) = search.tolls() {
            let network = plain.with_tolls(tolls);
            let by_load = relaxation.total_processing() + Lanes::splat(network.root_setups);
            self.least_makespans = self.least_makespans.max(by_load);
            self.tolled.push(network);
            self.toll_search = None;
        }
        work
    }

    /// The network with tolls if they raise its bound by much. Deep in a sweep they can lower it.
    pub fn tightest_network(&self, direction: Direction) -> &Network {
        let plain = self.network(direction);
        let helps = |tolled: &&Network| tolled.root_setups >= LEAST_TOLL_GAIN * plain.root_setups;
        self.tolled.get(direction as usize).filter(helps).unwrap_or(plain)
    }

    pub fn network(&self, direction: Direction) -> &Network {
        match direction {
            Direction::Forward => &self.forward,
            Direction::Backward => &self.backward,
        }
    }

    pub fn bounds<'a>(
        &'a self,
        direction: Direction,
        relaxation: &'a Relaxation,
        zones: &'a ZoneIndex,
    ) -> Bounds<'a> {
        let (network, least_makespans) = (self.network(direction), self.least_makespans);
        let (patterns, tail) = (&self.patterns[..], Segment::default());
        let relocation = Some(&self.relocation);
        Bounds {
            relaxation,
            network,
            patterns,
            tables: &[],
            relocation,
            least_makespans,
            tail,
            zones,
        }
    }
}
