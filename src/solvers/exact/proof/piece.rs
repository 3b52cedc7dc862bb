//! A stretch that waits for its turn, and what becomes of one that is given up.

use std::cmp::Reverse;

use super::stretch::Ending;
use crate::solvers::exact::bounds::lagrangian::Ascent;
use crate::solvers::exact::lower_bound::Floor;
use crate::solvers::exact::pool::Pool;
use crate::solvers::exact::region::{self, Deadlines};

/// A stretch is probed if the front there could be this share of its time too late. The gap lets
/// energy shrink too, and so is about two thirds of that share, except at the least makespan.
const WIDE_LEAD: f64 = 0.028;
const WIDE_MAKESPAN_LEAD: f64 = 0.018;

#[derive(Clone)]
pub struct Piece {
    pub deadlines: Deadlines,
    /// How often it, or a stretch that held it, was given up.
    pub level: u32,
    pub prizes: Option<Ascent>,
    pub aim: Aim,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    Proof,
    /// To show that nothing beats the front by a lead of so many ticks. That is far easier than a
    /// proof, and raises the lower bound.
    Probe(i64),
    /// A proof whose prizes are tuned already, since it made way for narrowing the gap.
    ResumedProof,
}

impl Piece {
    pub fn new(deadlines: Deadlines) -> Self {
        Self { deadlines, level: 0, prizes: None, aim: Aim::Proof }
    }

    pub fn is_makespan(&self) -> bool {
        region::is_makespan(&self.deadlines)
    }

    /// Only schedules count that beat the front by this many ticks.
    pub fn lead(&self) -> i64 {
        if let Aim::Probe(lead) = self.aim { lead } else { 0 }
    }

    /// Keeps a piece that lies left of the front there, as the front grows.
    pub fn follow_front(&mut self, pool: &Pool) {
        if self.is_makespan() {
            self.deadlines = i64::MIN..=(*self.deadlines.end()).min(pool.least_makespan() - 1);
        }
    }

    /// The least goes first. Within a level, that is whatever narrows a wide gap. The makespan
    /// follows, since it may move the front's left end, and then the others from the right.
    pub fn rank(&self, pool: &Pool, floor: &Floor) -> impl Ord + use<> {
        let (is_patient, last) = (!self.narrows_gap(pool, floor), *self.deadlines.end());
        (self.level, is_patient, !self.is_makespan(), Reverse(last))
    }

    /// Whether it is a probe, or has a wide gap and has yet to get its own prizes.
    pub fn narrows_gap(&self, pool: &Pool, floor: &Floor) -> bool {
        self.lead() > 0 || self.probe(pool, floor).is_some()
    }

    /// The probe that should come before its proof, unless its own prizes raise the floor enough.
    /// At the first level they are those of the whole front, which say little of any part.
    pub fn probe(&self, pool: &Pool, floor: &Floor) -> Option<Aim> {
        if self.level == 0 || self.aim != Aim::Proof {
            return None;
        }
        let share = if self.is_makespan() { WIDE_MAKESPAN_LEAD } else { WIDE_LEAD };
        let lead = floor.greatest_lead(pool, &self.deadlines);
        let is_wide = lead > 0 && lead as f64 > share * *self.deadlines.end() as f64;
        is_wide.then_some(Aim::Probe((lead + 1) / 2))
    }

    /// What is to be tried after it has ended so.
    pub fn successors(self, ending: Ending, pool: &Pool) -> Vec<Self> {
        if self.lead() > 0 {
            return vec![Self { aim: Aim::ResumedProof, ..self }];
        }
        if ending == Ending::Proven {
            return Vec::new();
        }
        let (first, last) = (*self.deadlines.start(), *self.deadlines.end());
        let (middle, level) = (self.middle(pool), self.level + 1);
        let halves =
            [first..=middle, middle + 1..=last].into_iter().filter(|half| !half.is_empty());
        halves.map(|deadlines| Self { deadlines, level, aim: Aim::Proof, ..self.clone() }).collect()
    }

    /// With as many lines on either side. One line is not cut, since the same prizes suit all of it.
    fn middle(&self, pool: &Pool) -> i64 {
        let lines = region::budgets(pool, &region::zones_within(pool, &self.deadlines)).lines;
        if lines.len() > 1 { lines[lines.len() / 2].last } else { *self.deadlines.end() }
    }
}
