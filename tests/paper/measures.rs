use proptest::prelude::*;
use wattspan::internal::front::measures::*;
use wattspan::internal::model::Point;

use crate::cases::{points, seeded};

#[test]
fn cardinality_counts_distinct_non_dominated_points() {
    let listed = points(&[(3.0, 1.0), (1.0, 3.0), (1.0, 3.0), (1.0, 4.0), (2.0, 3.0)]);
    assert_eq!(non_dominated(listed), points(&[(1.0, 3.0), (3.0, 1.0)]));
}

#[test]
fn coverage_counts_equal_points_and_is_not_symmetric() {
    let a = points(&[(1.0, 3.0), (3.0, 1.0)]);
    let b = points(&[(0.0, 9.0), (1.0, 3.0), (2.0, 2.5), (4.0, 1.0)]);
    assert_eq!((coverage(&a, &b), coverage(&b, &a)), (0.5, 0.5));
    assert_eq!((coverage(&a, &b[1..2]), coverage(&b[1..2], &a)), (1.0, 0.5));
}

#[test]
fn spacing_of_distances_5_5_and_10_is_a_quarter_of_root_two() {
    let uneven = points(&[(0.0, 12.0), (3.0, 8.0), (9.0, 0.0)]);
    assert!((spacing(&uneven) - 2.0_f64.sqrt() / 4.0).abs() < 1e-12);
    assert_eq!((spacing(&uneven[..2]), spacing(&uneven[..1])), (0.0, 0.0));
}

#[test]
fn the_hypervolume_ratio_is_scaled_by_the_reference() {
    let reference = points(&[(100.0, 70.0), (150.0, 60.0), (200.0, 50.0)]);
    let ratio = |pairs| hypervolume_ratio(&points(pairs), &reference);
    assert_eq!(hypervolume_ratio(&reference, &reference), 1.0);
    assert!((ratio(&[(150.0, 60.0)]) - 0.36 / 0.46).abs() < 1e-12);
    assert!((ratio(&[(100.0, 70.0), (200.0, 50.0)]) - 0.21 / 0.46).abs() < 1e-12);
    assert_eq!(ratio(&[(100.0, 80.0), (220.0, 50.0)]), 0.0);
}

fn fronts() -> impl Strategy<Value = Vec<Point>> {
    let point =
        (0..40_i32, 0..8_i32).prop_map(|(x, y)| Point { cmax: x.into(), tec: (40 - x + y).into() });
    prop::collection::vec(point, 1..30).prop_map(non_dominated)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn coverage_and_spacing_match_comparing_every_pair(a in fronts(), b in fronts()) {
        let covered = b.iter().filter(|q| a.iter().any(|p| p.cmax <= q.cmax && p.tec <= q.tec));
        prop_assert_eq!(coverage(&a, &b), covered.count() as f64 / b.len() as f64);

        prop_assume!(a.len() > 1);
        let nearest = a.iter().map(|p| {
            let others = a.iter().filter(|&q| q != p);
            others.map(|q| (p.cmax - q.cmax).hypot(p.tec - q.tec)).fold(f64::MAX, f64::min)
        });
        let mean = nearest.clone().sum::<f64>() / a.len() as f64;
        let variance = nearest.map(|distance| (distance - mean).powi(2)).sum::<f64>() / a.len() as f64;
        prop_assert!((spacing(&a) - variance.sqrt() / mean).abs() < 1e-12);
    }
}
