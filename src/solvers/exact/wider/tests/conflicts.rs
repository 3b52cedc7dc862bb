//! What is said when nothing fits.

use std::sync::Arc;

use super::cases::{DEADLINES, is_quick, settings, solve, widened};
use crate::front::{Infeasibility, Proof};
use crate::model::{Instance, Job, JobIndex, Machine, Minutes, Problem, Time};
use crate::solvers::exact::tests::cases::problems;
use crate::solvers::exact::tests::truth::by_subsets;

fn fits_with_only(problem: &Problem, bound: &[JobIndex]) -> bool {
    let freed = problem.instance().edited(|record| {
        let free = (0..).zip(&mut record.jobs).filter(|(index, _)| !bound.contains(index));
        free.for_each(|(_, job)| job.finish_by = None);
    });
    !by_subsets(&Problem::new(freed.unwrap()).unwrap()).is_empty()
}

#[test]
fn a_conflict_is_real_and_no_job_in_it_is_spare() {
    let mut sizes = Vec::new();
    for (seed, plain) in problems(0..400, 7, is_quick) {
        let problem = widened(&plain, DEADLINES | (seed % 16), false, seed);
        let outcome = solve(&problem, settings(u64::MAX), 100_000);
        let Some(Infeasibility { least_late, conflict }) = outcome.infeasibility else { continue };
        let is_exact = !problem.units().is_rounded();
        assert_eq!(outcome.proof == Proof::Proven, is_exact, "seed {seed}");
        let violation = problem.violation(&least_late.checked(&problem).unwrap());
        assert!(violation.broken_precedences == 0 && violation.tardiness > Time(0), "seed {seed}");
        if !is_exact {
            assert!(conflict.is_empty(), "seed {seed}");
            continue;
        }
        assert!(!fits_with_only(&problem, &conflict), "seed {seed}");
        for spared in 0..conflict.len() {
            let others = [&conflict[..spared], &conflict[spared + 1..]].concat();
            assert!(fits_with_only(&problem, &others), "seed {seed}");
        }
        sizes.push(conflict.len());
    }
    assert!(sizes.contains(&1) && sizes.iter().any(|&size| size > 2), "{sizes:?}");
}

#[test]
fn a_detour_that_beats_the_setup_is_no_conflict() {
    let job = |id, setup, finish_by: Option<u16>| Job {
        finish_by: finish_by.map(Minutes::whole),
        ..Job::new(id, Minutes::whole(6), Minutes::ZERO, Minutes::whole(setup))
    };
    let solved = |finish_by| {
        let jobs =
            vec![job("dark", 0, Some(5)), job("grey", 50, None), job("white", 50, Some(finish_by))];
        let setups = [0, 1, 50, 1, 0, 1, 1, 1, 0].map(Minutes::whole).into();
        let problem = Problem::new(Instance::new("", jobs, setups, Machine::default()).unwrap());
        solve(&Arc::new(problem.unwrap()), settings(u64::MAX), 1000)
    };
    assert_eq!(solved(17).infeasibility, None);
    assert_eq!(solved(16).infeasibility.unwrap().conflict, [2]);
}

#[test]
fn a_conflict_is_found_among_more_jobs_than_a_proof_holds() {
    let minutes = Minutes::whole;
    let mut jobs: Vec<Job> = (0..300)
        .map(|job| Job {
            finish_by: Some(minutes(20 * job + 100)),
            ..Job::new(job.to_string(), minutes(6), minutes(20 * job), Minutes::ZERO)
        })
        .collect();
    // Each fits alone, and so does their processing, but not with the setup between them.
    for job in [150, 151] {
        (jobs[job].release, jobs[job].finish_by) = (minutes(3000), Some(minutes(3015)));
    }
    let setup = |cell: usize| minutes(if matches!(cell / 300, 150 | 151) { 8 } else { 1 });
    let instance = Instance::new("", jobs, (0..300 * 300).map(setup).collect(), Machine::default());
    let outcome =
        solve(&Arc::new(Problem::new(instance.unwrap()).unwrap()), settings(5_000_000), 1000);
    assert_eq!(outcome.proof, Proof::Proven);
    assert_eq!(outcome.infeasibility.unwrap().conflict, [150, 151]);
}
