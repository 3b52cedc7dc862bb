use super::*;
use crate::front::measures::non_dominated;
use crate::model::{Point, Random};

fn front(points: &[(f64, f64)]) -> Vec<Point> {
    points.iter().map(|&(cmax, tec)| Point { cmax, tec }).collect()
}

fn worked_example() -> Vec<Point> {
    front(&[(94.0, 72.95), (100.0, 63.95), (109.0, 54.95)])
}

fn random_point(random: &mut Random) -> Point {
    Point { cmax: (1 + random.below(30)) as f64, tec: (1 + random.below(30)) as f64 }
}

/// Each rule on the front must do as well as a search through all the points that it came from.
#[test]
fn rules_and_distances_match_a_search_of_every_point() {
    let mut random = Random::new(1);
    for _ in 0..2000 {
        let all: Vec<Point> = (0..=random.below(12)).map(|_| random_point(&mut random)).collect();
        let front = non_dominated(all.clone());
        let least =
            |score: &dyn Fn(&Point) -> Option<f64>| all.iter().filter_map(score).reduce(f64::min);
        let pick = |rule| choose(&front, rule).map(|c| (front[c.index], c.fits)).unwrap();
        let probe = random_point(&mut random);
        let energy_in_time = least(&|p| (p.cmax <= probe.cmax).then_some(p.tec));
        let time_within_cap = least(&|p| (p.tec <= probe.tec).then_some(p.cmax));
        let (fastest, thriftiest) = (pick(Rule::Fastest).0, pick(Rule::LeastEnergy).0);
        assert_eq!(Some(fastest.cmax), least(&|p| Some(p.cmax)));
        assert_eq!(Some(thriftiest.tec), least(&|p| Some(p.tec)));

        let (point, fits) = pick(Rule::Deadline { minutes: probe.cmax });
        assert_eq!(fits.then_some(point.tec), energy_in_time);
        assert!(fits || point == fastest);
        let (point, fits) = pick(Rule::EnergyCap { kwh: probe.tec });
        assert_eq!(fits.then_some(point.cmax), time_within_cap);
        assert!(fits || point == thriftiest);

        let cost = |p: &Point| Some(probe.tec * p.tec + probe.cmax * p.cmax);
        let cheapest = pick(Rule::Cheapest { per_kwh: probe.tec, per_minute: probe.cmax }).0;
        assert_eq!(cost(&cheapest), least(&cost));

        let distance = distance(&front, probe);
        let saved = |own: f64, best: Option<f64>| best.map(|b| own - b).filter(|&s| s > 0.0);
        assert_eq!(distance.energy.map(|s| s.amount), saved(probe.tec, energy_in_time));
        assert_eq!(distance.time.map(|s| s.amount), saved(probe.cmax, time_within_cap));
        let dominated =
            all.iter().any(|p| p.cmax <= probe.cmax && p.tec <= probe.tec && *p != probe);
        assert_eq!(distance.standing == Standing::Dominated, dominated);
        assert_eq!(distance.standing == Standing::OnFront, front.contains(&probe));
    }
}

#[test]
fn the_knee_is_the_bend_in_any_units() {
    let knee = |points: &[Point]| choose(points, Rule::Knee).map(|choice| choice.index);
    for scale in [1.0, 1000.0] {
        let bent = [(0.0, 10.0), (1.0, 6.0), (2.0, 2.0), (6.0, 1.0), (10.0, 0.0)];
        assert_eq!(knee(&front(&bent.map(|(x, y)| (x * scale, y)))), Some(2));
    }
    let straight: Vec<_> =
        (0..=10).map(|i| (0.1 * f64::from(i), 0.7 * f64::from(10 - i))).collect();
    assert_eq!(knee(&front(&straight)), Some(5));
    assert_eq!(knee(&worked_example()), Some(1));
    assert_eq!(knee(&worked_example()[..1]), Some(0));
    assert_eq!(knee(&[]), None);
}

#[test]
fn a_printed_limit_admits_its_point_and_a_lower_one_does_not() {
    let front = front(&[(1.0, 9.0), (4.0 / 3.0, 8.0)]);
    let by = |minutes| choose(&front, Rule::Deadline { minutes }).unwrap().index;
    assert_eq!((by(1.333333), by(1.333332)), (1, 0));
}

#[test]
fn senseless_numbers_are_refused_by_name() {
    let place = |rule: Rule| rule.checked().unwrap_err().place;
    assert_eq!(place(Rule::Deadline { minutes: f64::NAN }), "deadline");
    assert_eq!(place(Rule::EnergyCap { kwh: -1.0 }), "energy cap");
    assert_eq!(place(Rule::Cheapest { per_kwh: 1.0, per_minute: -1.0 }), "price per minute");
    assert_eq!(place(Rule::Cheapest { per_kwh: 0.0, per_minute: 0.0 }), "prices");
}

#[test]
fn the_marginal_saving_sees_through_a_jagged_staircase() {
    // Steps of 39.9 and 0.01 kWh a minute alternate, and average 0.409.
    let stairs = (0..500).map(f64::from).flat_map(|i| {
        let top = 1000.0 - 0.409 * i;
        [(i, top), (i + 0.01, top - 0.399)]
    });
    let front = front(&stairs.collect::<Vec<_>>());
    for index in 0..900 {
        let slope = marginal(&front, index).unwrap().kwh_per_minute;
        assert!((0.39..0.43).contains(&slope), "{slope} at {index}");
    }
    assert_eq!(marginal(&front, 999), None);
    assert!(describe_selection(&front, front[100]).ends_with("minute here saves about 0.41 kWh."));
}

#[test]
fn sentences_give_the_worked_example() {
    let front = worked_example();
    let said = |cmax, tec| describe_selection(&front, Point { cmax, tec });
    assert_eq!(
        said(94.0, 72.95),
        "The fastest schedule. Against the one with least energy: 14% shorter, 33% more energy. \
         Ending 6 min later saves 9 kWh."
    );
    assert_eq!(
        said(109.0, 54.95),
        "Against the fastest schedule: 16% longer, 25% less energy. More time saves no more energy."
    );
    assert_eq!(
        said(94.0, 79.25),
        "Against the fastest schedule: the same makespan, 8.6% more energy. \
         The front saves 6.3 kWh (7.9%) at the same makespan."
    );
    let chosen = |rule| describe_choice(&front, rule, choose(&front, rule).unwrap());
    assert_eq!(
        chosen(Rule::Deadline { minutes: 90.0 }),
        "No schedule found ends by 90 min. The nearest is the fastest, 4 min late: 94 min, 72.95 kWh."
    );
    assert_eq!(
        chosen(Rule::Cheapest { per_kwh: 10.0, per_minute: 12.0 }),
        "The cheapest, at a cost of 1,839.5: 100 min, 63.95 kWh."
    );
}

#[test]
fn a_small_figure_is_never_shown_as_zero() {
    assert_eq!([0.0, 1.0 / 240.0, 1234567.891].map(figure), ["0", "0.0042", "1,234,567.89"]);
}
