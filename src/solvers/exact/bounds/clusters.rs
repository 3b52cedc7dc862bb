//! Families of jobs whose setups are nearly the same, as measured ones are.
//!
//! Lowering each setup to the least between the two families makes their members twins, and twins
//! in a row may as well run by release date. That keeps a relaxed path from circling within a family.

use num_integer::Integer;

use super::relaxation::Relaxation;

/// Setups are nearly the same if they differ by at most this share of the mean setup.
const TOLERANCE: f32 = 0.15;

pub struct Clusters {
    count: usize,
    /// The lowest-numbered member of each job's family.
    families: Vec<usize>,
    /// Whether a job's family is more than a class of twins.
    approximate: Vec<bool>,
    /// Row `from`, column `to`; the last row holds the initial setups.
    setups: Vec<f32>,
}

impl Clusters {
    /// `twins` names the lowest-numbered twin of each job.
    pub fn new(relaxation: &Relaxation, twins: &[usize]) -> Self {
        let count = relaxation.job_count();
        let mut families = near_families(relaxation);
        // Twins may differ by a constant, which splits them up here.
        if (0..count).any(|job| families[job] != families[twins[job]]) {
            families = twins.to_vec();
        }
        let is_mixed =
            |family| (0..count).any(|job| families[job] == family && twins[job] != family);
        let approximate: Vec<bool> = families.iter().map(|&family| is_mixed(family)).collect();

        let group =
            |job: usize| if approximate.get(job) == Some(&true) { families[job] } else { job };
        let pairs = || (0..=count).flat_map(|from| (0..count).map(move |to| (from, to)));
        let mut least = vec![f32::INFINITY; (count + 1) * count];
        for (from, to) in pairs().filter(|(from, to)| from != to) {
            let cell = &mut least[group(from) * count + group(to)];
            *cell = cell.min(relaxation.setup(from, to));
        }
        let setup =
            |(from, to)| if from == to { 0.0 } else { least[group(from) * count + group(to)] };
        Self { count, setups: pairs().map(setup).collect(), families, approximate }
    }

    /// At most the real setup.
    pub fn setup(&self, from: usize, to: usize) -> f32 {
        self.setups[from * self.count + to]
    }

    /// What divides every setup.
    pub fn common_divisor(&self) -> i32 {
        self.setups
            .iter()
            .fold(0, |unit, &setup| if unit == 1 { 1 } else { unit.gcd(&(setup as i32)) })
    }

    pub fn may_follow(&self, from: usize, to: usize) -> bool {
        from < to || from == self.count || self.families[from] != self.families[to]
    }

    /// Whether most jobs have an exact twin before them.
    pub fn are_mostly_twins(&self) -> bool {
        let is_twin = |&job: &usize| self.families[job] != job && !self.approximate[job];
        2 * (0..self.count).filter(is_twin).count() > self.count
    }

    pub fn is_approximate(&self, job: usize) -> bool {
        self.approximate[job]
    }
}

/// Groups the jobs that are linked by a chain of near twins. A group stands only if all its members
/// are near twins: where setups vary gradually, as temperatures do, there are no families.
fn near_families(relaxation: &Relaxation) -> Vec<usize> {
    let count = relaxation.job_count();
    let setup = |from, to| relaxation.setup(from, to);
    let total: f64 =
        (0..count * count).map(|cell| f64::from(setup(cell / count, cell % count))).sum();
    let tolerance = TOLERANCE * (total / (count * count) as f64) as f32;
    let are_near = |a: usize, b: usize| {
        setup(a, b).max(setup(b, a)) <= tolerance
            && (0..count).filter(|&other| other != a && other != b).all(|other| {
                (setup(a, other) - setup(b, other)).abs() <= tolerance
                    && (setup(other, a) - setup(other, b)).abs() <= tolerance
            })
    };
    let mut families: Vec<usize> = (0..count).collect();
    let mut grouped = vec![false; count];
    for first in 0..count {
        if std::mem::replace(&mut grouped[first], true) {
            continue;
        }
        let (mut members, mut next) = (vec![first], 0);
        while let Some(&member) = members.get(next) {
            for (other, is_grouped) in grouped.iter_mut().enumerate() {
                if !*is_grouped && are_near(member, other) {
                    *is_grouped = true;
                    members.push(other);
                }
            }
            next += 1;
        }
        if members.iter().all(|&a| members.iter().all(|&b| a >= b || are_near(a, b))) {
            members.iter().for_each(|&member| families[member] = first);
        }
    }
    families
}
