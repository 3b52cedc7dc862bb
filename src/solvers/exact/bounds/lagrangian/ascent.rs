//! Subgradient ascent on the prizes: a job that the best paths skip is paid more, and one that they
//! repeat is paid less.

use super::budgets::Budgets;
use super::graph::Graph;
use super::paths::Paths;
use super::payoffs::Payoffs;
use super::sampled_label::{SampledLabel, last_cell, trace_ends};
use super::table::Table;
use crate::model::simd::Lanes;
use crate::model::{JobIndex, Random};
use crate::solvers::exact::bounds::network::Direction;
use crate::solvers::exact::bounds::relaxation::Relaxation;
use crate::solvers::exact::parallel;

/// The share of a step's direction that the one before decides.
const INERTIA: f32 = 0.7;
/// How far from the best those paths may stray at each job, in step lengths.
const NOISE: f32 = 4.0;
/// The least share of a step that any job's prize takes.
const LEAST_WEIGHT: f32 = 0.3;
/// Slopes are scaled to a root mean square of one, unless theirs is below this.
const LEAST_NORM: f32 = 0.5;
/// How fast all prizes grow or shrink together.
const SCALING: f32 = 0.5;
/// Where no order meets the deadline, prizes grow without end. This is far above any surplus, and
/// far enough below the largest float.
const GREATEST_PRIZE: f32 = 1e24;

/// Prizes in units of surplus, or of about a grain where there are no prices.
#[derive(Clone)]
pub struct Ascent {
    prizes: Vec<f32>,
    momentum: Vec<f32>,
    /// How the last step moved each prize.
    last_move: Vec<f32>,
    /// Each job's duration at full speed, with a mean setup.
    spans: Vec<f32>,
    /// The mean setup of a good order, which is the scale of the prizes' differences.
    setup: f32,
    random: Random,
}

impl Ascent {
    /// Pays each job what its time is worth in a good order for this deadline, in grains.
    pub fn new(relaxation: &Relaxation, prices: &[f64], order: &[JobIndex], deadline: f32) -> Self {
        let (count, fastest) = (order.len(), relaxation.fastest_lane());
        let work = relaxation.run(relaxation.start(), order).duration.to_array()[fastest];
        let setups = work - relaxation.total_processing().to_array()[fastest];
        let setup = setups.max(work / 20.0).max(1.0) / count as f32;
        let span = |job: usize, lane: usize| relaxation.duration(job).to_array()[lane] + setup;

        let makespans = relaxation.makespans(order).to_array();
        let steps = prices
            .iter()
            .scan(0.0, |cheaper, &price| Some((price - std::mem::replace(cheaper, price)) as f32));
        let late = steps.enumerate().filter(|&(lane, _)| lane == 0 || makespans[lane] > deadline);
        let mut prizes = vec![0.0; count];
        for (lane, worth) in late.chain(prices.is_empty().then_some((fastest, 1.0))) {
            let (before, critical) =
                order.split_at(relaxation.last_wait(Lanes::default(), order, lane));
            let first = critical.iter().min();
            let halves = before.iter().filter(|&job| Some(job) > first).map(|job| (job, 0.5));
            for (&job, share) in critical.iter().map(|job| (job, 1.0)).chain(halves) {
                prizes[usize::from(job)] += share * worth * span(job.into(), lane);
            }
        }
        let spans = (0..count).map(|job| span(job, fastest)).collect();
        let (momentum, last_move) = (vec![0.0; count], vec![0.0; count]);
        Self { prizes, momentum, last_move, spans, setup, random: Random::new(0) }
    }

    /// Any prizes at all.
    #[cfg(test)]
    pub fn shake(&mut self, random: &mut Random) {
        let largest = self.prizes.iter().copied().fold(1.0, f32::max);
        self.prizes
            .iter_mut()
            .for_each(|prize| *prize += largest * (random.fraction() as f32 - 0.5));
    }

    fn fill(
        &self,
        prizes: &[f32],
        relaxation: &Relaxation,
        budgets: &Budgets,
        (graph, last): (&Graph, i32),
        paths: &mut Paths,
    ) -> Option<Payoffs> {
        let starts = match graph.direction {
            Direction::Forward => budgets.before_horizon(graph.grid),
            Direction::Backward => vec![0.0],
        };
        let prizes = (prizes, &self.spans[..]);
        let payoffs =
            Payoffs::new(relaxation, graph, &budgets.prices, prizes, starts[starts.len() - 1]);
        let origin: Vec<i32> =
            starts.iter().map(|budget| (budget * payoffs.scale).ceil() as i32).collect();
        paths.fill(graph, &payoffs, &origin, last).then_some(payoffs)
    }

    /// The table of the present prizes, on a safe grid; `None` if the graph bounds nothing.
    pub fn table(
        &self,
        relaxation: &Relaxation,
        budgets: &Budgets,
        graph: &Graph,
        paths: &mut Paths,
    ) -> Option<Table> {
        let payoffs =
            self.fill(&self.prizes, relaxation, budgets, (graph, graph.horizon), paths)?;
        Some(Table::new(graph, paths, &payoffs, budgets))
    }

    /// Takes a step for each of the `paths`, side by side. A step's length is a share of what a mean
    /// setup is worth. It is aimed at those labels of the sample that the prizes do not yet rule out,
    /// or with no sample, at whole orders in a backward graph.
    pub fn step(
        &mut self,
        (relaxation, budgets): (&Relaxation, &Budgets),
        (graph, paths): (&Graph, &mut [Paths]),
        sample: &[SampledLabel],
        length: f32,
    ) {
        let (typical, last) = (self.typical_rate(budgets), last_cell(sample, graph));
        let reach = length * self.setup * typical;
        let mut probes: Vec<_> = (0..)
            .zip(paths)
            .map(|(lead, paths)| (lead, paths, Random::new(self.random.bits()), None))
            .collect();
        parallel::for_each(&mut probes, |(lead, paths, random, slopes)| {
            // A later step cannot wait for those before it, so it looks where they are heading.
            let ahead = |(prize, moved)| prize + *lead as f32 * INERTIA * moved;
            let prizes: Vec<f32> = self.prizes.iter().zip(&self.last_move).map(ahead).collect();
            let Some(payoffs) = self.fill(&prizes, relaxation, budgets, (graph, last), paths)
            else {
                return;
            };
            let ends = trace_ends(sample, budgets, (graph, paths), &payoffs);
            let noise = (f64::from(NOISE * reach) * payoffs.scale).min(60_000.0) as u32;
            for &(owed, end) in &ends {
                let slopes = slopes.get_or_insert_with(|| vec![0.0_f32; prizes.len()]);
                let share = 1.0 / ends.len() as f32;
                owed.iter().for_each(|job| slopes[job] += share);
                paths.trace((graph, &payoffs), end, (noise, random), |job| slopes[job] -= share);
            }
        });
        for slopes in probes.into_iter().filter_map(|probe| probe.3) {
            self.follow(slopes, (reach, typical));
            if !budgets.prices.is_empty() {
                self.rescale(SCALING * length);
            }
            for prize in &mut self.prizes {
                *prize = prize.clamp(-GREATEST_PRIZE, GREATEST_PRIZE);
            }
        }
    }

    /// What a grain of a job's time is mostly paid.
    fn typical_rate(&self, budgets: &Budgets) -> f32 {
        let rates = self.prizes.iter().zip(&self.spans).map(|(prize, span)| prize / span);
        let (sum, squares) = rates
            .map(|rate| f64::from(rate).max(0.0))
            .fold((0.0, 0.0), |(a, b), rate| (a + rate, b + rate * rate));
        (squares / sum).max(budgets.prices.first().copied().unwrap_or(1e-3)) as f32
    }

    /// Moves the prizes by how often the traced paths fell short of visiting each job that they owed.
    fn follow(&mut self, slopes: Vec<f32>, (reach, typical): (f32, f32)) {
        let norm = (slopes.iter().map(|slope| slope * slope).sum::<f32>() / slopes.len() as f32)
            .sqrt()
            .max(LEAST_NORM);
        for (job, slope) in slopes.into_iter().enumerate() {
            // Jobs before a long wait are worth next to nothing, and noise on them only hurts.
            let weight = (self.prizes[job] / self.spans[job] / typical).clamp(LEAST_WEIGHT, 2.0);
            self.momentum[job] = INERTIA * self.momentum[job] + (1.0 - INERTIA) * slope / norm;
            self.last_move[job] = reach * weight * self.momentum[job];
            self.prizes[job] += self.last_move[job];
        }
    }

    /// The prizes' common scale moves far between stretches, and single steps are slow to follow.
    fn rescale(&mut self, gain: f32) {
        let total: f32 = self.prizes.iter().map(|prize| prize.abs()).sum();
        let along: f32 =
            self.prizes.iter().zip(&self.momentum).map(|(prize, slope)| prize * slope).sum();
        let growth = (gain * along / total.max(1e-9)).clamp(-0.05, 0.05);
        for (prize, moved) in self.prizes.iter_mut().zip(&mut self.last_move) {
            *moved += growth * *prize;
            *prize += growth * *prize;
        }
    }
}
