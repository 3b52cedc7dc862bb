use proptest::prelude::*;
use wattspan::internal::front::Archive;
use wattspan::internal::model::{Energy, Objectives, Time};

use crate::cases::{naive_front, seeded};

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_archive_holds_what_a_naive_filter_keeps(
        pairs in prop::collection::vec((0..15_i64, 0..15_i64), 0..60),
    ) {
        let all: Vec<_> =
            pairs.iter().map(|&(cmax, tec)| Objectives { cmax: Time(cmax), tec: Energy(tec) }).collect();
        let mut archive = Archive::default();
        for (index, &point) in all.iter().enumerate() {
            let is_new = all[..index].iter().all(|old| old.cmax > point.cmax || old.tec > point.tec);
            prop_assert_eq!(archive.offer(point, || index), is_new);
        }
        let first_offer = |point| (point, all.iter().position(|&other| other == point).unwrap());
        let expected: Vec<_> = naive_front(&all).into_iter().map(first_offer).collect();
        prop_assert_eq!(archive.entries(), expected);
    }
}
