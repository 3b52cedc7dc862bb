//! The annealing's quick pricing of a move.

use super::cases::{poor_pool, problems, random_order};
use crate::model::Random;
use crate::solvers::exact::search::{Tour, Window};

#[test]
fn an_exchange_is_priced_as_recomputing_the_order_would() {
    for (seed, problem) in problems(0..100, 9, |problem| problem.job_count() > 2) {
        let (relaxation, random) = (poor_pool(&problem).relaxation, &mut Random::new(seed));
        let all = problem.job_count();
        let length = if seed % 2 == 0 { all } else { 3 + random.below(all - 2) };
        let first = random.below(all - length + 1);
        let window = Window::new(&relaxation, random_order(&problem, random), first, length);
        let mut tour = Tour::new(&window);
        for _ in 0..10 {
            let count = tour.movable();
            let middle = 2 + random.below(count - 1);
            let mut exchanges = Vec::new();
            let mut collect = |exchange, _| {
                exchanges.push(exchange);
                true
            };
            tour.scan_ends(
                &window.relaxation,
                (1 + random.below(middle - 1), middle),
                &mut collect,
            );
            let end = middle + 1 + random.below(count + 1 - middle);
            tour.scan_firsts(&window.relaxation, (middle, end), &mut collect);
            assert_eq!(exchanges.len(), count);
            for exchange in &exchanges {
                let mut order = tour.order().to_vec();
                order[exchange.first - 1..exchange.end - 1].rotate_left(middle - exchange.first);
                let recomputed = relaxation.makespans(&window.whole_with(&order));
                assert_eq!(exchange.makespans, recomputed, "seed {seed}");
            }
            tour.apply(&window.relaxation, exchanges[random.below(count)]);
        }
    }
}
