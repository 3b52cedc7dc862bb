//! The problem in which a job may mix speed levels.
//!
//! There an order is summed up by its makespans `C_k` at a few uniform speeds, one to a lane, and
//! its least surplus within a deadline `T ≥ C_fastest` is `Σ (price_{k+1} − price_k)·(C_k − T)⁺`.
//! That bounds the surplus at discrete speeds from below.

use super::knapsack::Knapsack;
use crate::front::speeds::Levels;
use crate::model::simd::{LANES, Lanes};
use crate::model::{JobIndex, Problem, SetupRule, Time};

/// No schedule ends later than this many grains, so sums of a few times are exact in an `f32`.
pub const HORIZON: i64 = 1 << 21;

/// What a run of jobs does to the clock in each lane.
pub type Segment = crate::model::Segment<Lanes>;

/// The engine serves the paper's model.
pub const SETUP_RULE: SetupRule = SetupRule::AfterRelease;

/// Times here are whole grains, rounded down so that every bound stays valid. A grain is one tick
/// unless the horizon is too long for that. Jobs are numbered by rising release date.
pub struct Relaxation {
    job_count: usize,
    /// Each job's number in the problem.
    originals: Vec<JobIndex>,
    grain: i64,
    /// `prices[k]` is the surplus per tick saved between lanes `k` and `k + 1`; they rise.
    prices: Vec<f64>,
    releases: Vec<f32>,
    /// Lane 0 is the cheapest level; spare lanes repeat the fastest.
    durations: Vec<Lanes>,
    /// Row `from`, column `to`; the last row holds the initial setups.
    setups: Vec<f32>,
    longest_setup: f32,
    total_processing: Lanes,
    knapsack: Option<Knapsack>,
}

impl Relaxation {
    pub fn new(problem: &Problem, levels: &Levels) -> Self {
        let originals = problem.release_order();
        let jobs = originals.iter().map(|&job| usize::from(job));
        let rows = jobs.clone().chain([problem.start()]).map(|from| problem.setups_from(from));
        let longest_setup = rows.clone().flatten().max().map_or(0, |setup| setup.0);
        let horizon = jobs.clone().map(|job| problem.release(job).0).max().unwrap_or(0) as f64
            + jobs.clone().map(|job| levels.options(job)[0].duration.0).sum::<i64>() as f64
            + longest_setup as f64 * jobs.len() as f64;
        let grain = (horizon / HORIZON as f64).ceil().max(1.0) as i64;
        let grains = |time: Time| (if grain == 1 { time.0 } else { time.0 / grain }) as f32;

        let (corners, prices) = outer_hull(levels);
        let durations = jobs.clone().map(|job| {
            let options = levels.options(job);
            Lanes::new(std::array::from_fn(|lane| match corners[lane.min(corners.len() - 1)] {
                Corner::Level(rank) => grains(options[rank].duration),
                Corner::Between(share) => {
                    let ticks = options[0].duration.0 as f64 * share * (1.0 - 1e-9);
                    grains(Time(ticks as i64).max(options[options.len() - 1].duration))
                }
            }))
        });
        let durations: Vec<Lanes> = durations.collect();
        let mut setups = Vec::with_capacity((jobs.len() + 1) * jobs.len());
        rows.for_each(|row| setups.extend(jobs.clone().map(|to| grains(row[to]))));
        Self {
            job_count: jobs.len(),
            grain,
            knapsack: Knapsack::new(levels, jobs.len()),
            prices,
            longest_setup: grains(Time(longest_setup)),
            total_processing: durations.iter().fold(Lanes::splat(0.0), |sum, &next| sum + next),
            durations,
            releases: jobs.map(|job| grains(problem.release(job))).collect(),
            setups,
            originals,
        }
    }

    /// Some of the jobs, by rising number, to follow `before`.
    pub fn part(&self, before: usize, originals: Vec<JobIndex>) -> Self {
        let jobs = originals.iter().map(|&job| usize::from(job));
        let rows = jobs.clone().chain([before]);
        let durations: Vec<Lanes> = jobs.clone().map(|job| self.durations[job]).collect();
        Self {
            job_count: jobs.len(),
            prices: self.prices.clone(),
            releases: jobs.clone().map(|job| self.releases[job]).collect(),
            total_processing: durations.iter().fold(Lanes::splat(0.0), |sum, &next| sum + next),
            durations,
            setups: rows
                .flat_map(|from| jobs.clone().map(move |to| self.setup(from, to)))
                .collect(),
            originals,
            knapsack: None,
            ..*self
        }
    }

    /// A job's number in the problem; the start keeps its own.
    #[inline]
    pub fn original(&self, job: usize) -> usize {
        self.originals.get(job).map_or(job, |&original| original.into())
    }

    #[inline]
    pub fn job_count(&self) -> usize {
        self.job_count
    }

    /// What stands for the previous job before the first one.
    #[inline]
    pub fn start(&self) -> usize {
        self.job_count
    }

    /// Ticks in a grain.
    #[inline]
    pub fn grain(&self) -> i64 {
        self.grain
    }

    /// The lane of the fastest level, which is also the last distinct one.
    #[inline]
    pub fn fastest_lane(&self) -> usize {
        self.prices.len()
    }

    pub fn prices_per_grain(&self) -> Vec<f64> {
        self.prices.iter().map(|price| price * self.grain as f64).collect()
    }

    pub fn knapsack(&self) -> Option<&Knapsack> {
        self.knapsack.as_ref()
    }

    #[inline]
    pub fn prices(&self) -> &[f64] {
        &self.prices
    }

    #[inline]
    pub fn release(&self, job: usize) -> f32 {
        self.releases[job]
    }

    #[inline]
    pub fn duration(&self, job: usize) -> Lanes {
        self.durations[job]
    }

    #[inline]
    pub fn setup(&self, from: usize, to: usize) -> f32 {
        self.setups[from * self.job_count + to]
    }

    #[inline]
    pub fn longest_setup(&self) -> f32 {
        self.longest_setup
    }

    #[inline]
    pub fn total_processing(&self) -> Lanes {
        self.total_processing
    }

    /// Each job's duration with its shortest setup.
    pub fn least_spans(&self) -> Vec<Lanes> {
        let mut shortest = vec![f32::INFINITY; self.job_count];
        for (from, row) in self.setups.chunks(self.job_count).enumerate() {
            for (to, (least, &setup)) in shortest.iter_mut().zip(row).enumerate() {
                if to != from && setup < *least {
                    *least = setup;
                }
            }
        }
        self.durations.iter().zip(shortest).map(|(&span, s)| span + Lanes::splat(s)).collect()
    }

    /// From the end of `from` to the end of `to`.
    #[inline]
    pub fn step(&self, from: usize, to: usize) -> Segment {
        let (release, setup) = (self.releases[to], self.setup(from, to));
        SETUP_RULE.segment(Lanes::splat(release), Lanes::splat(setup), self.durations[to])
    }

    /// A job that takes `span`, setup included.
    #[inline]
    pub fn step_taking(&self, job: usize, span: Lanes) -> Segment {
        SETUP_RULE.segment(Lanes::splat(self.releases[job]), Lanes::default(), span)
    }

    /// From the end of `previous` to the end of the last of `jobs`.
    pub fn run(&self, mut previous: usize, jobs: &[JobIndex]) -> Segment {
        jobs.iter().fold(Segment::default(), |run, &job| {
            run.then(self.step(std::mem::replace(&mut previous, job.into()), job.into()))
        })
    }

    pub fn makespans(&self, order: &[JobIndex]) -> Lanes {
        self.run(self.start(), order).end_from(Lanes::splat(0.0))
    }

    /// The position of the last job that waits for its release in a lane. The jobs before it have
    /// no say in that lane's makespan. The order begins at `clock`.
    pub fn last_wait(&self, mut clock: Lanes, order: &[JobIndex], lane: usize) -> usize {
        let (mut previous, mut last) = (self.start(), 0);
        for (position, job) in order.iter().map(|&job| usize::from(job)).enumerate() {
            if clock.to_array()[lane] <= self.releases[job] {
                last = position;
            }
            clock = self.step(std::mem::replace(&mut previous, job), job).end_from(clock);
        }
        last
    }

    /// Makespans in ticks.
    #[inline]
    pub fn ticks(&self, makespans: Lanes) -> [i64; LANES] {
        makespans.to_array().map(|grains| grains as i64 * self.grain)
    }

    /// A lower bound on the surplus of jobs with these makespans, in ticks, that must end by
    /// `deadline`; infinite if they cannot.
    #[inline]
    pub fn least_surplus(&self, makespans: &[i64; LANES], deadline: Time) -> f64 {
        if makespans[self.fastest_lane()] > deadline.0 {
            return f64::INFINITY;
        }
        let (mut surplus, mut cheaper) = (0.0, 0.0);
        for (&price, &makespan) in self.prices.iter().zip(makespans) {
            surplus += (price - cheaper) * (makespan - deadline.0).max(0) as f64;
            cheaper = price;
        }
        surplus
    }
}

/// A corner of the hull that the lanes stand for.
#[derive(Clone, Copy)]
enum Corner {
    Level(usize),
    /// No real level: its duration as a share of the cheapest level's.
    Between(f64),
}

/// The hull's corners and the prices between them. If there are more corners than lanes, short
/// edges are dropped and their neighbours extended until they meet, which only lowers the bound.
fn outer_hull(levels: &Levels) -> (Vec<Corner>, Vec<f64>) {
    let hull = levels.hull();
    let mut prices: Vec<f64> = hull.windows(2).map(|edge| levels.price(edge[0], edge[1])).collect();
    let mut shares: Vec<f64> = hull.iter().map(|&rank| levels.relative_duration(rank)).collect();
    let mut corners: Vec<Corner> = hull.into_iter().map(Corner::Level).collect();
    while corners.len() > LANES {
        let meeting = |edge: usize| {
            let part = (prices[edge] - prices[edge - 1]) / (prices[edge + 1] - prices[edge - 1]);
            let part = if part.is_finite() { part } else { 0.0 };
            let beyond = (shares[edge] - shares[edge + 1]) * (1.0 - part);
            (beyond * (prices[edge] - prices[edge - 1]), shares[edge] - beyond)
        };
        let inner = 1..prices.len() - 1;
        let edge = inner.min_by(|&a, &b| meeting(a).0.total_cmp(&meeting(b).0)).unwrap_or(1);
        let share = meeting(edge).1;
        shares.splice(edge..=edge + 1, [share]);
        corners.splice(edge..=edge + 1, [Corner::Between(share)]);
        prices.remove(edge);
    }
    (corners, prices)
}
