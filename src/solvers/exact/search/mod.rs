//! The local search over job orders: annealing runs, each aimed at one stretch of the front.

mod annealing;
mod neighbours;
mod tour;

use super::aim::Aim;
use super::findings::Findings;
use super::{parallel, trace, tune};
use crate::model::Random;
use annealing::{Annealing, Cooling};
use neighbours::Neighbours;

/// Evaluations at one temperature.
const PLATEAU: u64 = 4000;
/// The most evaluations that one thread does in a step.
const STEP: u64 = 200_000;

pub struct Search {
    neighbours: Neighbours,
    random: Random,
    runs: Vec<Annealing>,
    threads: usize,
    started: usize,
    spent: u64,
}

impl Search {
    pub fn new(findings: &mut Findings, seed: u64, threads: usize) -> Self {
        for lane in [0, findings.relaxation.fastest_lane()] {
            findings.offer(tour::dispatch(&findings.relaxation, lane));
        }
        let neighbours = Neighbours::new(&findings.relaxation);
        Self {
            neighbours,
            random: Random::new(seed),
            runs: Vec::new(),
            threads,
            started: 0,
            spent: 0,
        }
    }

    /// Does a step, and returns the work.
    pub fn advance(&mut self, findings: &mut Findings) -> u64 {
        while self.runs.len() < self.threads {
            let run = self.next_run(findings);
            self.runs.push(run);
        }
        let before: u64 = self.runs.iter().map(Annealing::spent).sum();
        parallel::for_each(&mut self.runs, |run| {
            let until = run.spent() + STEP;
            while !run.is_done() && run.spent() < until {
                run.advance(&findings.relaxation, &self.neighbours, PLATEAU);
            }
        });
        let mut work = self.runs.iter().map(Annealing::spent).sum::<u64>() - before;
        for run in self.runs.extract_if(.., |run| run.is_done()) {
            let a = findings.advances;
            work += findings.offer(run.best().to_vec());
            if findings.advances > a {
                trace!(
                    "  sa {:?} {:?}",
                    run.cooling,
                    findings.relaxation.makespans(run.best()).to_array().map(|x| x / 12.0)
                );
            }
        }
        self.spent += work;
        work
    }

    /// The lanes in turn at first, and then also deadlines between them. Runs grow with the search.
    fn next_run(&mut self, findings: &Findings) -> Annealing {
        let (relaxation, elites) = (&findings.relaxation, findings.elites());
        let lanes = relaxation.fastest_lane() + 1;
        let aim = if self.started < lanes || lanes == 1 || self.random.below(3) == 0 {
            Aim::at_lane(self.started % lanes)
        } else {
            let least = |lane: usize| {
                elites.iter().map(|elite| elite.makespans.to_array()[lane]).fold(f32::MAX, f32::min)
            };
            // Each lane's best order settles most of the stretch before its makespan. The compromises
            // lie just after the next faster lane's.
            let edge = self.random.below(lanes - 1);
            let share = self.random.fraction() * self.random.fraction() * self.random.fraction();
            Aim::at_deadline(
                relaxation,
                least(edge + 1) + (least(edge) - least(edge + 1)) * share as f32,
            )
        };
        self.started += 1;
        let score = |index: &usize| aim.score(elites[*index].makespans);
        let best = (0..elites.len()).min_by(|a, b| score(a).total_cmp(&score(b))).unwrap_or(0);
        let count = relaxation.job_count() as u64;
        let length = (count * count.min(100) * tune("L0", 100.0) as u64)
            .max(self.spent / tune("LD", 16.0) as u64);
        let crowding = (50.0 / count as f32).min(1.0).sqrt();
        let hottest =
            (tune("T0", 0.05) + tune("T1", 0.2) * self.random.fraction() as f32) * crowding;
        let cooling = Cooling { hottest, coldest: tune("T2", 0.03) * crowding, length };
        Annealing::new(relaxation, &elites[best].order, aim, cooling, self.random.bits())
    }
}
