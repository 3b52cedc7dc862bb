//! An instance in exact integers: what the solvers work on.

use super::{Energy, Instance, JobIndex, ModelError, Objectives, Schedule, Slot, Time, Units};

/// An [`Instance`] with every time in ticks. Jobs and levels are indices into the instance's lists.
#[derive(Clone, Debug)]
pub struct Problem {
    instance: Instance,
    units: Units,
    job_count: usize,
    level_count: usize,
    releases: Vec<Time>,
    /// Job by job, a duration for each level.
    durations: Vec<Time>,
    /// Row `from`, column `to`; the last row holds the initial setups.
    setups: Vec<Time>,
}

impl Problem {
    /// Fails only if the energy cannot be held in 64 bits even with ticks of a whole minute.
    pub fn new(instance: Instance) -> Result<Self, ModelError> {
        let units = Units::derive(&instance)?;
        let (jobs, levels) = (instance.jobs(), instance.machine().levels());
        let releases = jobs.iter().map(|job| units.ticks(job.release)).collect();
        let durations = jobs
            .iter()
            .flat_map(|job| levels.iter().map(|l| units.ticks_at_speed(job.processing, l.speed)))
            .collect();
        let mut setups = Vec::with_capacity((jobs.len() + 1) * jobs.len());
        for from in 0..jobs.len() {
            setups.extend(instance.setups_from(from).iter().map(|&setup| units.ticks(setup)));
        }
        setups.extend(jobs.iter().map(|job| units.ticks(job.initial_setup)));
        let (job_count, level_count) = (jobs.len(), levels.len());
        Ok(Self { instance, units, job_count, level_count, releases, durations, setups })
    }

    /// The instance as the user stated it.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The units of every [`Time`] and [`Energy`] of this problem.
    #[inline]
    pub fn units(&self) -> &Units {
        &self.units
    }

    /// The number of jobs.
    #[inline]
    pub fn job_count(&self) -> usize {
        self.job_count
    }

    /// The number of speed levels.
    #[inline]
    pub fn level_count(&self) -> usize {
        self.level_count
    }

    /// What stands for the previous job before the first one, in [`Problem::setup`].
    #[inline]
    pub fn start(&self) -> usize {
        self.job_count
    }

    /// The earliest time at which a job's setup may start.
    #[inline]
    pub fn release(&self, job: usize) -> Time {
        self.releases[job]
    }

    /// The setup of `to` after `from`, which may be [`Problem::start`].
    #[inline]
    pub fn setup(&self, from: usize, to: usize) -> Time {
        self.setups[from * self.job_count + to]
    }

    /// The setups from `from`, which may be [`Problem::start`], to each job.
    #[inline]
    pub fn setups_from(&self, from: usize) -> &[Time] {
        &self.setups[from * self.job_count..][..self.job_count]
    }

    /// A job's processing time at a level.
    #[inline]
    pub fn duration(&self, job: usize, level: usize) -> Time {
        self.durations[job * self.level_count + level]
    }

    /// The energy drawn while a job is processed at a level.
    #[inline]
    pub fn processing_energy(&self, job: usize, level: usize) -> Energy {
        Energy(self.duration(job, level).0 * self.units.level_rate(level))
    }

    /// The energy drawn in a span of setup or idle time.
    #[inline]
    pub fn idle_energy(&self, span: Time) -> Energy {
        Energy(span.0 * self.units.idle_rate())
    }

    /// What processing draws beyond idling for as long; it can be negative.
    /// `TEC = idle_energy(Cmax) + Σ excess_energy`, whatever the order.
    #[inline]
    pub fn excess_energy(&self, job: usize, level: usize) -> Energy {
        self.processing_energy(job, level) - self.idle_energy(self.duration(job, level))
    }

    /// The jobs by rising release date, ties in file order.
    pub fn release_order(&self) -> Vec<JobIndex> {
        let order = super::ranking(self.job_count, &|a, b| self.release(a).cmp(&self.release(b)));
        order.into_iter().map(|job| job as JobIndex).collect()
    }

    /// When each job of a schedule runs, in schedule order.
    pub fn slots<'a>(&'a self, schedule: &'a Schedule) -> impl Iterator<Item = Slot> + 'a {
        let (mut previous, mut clock) = (self.start(), Time(0));
        schedule.order.iter().zip(&schedule.levels).map(move |(&job, &level)| {
            let (job, level) = (usize::from(job), usize::from(level));
            let setup_start = clock.max(self.release(job));
            let start = setup_start + self.setup(previous, job);
            let end = start + self.duration(job, level);
            let slot = Slot { job, level, idle_start: clock, setup_start, start, end };
            (previous, clock) = (job, end);
            slot
        })
    }

    /// A schedule's objectives, recomputed from the definition.
    pub fn evaluate(&self, schedule: &Schedule) -> Objectives {
        let (mut cmax, mut tec) = (Time(0), Energy(0));
        for slot in self.slots(schedule) {
            cmax = slot.end;
            tec += self.idle_energy(slot.start - slot.idle_start)
                + self.processing_energy(slot.job, slot.level);
        }
        Objectives { cmax, tec }
    }
}
