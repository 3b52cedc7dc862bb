//! The last word: moves every zone backward through the marked states at the real speed levels.

use super::completion::Prefix;
use super::marks::Marks;
use crate::model::simd::Lanes;
use crate::model::{JobIndex, Time};
use crate::solvers::exact::bounds::{Bounds, JobSet, Network, TOLERANCE, Zone};
use crate::solvers::exact::pool::Pool;
use crate::solvers::exact::sweep::State;
use crate::solvers::exact::sweep::Sweep;

/// Allowances that one step handles, roughly.
const ALLOWANCES_PER_STEP: u64 = 200_000;
const MAX_SHORTCUTS: usize = 32;
const NO_PATH: u32 = u32::MAX;

/// What the unplaced jobs may use if the whole schedule is to fall in a zone.
#[derive(Clone, Copy, Debug)]
struct Allowance {
    latest: i64,
    budget: i64,
    /// The placed jobs, as an index into the paths.
    path: u32,
}

/// One state's share of the pass.
#[derive(Default)]
struct Reach {
    /// Non-dominated, by rising `latest`: for the start of the head's processing.
    allowances: Vec<Allowance>,
    /// Whether the state lies past an open mark, where no marks restrict the pass.
    free: bool,
}

pub struct ExactPass {
    sweep: Sweep,
    marks: Marks,
    /// For the states of the layer before the one being filled, and of that one.
    parents: Vec<(Reach, u8)>,
    filled: Vec<(Reach, u8)>,
    /// (child, parent) indices. While a closed layer is filled they are sorted, falling.
    edges: Vec<(u32, u32)>,
    filling: bool,
    /// Each path's first job and the path after it.
    paths: Vec<(u8, u32)>,
    held_allowances: usize,
    /// Improving orders that were completed early. The pass ends with the layer that finds some.
    shortcuts: Vec<Vec<JobIndex>>,
}

impl ExactPass {
    pub fn new(backward: &Network, marks: Marks, zones: &[Zone], threads: usize) -> Self {
        let allowance =
            |zone: &Zone| Allowance { latest: zone.deadline.0, budget: zone.budget, path: NO_PATH };
        let sweep = Sweep::new(backward, None, threads);
        let root = Reach { allowances: zones.iter().map(allowance).collect(), free: false };
        Self {
            parents: vec![(root, sweep.layer.states[0].head)],
            sweep,
            marks,
            filled: Vec::new(),
            edges: Vec::new(),
            filling: false,
            paths: Vec::new(),
            held_allowances: zones.len(),
            shortcuts: Vec::new(),
        }
    }

    pub fn bytes(&self) -> usize {
        self.sweep.bytes()
            + 160 * self.marks.len()
            + self.held_allowances * size_of::<Allowance>()
            + 8 * (self.paths.len() + self.edges.len())
            + 64 * (self.parents.len() + self.filled.len())
    }

    pub fn is_done(&self) -> bool {
        !self.filling && (self.sweep.is_done() || !self.shortcuts.is_empty())
    }

    pub fn into_marks(self) -> Marks {
        self.marks
    }

    /// Does a step, and returns the work.
    pub fn advance(&mut self, pool: &Pool, bounds: Bounds) -> u64 {
        if !self.filling {
            let (marks, parents) = (&self.marks, &self.parents);
            let gate = |parent: usize, before: &JobSet, head: u8| match marks.get(&(*before, head))
            {
                _ if parents[parent].0.free => Some(Lanes::splat(0.0)),
                Some(mark) => Some(mark.head_finish),
                None => None,
            };
            let work = self
                .sweep
                .expand(bounds, Some(&gate), |parent, child| self.edges.push((child, parent)));
            self.filling = self.sweep.close_layer();
            if self.filling {
                self.edges.sort_unstable_by(|a, b| b.cmp(a));
            }
            return work;
        }
        let mut work = 1;
        while work < ALLOWANCES_PER_STEP && self.filled.len() < self.sweep.layer.states.len() {
            let state = self.sweep.layer.states[self.filled.len()].clone();
            let reach = self.fill(pool, &state, &mut work);
            if reach.allowances.is_empty() {
                self.sweep.layer.states[self.filled.len()].labels = 0..0;
            }
            self.held_allowances += reach.allowances.capacity();
            self.filled.push((reach, state.head));
        }
        if self.filled.len() == self.sweep.layer.states.len() {
            self.parents = std::mem::take(&mut self.filled);
            self.held_allowances =
                self.parents.iter().map(|(reach, _)| reach.allowances.capacity()).sum();
            self.filling = false;
        }
        work
    }

    /// Gathers a state's allowances from its parents and moves them back through its head.
    fn fill(&mut self, pool: &Pool, state: &State, work: &mut u64) -> Reach {
        let Pool { problem, levels, relaxation, .. } = pool;
        let child = self.filled.len() as u32;
        let first = self.edges.partition_point(|edge| edge.0 > child);
        let parents: Vec<_> =
            self.edges.drain(first..).map(|edge| &self.parents[edge.1 as usize]).collect();
        let mark = self.marks.get(&(state.remaining, state.head)).copied();
        let past_open_mark = parents.iter().any(|(reach, _)| reach.free);
        let mut head_finish = Lanes::new(state.head_finish);
        if let Some(mark) = mark.filter(|_| !past_open_mark) {
            head_finish = head_finish.max(mark.head_finish);
        }
        let finishes = relaxation.ticks(head_finish);
        let suffices = |allowance: &Allowance| {
            let least = relaxation.least_surplus(&finishes, Time(allowance.latest));
            least * (1.0 - TOLERANCE) <= allowance.budget as f64
        };

        let job = relaxation.original(state.head.into());
        let mut at_end = Vec::new();
        for (reach, next) in parents {
            let next = relaxation.original(usize::from(*next));
            let (setup, release) = if next == problem.start() {
                (0, 0)
            } else {
                (problem.setup(job, next).0, problem.release(next).0)
            };
            let shifted =
                reach.allowances.iter().map(|a| Allowance { latest: a.latest - setup, ..*a });
            let usable: Vec<_> = shifted.filter(|a| a.latest >= release && suffices(a)).collect();
            *work += (reach.allowances.len() + at_end.len()) as u64;
            at_end = if at_end.is_empty() { usable } else { merged(&at_end, &usable, (0, 0)) };
        }
        self.prepend(state.head, &mut at_end);
        if past_open_mark {
            self.try_shortcut(pool, state, &at_end);
        }

        let mut allowances = Vec::new();
        for option in levels.options(job) {
            allowances = merged(&allowances, &at_end, (option.duration.0, option.surplus.0));
            *work += allowances.len() as u64;
        }
        allowances.shrink_to_fit();
        *work += 20;
        Reach { allowances, free: past_open_mark || mark.is_some_and(|mark| mark.open) }
    }

    /// Looks for a beginning that is in time for some allowance even at the cheapest level.
    fn try_shortcut(&mut self, pool: &Pool, state: &State, at_end: &[Allowance]) {
        let Some(latest) = at_end.last() else { return };
        // Rounding to grains would let a late one pass.
        if self.shortcuts.len() >= MAX_SHORTCUTS || pool.relaxation.grain() > 1 {
            return;
        }
        let mut beginnings = Prefix::candidates(pool, state, self.filled.len()).into_iter();
        let finish = |beginning: &Prefix| pool.relaxation.ticks(beginning.head_finish)[0];
        if let Some(beginning) = beginnings.find(|beginning| finish(beginning) <= latest.latest) {
            self.shortcuts.push(beginning.followed_by(self.jobs_of(latest.path)));
        }
    }

    fn jobs_of(&self, path: u32) -> Vec<JobIndex> {
        let link = |path: u32| self.paths.get(path as usize);
        std::iter::successors(link(path), |held| link(held.1)).map(|held| held.0.into()).collect()
    }

    fn prepend(&mut self, job: u8, allowances: &mut [Allowance]) {
        // The new paths, by the old ones that they lead to.
        let mut renamed: Vec<(u32, u32)> = Vec::new();
        for run in allowances.chunk_by_mut(|a, b| a.path == b.path) {
            let old = run[0].path;
            let place = renamed.binary_search_by_key(&old, |pair| pair.0).unwrap_or_else(|place| {
                renamed.insert(place, (old, self.paths.len() as u32));
                self.paths.push((job, old));
                place
            });
            let path = renamed[place].1;
            run.iter_mut().for_each(|allowance| allowance.path = path);
        }
    }

    /// Of a finished pass, the orders that improve the front. With none, the front is complete.
    pub fn orders(&self, pool: &Pool) -> Vec<Vec<JobIndex>> {
        if !self.shortcuts.is_empty() {
            return self.shortcuts.clone();
        }
        let Pool { problem, relaxation, .. } = pool;
        let mut paths = Vec::new();
        for (reach, head) in &self.parents {
            let job = relaxation.original(usize::from(*head));
            let earliest = (problem.release(job) + problem.setup(problem.start(), job)).0;
            paths.extend(reach.allowances.iter().filter(|a| a.latest >= earliest).map(|a| a.path));
        }
        paths.sort_unstable();
        paths.dedup();
        paths.into_iter().map(|path| self.jobs_of(path)).collect()
    }
}

/// The non-dominated allowances of `held` and of `more` after paying a duration and a surplus.
fn merged(
    held: &[Allowance],
    more: &[Allowance],
    (duration, surplus): (i64, i64),
) -> Vec<Allowance> {
    let mut result: Vec<Allowance> = Vec::with_capacity(held.len() + more.len());
    // From the latest down, an allowance counts only if its budget is the largest yet.
    let mut richest = -1;
    let mut keep = |allowance: Allowance| {
        if allowance.budget > richest {
            richest = allowance.budget;
            result.push(allowance);
        }
    };
    let mut unseen = held.len();
    for allowance in more.iter().rev() {
        let budget = if allowance.budget == Zone::UNLIMITED {
            Zone::UNLIMITED
        } else {
            allowance.budget - surplus
        };
        let paid = Allowance { latest: allowance.latest - duration, budget, path: allowance.path };
        while unseen > 0
            && (held[unseen - 1].latest, held[unseen - 1].budget) >= (paid.latest, paid.budget)
        {
            unseen -= 1;
            keep(held[unseen]);
        }
        keep(paid);
    }
    held[..unseen].iter().rev().copied().for_each(keep);
    result.reverse();
    result
}
