//! Where the best path that completes a partial order ends, so that the ascent can trace it.

use super::budgets::{Budgets, Line};
use super::graph::Graph;
use super::paths::Paths;
use super::payoffs::Payoffs;
use crate::model::simd::Lanes;
use crate::solvers::exact::bounds::job_set::JobSet;
use crate::solvers::exact::bounds::network::Direction;
use crate::solvers::exact::bounds::relaxation::Segment;

/// Nearly best whole paths that one step averages over.
const TRACES: usize = 8;

/// A partial order that the prizes are to rule out.
pub struct SampledLabel {
    pub head: usize,
    /// Forward, it lasts until the head ends. Backward, it starts there.
    pub run: Segment,
    pub remaining: JobSet,
}

/// The jobs that each path to be traced owes, with its row and cell. With no sample they are whole.
pub fn trace_ends(
    sample: &[SampledLabel],
    budgets: &Budgets,
    (graph, paths): (&Graph, &Paths),
    payoffs: &Payoffs,
) -> Vec<(JobSet, (usize, i32))> {
    if sample.is_empty() {
        let end = |cell| vec![(JobSet::first(graph.job_count()), (graph.whole(), cell)); TRACES];
        return whole_end(budgets, graph, paths, payoffs).map(end).unwrap_or_default();
    }
    let end = |label: &SampledLabel| {
        Some((label.remaining, label.end(budgets, (graph, paths), payoffs)?))
    };
    sample.iter().filter_map(end).collect()
}

/// No path that is traced for this sample goes beyond this cell.
pub fn last_cell(sample: &[SampledLabel], graph: &Graph) -> i32 {
    let longest_job = graph.durations.iter().copied().max().unwrap_or(0);
    let least_taken = sample.iter().map(|label| label.run.duration.to_array()[graph.lane] as i32);
    let taken = least_taken.min().unwrap_or(0) / graph.grid.cell;
    (graph.horizon + 1 + longest_job - taken).min(graph.horizon)
}

impl SampledLabel {
    /// The row and the cell, with the head at full speed; `None` if these prizes rule it out.
    fn end(
        &self,
        budgets: &Budgets,
        (graph, paths): (&Graph, &Paths),
        payoffs: &Payoffs,
    ) -> Option<(usize, i32)> {
        let (row, forward) =
            (usize::from(graph.row_of_head[self.head]), graph.direction == Direction::Forward);
        let head = &payoffs.jobs[self.head];
        let owed: i32 = self.remaining.iter().map(|job| payoffs.jobs[job].prize).sum();
        let (owed, own) =
            if forward { (owed, graph.durations[self.head]) } else { (owed + head.prize, 0) };
        let at_horizon = [Line::at((graph.horizon * graph.grid.cell) as f32, 0)];
        let (weights, first) = (budgets.weights(), graph.rows[row].first);

        let mut best = (0.0, None);
        for line in if forward { &at_horizon[..] } else { &budgets.lines } {
            let room = (line.deadlines - self.run.duration).to_array();
            let index = |lane: usize| room[lane] as i32 / graph.grid.cell + own - first;
            let (free, last) = (index(0).max(0) as usize, (index(graph.lane) + 1).max(0) as usize);
            let mut gains = (first..).zip(paths.gains(graph, row, forward)).take(last);
            if budgets.prices.is_empty() {
                best.1 = gains.find(|&(_, gain)| gain >= owed).map(|(cell, _)| cell);
                break;
            }
            for (cell, gain) in gains.skip(free) {
                let ends = self.run.end_from(Lanes::splat(((cell - own) * graph.grid.cell) as f32));
                let cost = ((ends - line.deadlines).max(Lanes::default()) * weights).sum();
                let margin = (gain - owed) as f32 + (line.budget - cost) * payoffs.scale as f32;
                if margin >= best.0 {
                    best = (margin, Some(cell));
                }
            }
        }
        best.1.map(|cell| {
            (row, if forward { cell } else { paths.arrival_for(graph, head, row, cell) })
        })
    }
}

/// The cell in which a whole backward path leaves most of its budget. Without prices, the first in
/// which one has earned every prize.
fn whole_end(budgets: &Budgets, graph: &Graph, paths: &Paths, payoffs: &Payoffs) -> Option<i32> {
    let first = graph.rows[graph.whole()].first;
    let mut gains = (first..).zip(paths.gains(graph, graph.whole(), false));
    if budgets.prices.is_empty() {
        let total: i32 = payoffs.jobs.iter().map(|job| job.prize).sum();
        return Some(
            gains.find(|&(_, gain)| gain >= total).map_or(graph.horizon, |(cell, _)| cell),
        );
    }
    let allowed = budgets.before_horizon(graph.grid);
    let margins = gains.filter_map(|(cell, gain)| {
        Some((
            cell,
            f64::from(gain) + allowed.get((graph.horizon - cell) as usize)? * payoffs.scale,
        ))
    });
    margins.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(cell, _)| cell)
}
