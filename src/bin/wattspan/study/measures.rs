//! The columns of the study's tables, for one instance and for a group.

use wattspan::internal::front::measures::{coverage, hypervolume_ratio, non_dominated, spacing};
use wattspan::internal::model::Point;

use super::store::Record;

/// One instance's fronts.
pub struct Fronts {
    /// EEVBIH's replications.
    pub runs: Vec<Vec<Point>>,
    /// E: their non-dominated union.
    pub union: Vec<Point>,
    /// M, if the MILP ran and found a point. The paper too leaves out the instances where it did not.
    pub milp: Option<Record>,
    /// X.
    pub exact: Record,
    /// The union of them all, which is the true front if X is proven.
    reference: Vec<Point>,
}

impl Fronts {
    pub fn new(runs: Vec<Vec<Point>>, milp: Option<Record>, exact: Record) -> Self {
        let union = non_dominated(runs.iter().flatten().copied());
        let milp = milp.filter(|milp| !milp.front.is_empty());
        let all = union.iter().chain(&exact.front).chain(milp.iter().flat_map(|milp| &milp.front));
        Self { reference: non_dominated(all.copied()), runs, union, milp, exact }
    }

    fn m(&self) -> Option<&[Point]> {
        self.milp.as_ref().map(|milp| milp.front.as_slice())
    }

    fn ratio(&self, front: &[Point]) -> f64 {
        hypervolume_ratio(front, &self.reference)
    }
}

pub struct Column {
    /// Its heading in CSV.
    pub key: &'static str,
    /// Its heading in Markdown.
    pub heading: &'static str,
    pub summary: Summary,
    pub value: fn(&Fronts) -> Option<f64>,
}

/// How a group's value comes from its instances'.
#[derive(Clone, Copy)]
pub enum Summary {
    Count,
    /// Shown to so many decimals.
    Mean(usize),
}

impl Summary {
    /// `None` if no instance has a value.
    pub fn of(self, values: impl Iterator<Item = Option<f64>>) -> Option<f64> {
        let (sum, count) = values.flatten().fold((0.0, 0.0), |(sum, n), v| (sum + v, n + 1.0));
        (count > 0.0).then(|| if let Self::Count = self { sum } else { sum / count })
    }
}

const fn column(
    key: &'static str,
    heading: &'static str,
    summary: Summary,
    value: fn(&Fronts) -> Option<f64>,
) -> Column {
    Column { key, heading, summary, value }
}

use Summary::{Count, Mean};

/// The first of [`COLUMNS`] are the paper's.
pub const PAPER_COLUMNS: usize = 9;

pub const COLUMNS: [Column; 16] = [
    column("instances", "instances", Count, |_| Some(1.0)),
    column("with_milp", "with M", Count, |f| f.m().map(|_| 1.0)),
    column("size_eevbih", "size E", Mean(0), |f| Some(f.union.len() as f64)),
    column("size_milp", "size M", Mean(0), |f| Some(f.m()?.len() as f64)),
    column("coverage_eevbih_milp", "C(E,M)", Mean(2), |f| Some(coverage(&f.union, f.m()?))),
    column("coverage_milp_eevbih", "C(M,E)", Mean(2), |f| Some(coverage(f.m()?, &f.union))),
    column("spacing_eevbih", "spacing E", Mean(2), |f| Some(spacing(&f.union))),
    column("spacing_milp", "spacing M", Mean(2), |f| f.m().map(spacing)),
    column("milp_proven", "proven", Count, |f| Some((f.milp.as_ref()?.optimal_points > 0).into())),
    column("size_exact", "size X", Mean(0), |f| Some(f.exact.front.len() as f64)),
    column("exact_proven", "X proven", Count, |f| Some(f.exact.proven.into())),
    column("coverage_eevbih_exact", "C(E,X)", Mean(3), |f| {
        Some(coverage(&f.union, &f.exact.front))
    }),
    column("hypervolume_run", "HV of a run", Mean(3), |f| {
        Mean(0).of(f.runs.iter().map(|run| Some(f.ratio(run))))
    }),
    column("hypervolume_eevbih", "HV E", Mean(3), |f| Some(f.ratio(&f.union))),
    column("hypervolume_milp", "HV M", Mean(3), |f| Some(f.ratio(f.m()?))),
    column("hypervolume_exact", "HV X", Mean(3), |f| Some(f.ratio(&f.exact.front))),
];
