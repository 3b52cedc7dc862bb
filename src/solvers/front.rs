//! A front whose points can be turned back into schedules.

use serde::{Deserialize, Serialize};

use crate::front::Archive;
use crate::model::{Objectives, Point, Problem, Schedule};

/// Non-dominated points by rising makespan, each with a way to its schedule. Methods that take a
/// problem need the one that the front was found for.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Front {
    objectives: Vec<Objectives>,
    schedules: Vec<Schedule>,
}

impl Front {
    /// Evaluates valid schedules and keeps the non-dominated ones.
    pub fn from_schedules(
        problem: &Problem,
        schedules: impl IntoIterator<Item = Schedule>,
    ) -> Self {
        let mut archive = Archive::default();
        for schedule in schedules {
            archive.offer(problem.evaluate(&schedule), || schedule);
        }
        Self::from_archive(&archive)
    }

    /// A copy of an archive.
    pub fn from_archive(archive: &Archive<Schedule>) -> Self {
        let (objectives, schedules) = archive.entries().iter().cloned().unzip();
        Self { objectives, schedules }
    }

    /// The exact objectives.
    pub fn objectives(&self) -> &[Objectives] {
        &self.objectives
    }

    /// The objectives in minutes and kWh.
    pub fn points(&self, problem: &Problem) -> Vec<Point> {
        self.objectives.iter().map(|&point| problem.units().point(point)).collect()
    }

    /// The schedule of one point. It may have to be rebuilt, which can take a few milliseconds.
    pub fn schedule(&self, _problem: &Problem, index: usize) -> Schedule {
        self.schedules[index].clone()
    }

    /// Every point's schedule in turn, much faster than one by one.
    pub fn schedules<'a>(&'a self, _problem: &'a Problem) -> impl Iterator<Item = Schedule> + 'a {
        self.schedules.iter().cloned()
    }
}
