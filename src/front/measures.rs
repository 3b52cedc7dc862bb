//! The paper's quality measures, and the hypervolume ratio.
//!
//! Each takes fronts as [`non_dominated`] returns them. Points that one problem's units converted
//! compare exactly; pass points from different sources through [`on_print_grid`] first.

use crate::model::Point;

/// Where the hypervolume's reference point lies, with the reference front spanning 0 to 1.
const REFERENCE_CORNER: f64 = 1.1;

/// The distinct non-dominated points, by rising makespan. Their count is the cardinality.
/// O(N log N).
pub fn non_dominated(points: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let mut points: Vec<Point> = points.into_iter().collect();
    points.sort_unstable_by(|a, b| a.cmax.total_cmp(&b.cmax).then(a.tec.total_cmp(&b.tec)));
    points.dedup_by(|later, kept| later.tec >= kept.tec);
    points
}

/// The front as a `points` file holds it, to six decimals, so that a point equals its printed self.
pub fn on_print_grid(points: &[Point]) -> Vec<Point> {
    let printed = |value: f64| {
        // Printing is slow, and only a value near a tie needs it.
        let millionths = value * 1e6;
        // Unlike `round`, this is one instruction in wasm.
        let rounded = millionths.round_ties_even();
        let is_clear = millionths.abs() < 1e13 && (millionths - rounded).abs() < 0.49;
        if is_clear { rounded / 1e6 } else { format!("{value:.6}").parse().unwrap_or(value) }
    };
    non_dominated(points.iter().map(|p| Point { cmax: printed(p.cmax), tec: printed(p.tec) }))
}

/// C(A, B): the share of `b`'s points that some point of `a` weakly dominates; 0 for an empty `b`.
/// O(|B| log |A|). `{(1, 3)}` covers half of `{(2, 3), (3, 1)}`.
pub fn coverage(a: &[Point], b: &[Point]) -> f64 {
    let covered = b.iter().filter(|point| {
        let no_later = a.partition_point(|other| other.cmax <= point.cmax);
        no_later > 0 && a[no_later - 1].tec <= point.tec
    });
    covered.count() as f64 / b.len().max(1) as f64
}

/// The standard deviation (divisor N) over the mean of each point's Euclidean distance to its
/// nearest neighbour; 0 for fewer than two points. O(N), since on a front the nearest point is an
/// adjacent one. Distances 5, 5 and 10 give 0.354.
pub fn spacing(front: &[Point]) -> f64 {
    if front.len() < 2 {
        return 0.0;
    }
    let gaps: Vec<f64> =
        front.windows(2).map(|w| (w[1].cmax - w[0].cmax).hypot(w[1].tec - w[0].tec)).collect();
    let nearest = |index: usize| gaps[index.saturating_sub(1)].min(gaps[index.min(gaps.len() - 1)]);
    let count = front.len() as f64;
    let mean = (0..front.len()).map(nearest).sum::<f64>() / count;
    let variance = (0..front.len()).map(|i| (nearest(i) - mean).powi(2)).sum::<f64>() / count;
    variance.sqrt() / mean
}

/// The area that `front` dominates over the area that `reference` does, with both objectives scaled
/// so that `reference` spans 0 to 1 and the corner at (1.1, 1.1). A reference of one point has no
/// span, and a minute and a kWh stand in. O(N). `{(0, 1)}` has 0.11 / 0.21 of `{(0, 1), (1, 0)}`.
pub fn hypervolume_ratio(front: &[Point], reference: &[Point]) -> f64 {
    let (Some(first), Some(last)) = (reference.first(), reference.last()) else {
        return 0.0;
    };
    let span = |width: f64| if width > 0.0 { width } else { 1.0 };
    let (width, height) = (span(last.cmax - first.cmax), span(first.tec - last.tec));
    let area = |points: &[Point]| {
        let (mut total, mut top) = (0.0, REFERENCE_CORNER);
        for point in points {
            let (x, y) = ((point.cmax - first.cmax) / width, (point.tec - last.tec) / height);
            if x < REFERENCE_CORNER && y < top {
                total += (REFERENCE_CORNER - x) * (top - y);
                top = y;
            }
        }
        total
    };
    area(front) / area(reference)
}
