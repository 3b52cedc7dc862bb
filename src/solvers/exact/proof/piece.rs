//! A stretch that waits for its turn, and what becomes of one that is given up.

use super::stretch::Ending;
use crate::solvers::exact::bounds::lagrangian::Ascent;
use crate::solvers::exact::lower_bound::Floor;
use crate::solvers::exact::pool::Pool;
use crate::solvers::exact::region::{self, Deadlines};

/// A stretch that is given up is probed if the front there could be this share of its time too late.
const WIDE_GAP: f64 = 0.025;
const PROBES: u32 = 2;

#[derive(Clone)]
pub struct Piece {
    pub deadlines: Deadlines,
    /// How often it, or a stretch that held it, was given up.
    pub level: u32,
    pub prizes: Option<Ascent>,
    pub probe: Option<Probe>,
}

/// A try at showing that nothing beats the front by some lead. That is far easier than a proof, and
/// raises the lower bound. The leads are tried by bisection.
#[derive(Clone, Copy)]
pub struct Probe {
    /// In ticks.
    lead: i64,
    /// From this lead to the next.
    stride: i64,
    tries_left: u32,
}

impl Piece {
    pub fn new(deadlines: Deadlines) -> Self {
        Self { deadlines, level: 0, prizes: None, probe: None }
    }

    pub fn is_makespan(&self) -> bool {
        region::is_makespan(&self.deadlines)
    }

    /// Only schedules count that beat the front by this many ticks.
    pub fn lead(&self) -> i64 {
        self.probe.map_or(0, |probe| probe.lead)
    }

    /// Keeps a piece that lies left of the front there, as the front grows.
    pub fn follow_front(&mut self, pool: &Pool) {
        if self.is_makespan() {
            self.deadlines = i64::MIN..=(*self.deadlines.end()).min(pool.least_makespan() - 1);
        }
    }

    /// The least goes first. Within a level that is the front's right end, which the prizes of a
    /// longer stretch bound worst. The makespan follows, since it may move the left end, then the
    /// others from the right, and last the probes.
    pub fn rank(&self, pool: &Pool) -> impl Ord + use<> {
        let last = *self.deadlines.end();
        let is_right_end = self.level > 0 && last >= pool.greatest_makespan() - 1;
        (self.level, self.probe.is_some(), !is_right_end, !self.is_makespan(), !last)
    }

    /// What is to be tried after it has ended so.
    pub fn successors(self, ending: Ending, pool: &Pool, floor: &Floor) -> Vec<Self> {
        if let Some(Probe { lead, stride, tries_left }) = self.probe {
            let lead = if ending == Ending::Proven { lead - stride } else { lead + stride };
            let next = |tries_left| Some(Probe { lead, stride: stride / 2, tries_left });
            return Vec::from_iter(
                tries_left.checked_sub(1).map(|left| Self { probe: next(left), ..self }),
            );
        }
        if ending == Ending::Proven {
            return Vec::new();
        }
        let (first, last) = (*self.deadlines.start(), *self.deadlines.end());
        let (middle, level) = (self.middle(pool), self.level + 1);
        let halves =
            [first..=middle, middle + 1..=last].into_iter().filter(|half| !half.is_empty());
        let mut next: Vec<Self> =
            halves.map(|deadlines| Self { deadlines, level, ..self.clone() }).collect();
        let greatest = floor.greatest_lead(pool, &self.deadlines);
        let is_worth_probing = match self.is_makespan() {
            true => ending == Ending::OutOfReach,
            // The prizes of the whole front say little of any part.
            false => self.level > 0 && greatest as f64 > WIDE_GAP * last as f64,
        };
        if is_worth_probing && greatest > 1 {
            let probe = Probe { lead: greatest / 2, stride: greatest / 4, tries_left: PROBES - 1 };
            next.push(Self { probe: Some(probe), ..self });
        }
        next
    }

    /// With as many lines on either side. One line is not cut, since the same prizes suit all of it.
    fn middle(&self, pool: &Pool) -> i64 {
        let lines = region::budgets(pool, &region::zones_within(pool, &self.deadlines)).lines;
        if lines.len() > 1 { lines[lines.len() / 2].last } else { *self.deadlines.end() }
    }
}
