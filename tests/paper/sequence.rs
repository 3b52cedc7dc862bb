use proptest::prelude::*;
use wattspan::internal::solvers::eevbih::{Block, Placement, Sequence};

use crate::cases::*;

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn fast_evaluation_matches_recomputing_every_candidate(problem in problems(9), seed: u64) {
        let (schedule, count) = (random_schedule(&problem, seed), problem.job_count());
        let blocks = (1..=count).flat_map(|size| (0..=count - size).map(move |from| (from, size)));
        let mut sequence = Sequence::default();
        for (from, size) in blocks {
            let block = Block { from, size };
            sequence.load(&problem, &schedule);
            let mut fast = Vec::new();
            sequence.try_other_places(&problem, block, |place| fast.push(place));
            fast.sort_by_key(|place| place.position);
            let plain = (0..=count - size).filter(|&to| to != from).map(|position| {
                let makespan = problem.evaluate(&moved(&schedule, from, size, position)).cmax;
                Placement { makespan, position }
            });
            prop_assert_eq!(&fast, &plain.clone().collect::<Vec<_>>());

            let best = sequence.best_other_place(&problem, block);
            prop_assert_eq!(best, plain.min());
            if let Some(Placement { makespan, position }) = best {
                sequence.shift(&problem, block, position);
                prop_assert_eq!(sequence.schedule(), &moved(&schedule, from, size, position));
                prop_assert_eq!(sequence.makespan(), makespan);
            }
        }
    }
}
