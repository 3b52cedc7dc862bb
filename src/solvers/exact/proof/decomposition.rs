//! Proves the front one stretch at a time.
//!
//! Neighbouring deadlines have much the same sweep, so the first stretch is the whole front. But
//! prizes suit one deadline, so a stretch that looks too dear is halved, and each half is tried
//! with more effort.

use super::effort::Effort;
use super::piece::{Aim, Piece};
use super::stretch::{Ending, Stretch};
use crate::solvers::exact::bounds::DualBounds;
use crate::solvers::exact::bounds::lagrangian::Ascent;
use crate::solvers::exact::lower_bound::Floor;
use crate::solvers::exact::pool::Pool;
use crate::solvers::exact::region::Deadlines;

/// Within this many mean jobs of the least makespan, its prizes give a second bound.
const NEAR: f64 = 0.7;

pub struct Decomposition {
    /// Disjoint, by rising deadline.
    proven: Vec<Deadlines>,
    waiting: Vec<Piece>,
    running: Option<Stretch>,
    /// Every deadline on the front from this one on is proven, waiting or running.
    covered_from: i64,
    makespan_prizes: Option<Ascent>,
    has_overflowed: bool,
    /// The stretches that were proven, less those that were far out of reach.
    successes: i64,
    is_eager: bool,
    threads: usize,
    /// For each stretch, as it begins.
    pub memory_cap: usize,
}

impl Decomposition {
    pub fn new(threads: usize, memory_cap: usize) -> Self {
        Self {
            proven: Vec::new(),
            waiting: vec![Piece::new(i64::MIN..=i64::MAX)],
            running: None,
            covered_from: i64::MAX,
            makespan_prizes: None,
            has_overflowed: false,
            successes: 0,
            is_eager: false,
            threads,
            memory_cap,
        }
    }

    /// Of the running stretch.
    #[cfg(test)]
    pub fn lead(&self) -> Option<i64> {
        self.running.as_ref().map(|stretch| stretch.piece.lead())
    }

    /// Makes even a tiny instance use every part of the method.
    #[cfg(test)]
    pub fn eager(self) -> Self {
        Self { is_eager: true, ..self }
    }

    /// The deadlines at which no schedule is better than the front.
    pub fn proven(&self) -> &[Deadlines] {
        &self.proven
    }

    pub fn is_complete(&self, pool: &Pool) -> bool {
        self.proven.first().is_some_and(|first| {
            *first.start() == i64::MIN && *first.end() >= pool.greatest_makespan() - 1
        })
    }

    /// Whether the memory cap has stopped a stretch.
    pub fn has_overflowed(&self) -> bool {
        self.has_overflowed
    }

    /// Whether most stretches so far were proven, so that the rest may well be.
    pub fn is_succeeding(&self) -> bool {
        self.successes > 0
    }

    pub fn is_failing(&self) -> bool {
        self.successes < 0
    }

    /// Does a step, and returns the work.
    pub fn advance(&mut self, pool: &mut Pool, bounds: &mut DualBounds, floor: &mut Floor) -> u64 {
        if bounds.lacks_tolls() {
            let work = bounds.find_tolls(&pool.relaxation);
            floor.raise_lanes(&pool.relaxation, bounds.least_makespans());
            return work;
        }
        let Some(mut stretch) =
            self.running.take().or_else(|| self.next_stretch(pool, bounds, floor))
        else {
            return 1;
        };
        let (had_table, mut found) = (stretch.backward_table().is_some(), Vec::new());
        let mut work = stretch.advance(pool, bounds, &mut found);
        work += found.into_iter().map(|order| pool.offer(order)).sum::<u64>();
        if let Some(table) = stretch.backward_table().filter(|_| !had_table) {
            floor.raise_to_table(pool, table);
            if let Some(aim) = self.change_of_aim(&stretch.piece, pool, floor) {
                self.waiting.push(Piece { aim, ..stretch.into_piece() });
                return work;
            }
        }
        match stretch.ending() {
            Some(ending) => self.conclude(stretch.into_piece(), ending, pool, floor),
            None => self.running = Some(stretch),
        }
        work
    }

    /// A proof may take very long, so one that is about to begin first lets wide gaps be narrowed.
    fn change_of_aim(&self, piece: &Piece, pool: &Pool, floor: &Floor) -> Option<Aim> {
        let goes_first =
            |other: &Piece| other.level <= piece.level && other.narrows_gap(pool, floor);
        let must_wait = piece.aim == Aim::Proof && self.waiting.iter().any(goes_first);
        piece.probe(pool, floor).or(must_wait.then_some(Aim::ResumedProof))
    }

    /// Takes in the deadlines by which the front has grown to the left.
    fn cover(&mut self, pool: &Pool) {
        let least = pool.least_makespan();
        if least >= self.covered_from {
            return;
        }
        let old = std::mem::replace(&mut self.covered_from, least);
        let new = least..=old.min(pool.greatest_makespan()) - 1;
        let adjoins = |piece: &&mut Piece| *piece.deadlines.start() == old;
        match self.waiting.iter_mut().find(adjoins) {
            Some(piece) => piece.deadlines = least..=*piece.deadlines.end(),
            None if new.is_empty() => {}
            None => self.waiting.push(Piece::new(new)),
        }
    }

    fn next_stretch(&mut self, pool: &Pool, bounds: &DualBounds, floor: &Floor) -> Option<Stretch> {
        self.cover(pool);
        let next =
            (0..self.waiting.len()).min_by_key(|&index| self.waiting[index].rank(pool, floor))?;
        let piece = self.waiting.swap_remove(next);
        let count = pool.relaxation.job_count();
        let mut effort = Effort::new(count, piece.level, self.threads, self.memory_cap);
        if bounds.clusters.are_mostly_twins() && !piece.is_makespan() {
            effort = effort.for_twins();
        }
        effort = match piece.aim {
            Aim::Probe(_) => effort.for_probe(),
            Aim::ResumedProof => effort.resumed(),
            Aim::Proof => effort,
        };
        if self.is_eager {
            effort = effort.eager(piece.level < 2 && piece.lead() == 0);
        }
        let span = f64::from(pool.mean_span().to_array()[0]) * pool.relaxation.grain() as f64;
        let is_near = !piece.is_makespan()
            && ((piece.deadlines.end() - pool.least_makespan()) as f64) < span * NEAR;
        let mut stretch = Stretch::new(pool, piece, effort);
        if is_near {
            stretch.makespan_prizes.clone_from(&self.makespan_prizes);
        }
        Some(stretch)
    }

    fn conclude(&mut self, piece: Piece, ending: Ending, pool: &Pool, floor: &mut Floor) {
        self.has_overflowed |= ending == Ending::OutOfMemory;
        if ending == Ending::Proven {
            floor.raise_to_front(pool, &piece.deadlines, piece.lead());
        }
        if piece.is_makespan() {
            self.makespan_prizes.clone_from(&piece.prizes);
        }
        match (ending, piece.lead()) {
            (Ending::Proven, 0) => {
                self.successes += 1;
                self.add_proven(piece.deadlines.clone());
            }
            (Ending::OutOfReach, 0) => self.successes -= 1,
            _ => {}
        }
        self.waiting.extend(piece.successors(ending, pool));
    }

    fn add_proven(&mut self, deadlines: Deadlines) {
        let place = self.proven.partition_point(|held| held.start() < deadlines.start());
        self.proven.insert(place, deadlines);
        self.proven.dedup_by(|later, kept| {
            let touch = *later.start() <= kept.end().saturating_add(1);
            if touch {
                *kept = *kept.start()..=*kept.end().max(later.end());
            }
            touch
        });
    }
}
