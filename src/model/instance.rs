//! An instance as the user states it: jobs, setups and a machine.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Machine, Minutes, ModelError};

/// The most jobs that an instance may have.
pub const MAX_JOBS: usize = 2000;

/// One job.
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    /// The name that results use.
    pub id: String,
    /// Processing time at speed 1.
    pub processing: Minutes,
    /// The earliest time at which its setup may start.
    pub release: Minutes,
    /// Its setup when it runs first.
    pub initial_setup: Minutes,
}

/// A valid instance. Clones share the setup matrix.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    name: String,
    jobs: Vec<Job>,
    setups: Arc<Vec<Minutes>>,
    machine: Machine,
}

impl Instance {
    /// `setups` holds n × n times row by row, a row being the job changed *from*, or is empty for
    /// no setups. Its diagonal is ignored.
    pub fn new(
        name: impl Into<String>,
        jobs: Vec<Job>,
        mut setups: Vec<Minutes>,
        machine: Machine,
    ) -> Result<Self, ModelError> {
        let count = jobs.len();
        if !(1..=MAX_JOBS).contains(&count) {
            return Err(ModelError::new("jobs", "1 to 2,000 jobs", count));
        }
        check_ids(&jobs)?;
        if setups.is_empty() {
            setups = vec![Minutes::ZERO; count * count];
        }
        if setups.len() != count * count {
            let expected = format!("{count} × {count} times");
            return Err(ModelError::new("setups", expected, setups.len()));
        }
        setups.iter_mut().step_by(count + 1).for_each(|diagonal| *diagonal = Minutes::ZERO);
        Ok(Self { name: name.into(), jobs, setups: Arc::new(setups), machine })
    }

    /// The same jobs on another machine.
    pub fn with_machine(self, machine: Machine) -> Self {
        Self { machine, ..self }
    }

    /// The same instance under another name.
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// The instance's name, which may be empty.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The jobs, in file order.
    pub fn jobs(&self) -> &[Job] {
        &self.jobs
    }

    /// The setups from job `from` to each job.
    pub fn setups_from(&self, from: usize) -> &[Minutes] {
        &self.setups[from * self.jobs.len()..][..self.jobs.len()]
    }

    /// The machine.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }
}

fn check_ids(jobs: &[Job]) -> Result<(), ModelError> {
    let mut numbers = HashMap::new();
    for (number, job) in (1..).zip(jobs) {
        if job.id.trim().is_empty() {
            return Err(ModelError::new(format!("job {number}"), "a name", "none"));
        }
        if let Some(first) = numbers.insert(job.id.as_str(), number) {
            let found = format!("\"{}\", which job {first} has too", job.id);
            return Err(ModelError::new(format!("job {number}"), "a name of its own", found));
        }
    }
    Ok(())
}
