//! Chooses the beam searches to run. They grow wider as time goes on.

use std::ops::Range;

use super::beam_search::BeamSearch;
use super::subproblem::Subproblem;
use super::window::Window;
use crate::model::{JobIndex, Random};
use crate::solvers::exact::bounds::{Direction, DualBounds};
use crate::solvers::exact::pool::Pool;
use crate::solvers::exact::scalarisation::Scalarisation;
use crate::solvers::exact::sweep::Beam;

const FIRST_WIDTH: u64 = 16;
/// About what a beam takes for each label that it keeps.
const LABEL_BYTES: usize = 84;
const PATCH_JOBS: Range<usize> = 12..40;
const ENDING_JOBS: Range<usize> = 3..24;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Forward,
    Backward,
    /// The last jobs backward, where the patterns bound well, and then the others forward.
    Splice,
    /// A short window of a known order.
    Patch,
}

const KINDS: [Kind; 4] = [Kind::Forward, Kind::Backward, Kind::Splice, Kind::Patch];

impl Kind {
    /// What the kind is charged for a unit of work; `None` if it is of no use.
    fn cost(self, dual_bounds: Option<&DualBounds>) -> Option<u64> {
        match (self, dual_bounds.map(DualBounds::has_patterns)) {
            (Self::Patch, _) => Some(3),
            (_, None) | (Self::Splice, Some(false)) => None,
            // On a lightly loaded machine it puts off the early jobs until they no longer fit.
            (Self::Backward, Some(true)) => Some(8),
            _ => Some(2),
        }
    }

    /// The next search may cost this fraction of all before it.
    fn pace(self) -> u64 {
        match self {
            Self::Forward | Self::Backward => 6,
            Self::Splice => 30,
            Self::Patch => 200,
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Account {
    started: usize,
    spent: u64,
    charged: u64,
}

/// One thread's searches.
pub struct Beams {
    random: Random,
    running: Option<(Kind, BeamSearch)>,
    most_labels: u64,
    accounts: [Account; KINDS.len()],
}

impl Beams {
    pub fn new(seed: u64, memory_cap: usize) -> Self {
        Self {
            random: Random::new(!seed),
            running: None,
            most_labels: (memory_cap / LABEL_BYTES) as u64,
            accounts: Default::default(),
        }
    }

    /// Does a small step, and returns the work.
    pub fn advance(
        &mut self,
        pool: &Pool,
        dual_bounds: Option<&DualBounds>,
        found: &mut Vec<Vec<JobIndex>>,
    ) -> u64 {
        let (kind, mut search) = self.running.take().unwrap_or_else(|| {
            let open = KINDS.into_iter().filter(|kind| kind.cost(dual_bounds).is_some());
            let kind = open.min_by_key(|&kind| self.accounts[kind as usize].charged);
            let kind = kind.unwrap_or(Kind::Patch);
            (kind, self.start(kind, pool, dual_bounds))
        });
        let work = search.advance(pool, dual_bounds);
        let account = &mut self.accounts[kind as usize];
        account.spent += work;
        account.charged += work * kind.cost(dual_bounds).unwrap_or(1);
        match search {
            BeamSearch::Done(orders) => found.extend(orders),
            _ => self.running = Some((kind, search)),
        }
        work
    }

    fn start(&mut self, kind: Kind, pool: &Pool, dual_bounds: Option<&DualBounds>) -> BeamSearch {
        let (relaxation, elites, random) = (&pool.relaxation, pool.elites(), &mut self.random);
        let account = &mut self.accounts[kind as usize];
        let is_whole = matches!(kind, Kind::Forward | Kind::Backward);
        let (objective, elite) = if is_whole && account.started <= relaxation.fastest_lane() {
            (Scalarisation::at_lane(account.started), &elites[0])
        } else if is_whole || random.below(2) == 0 {
            (Scalarisation::random_mix(relaxation, random), &elites[random.below(elites.len())])
        } else {
            let objective = Scalarisation::random_deadline(relaxation, pool.ideal(), random);
            (objective, pool.best_elite(objective))
        };
        account.started += 1;

        let count = relaxation.job_count();
        let mut draw = |jobs: Range<usize>| (jobs.start + random.below(jobs.len())).min(count);
        let (patch, ending) = (draw(PATCH_JOBS), draw(ENDING_JOBS));
        let length = if kind == Kind::Patch { patch } else { count } as u64;
        let width = (account.spent / kind.pace() / (12 * length * length))
            .min(self.most_labels / length)
            .max(FIRST_WIDTH);
        let beam = Beam { objective, guide: objective.random_guide(random), width: width as usize };
        match (kind, dual_bounds) {
            (Kind::Forward, Some(bounds)) => BeamSearch::whole(bounds, Direction::Forward, beam),
            (Kind::Backward, Some(bounds)) => BeamSearch::whole(bounds, Direction::Backward, beam),
            (Kind::Splice, Some(bounds)) => BeamSearch::from_ending(bounds, ending, beam),
            _ => {
                let window = Window::where_it_matters(relaxation, &elite.order, patch, random);
                BeamSearch::Part(Box::new(Subproblem::new(window, beam)))
            }
        }
    }
}
