//! Beam search: sweeps of limited width, wider as time goes on.

use super::groundwork::Groundwork;
use super::network::Direction;
use super::sweep::{Beam, Sweep};
use crate::model::Random;
use crate::solvers::exact::aim::Aim;
use crate::solvers::exact::findings::Findings;
use crate::solvers::exact::{trace, tune};

const FIRST_WIDTH: u64 = 16;
/// Keeps a beam on 255 jobs under about 60 MB.
const MAX_LABELS: u64 = 1_200_000;

pub struct Beams {
    random: Random,
    current: Option<Sweep>,
    threads: usize,
    started: usize,
    spent: u64,
    info: String,
}

impl Beams {
    pub fn new(seed: u64, threads: usize) -> Self {
        Self {
            random: Random::new(!seed),
            current: None,
            threads,
            started: 0,
            spent: 0,
            info: String::new(),
        }
    }

    /// Does a step, and returns the work.
    pub fn advance(&mut self, findings: &mut Findings, groundwork: &Groundwork) -> u64 {
        let mut sweep =
            self.current.take().unwrap_or_else(|| self.next_sweep(findings, groundwork));
        let bounds =
            groundwork.bounds(sweep.direction, &findings.relaxation, findings.gaps_beyond_ties());
        let mut work = sweep.expand(bounds, None, |_, _| ());
        sweep.close_layer();
        if sweep.is_done() {
            let a = findings.advances;
            work += sweep.orders().map(|order| findings.offer(order)).sum::<u64>();
            if findings.advances > a {
                trace!(
                    "  beam {} {:?}",
                    self.info,
                    findings.elites().last().unwrap().makespans.to_array().map(|x| x / 12.0)
                );
            }
        } else {
            self.current = Some(sweep);
        }
        self.spent += work;
        work
    }

    fn next_sweep(&mut self, findings: &Findings, groundwork: &Groundwork) -> Sweep {
        let relaxation = &findings.relaxation;
        let lanes = relaxation.fastest_lane() + 1;
        let direction = [Direction::Forward, Direction::Backward][self.started % 2];
        let round = self.started / 2;
        self.started += 1;
        let aim = if round < lanes {
            Aim::at_lane(round)
        } else {
            Aim::random_mix(relaxation, &mut self.random)
        };
        let count = relaxation.job_count() as u64;
        let work_per_width = count * count * 12;
        let width = (self.spent / tune("BD", 6.0) as u64 / work_per_width)
            .max(FIRST_WIDTH)
            .min(MAX_LABELS / count);
        self.info = format!("{direction:?} {width} {aim:?}");
        Sweep::new(
            groundwork.network(direction),
            Some(Beam { aim, width: width as usize }),
            self.threads,
        )
    }
}
