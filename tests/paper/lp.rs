use std::collections::HashMap;

use proptest::prelude::*;
use wattspan::internal::formats::write_lp;
use wattspan::internal::model::*;
use wattspan::internal::solvers::milp::*;

use crate::cases::*;

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_model_admits_every_efficient_schedule(problem in problems(4)) {
        let front = brute_force_front(&problem);
        let cap = problem.units().kwh(front[0].tec);
        let model = Formulation::new(&problem, Goal::MakespanUnder { cap, range: cap });
        let schedules = all_schedules(&problem).into_iter();
        for schedule in schedules.filter(|schedule| front.contains(&problem.evaluate(schedule))) {
            let value = model.values(&schedule);
            let values: HashMap<_, _> = model.columns().map(|c| (c.variable, value(c.variable))).collect();
            for Column { variable, lower, upper } in model.columns() {
                prop_assert!((lower..=upper).contains(&values[&variable]), "{variable}");
            }
            for row in model.rows() {
                let sum: f64 = row.terms.iter().map(|(factor, variable)| factor * values[variable]).sum();
                let is_short = row.relation == Relation::Equal && sum < row.bound - 1e-9;
                prop_assert!(!is_short && sum <= row.bound + 1e-9, "{}", row.name);
            }
            prop_assert_eq!(model.schedule(value), Some(schedule.clone()));
        }
    }
}

#[test]
fn the_grid_picks_the_fastest_point_under_each_cap() {
    let point = |(cmax, tec)| Objectives { cmax: Time(cmax), tec: Energy(tec) };
    let front = [(1, 110), (2, 86), (3, 85), (4, 61), (5, 30), (6, 10)].map(point);
    assert_eq!(energy_caps(Energy(110), Energy(10), 4), [110, 85, 60, 35, 10].map(Energy));
    assert_eq!(grid_picks(&front, 4), [0, 2, 4, 5]);
    assert_eq!((grid_picks(&front[..1], 20), grid_picks(&[], 20)), (vec![0], vec![]));
}

#[test]
fn names_stay_inside_their_comments_and_lines_stay_short() {
    let plain = generate(60, 1.0, 1).unwrap();
    let mut jobs = plain.jobs().to_vec();
    jobs[0].id = "x\nEnd\r\u{85}é".repeat(50);
    let instance = Instance::new("a\nMaximize", jobs, vec![], Machine::default()).unwrap();
    let mut file = Vec::new();
    write_lp(&mut file, &problem(instance), Goal::Makespan).unwrap();
    let text = String::from_utf8(file).unwrap();
    assert!(text.is_ascii() && !text.contains('\r') && text.lines().all(|line| line.len() <= 255));
    let headings: Vec<_> = text.lines().filter(|line| !line.starts_with(['\\', ' '])).collect();
    assert_eq!(headings, ["Minimize", "Subject To", "Bounds", "Binaries", "End"]);
}
