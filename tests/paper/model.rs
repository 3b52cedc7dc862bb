use proptest::prelude::*;
use wattspan::internal::model::*;

use crate::cases::*;

#[test]
fn the_worked_example_has_its_stated_times_and_energy() {
    let problem = worked_example();
    let schedule = Schedule { order: vec![0, 1, 2], levels: vec![2, 1, 0] };
    let ends: Vec<_> = problem.slots(&schedule).map(|s| problem.units().minutes(s.end)).collect();
    assert_eq!(ends, [17.0, 44.0, 94.0]);
    assert_eq!(
        problem.units().point(problem.evaluate(&schedule)),
        Point { cmax: 94.0, tec: 79.25 }
    );
}

#[test]
fn the_worked_example_has_its_stated_front() {
    let problem = worked_example();
    let front = brute_force_front(&problem).into_iter().map(|point| problem.units().point(point));
    assert_eq!(front.collect::<Vec<_>>(), worked_front());
}

#[test]
fn a_setup_waits_for_the_release_date_and_ignores_speed() {
    let problem = problem(instance(&[[12.0, 100.0, 30.0]], &[], Machine::default()));
    let fast = problem.evaluate(&Schedule::uniform(vec![0], 0));
    assert_eq!(problem.units().point(fast), Point { cmax: 140.0, tec: 15.0 + 0.05 * 130.0 });
}

/// The definition, in floats and from the instance as the user stated it.
fn by_definition(instance: &Instance, schedule: &Schedule) -> Point {
    let machine = instance.machine();
    let (mut clock, mut busy, mut kwh, mut previous) = (0.0_f64, 0.0, 0.0, None);
    for (&index, &level) in schedule.order.iter().zip(&schedule.levels) {
        let (index, level) = (usize::from(index), &machine.levels()[usize::from(level)]);
        let job = &instance.jobs()[index];
        let setup = previous.map_or(job.initial_setup, |from| instance.setups_from(from)[index]);
        let duration = job.processing.to_f64() / level.speed;
        clock = clock.max(job.release.to_f64()) + setup.to_f64() + duration;
        busy += duration;
        kwh += machine.power_kw() * level.conversion * duration / 60.0;
        previous = Some(index);
    }
    let idle_kw = machine.idle_factor() * machine.power_kw();
    Point { cmax: clock, tec: kwh + idle_kw * (clock - busy) / 60.0 }
}

fn matches_definition(problem: &Problem, seed: u64, tolerance: f64) -> bool {
    let schedule = random_schedule(problem, seed);
    let ours = problem.units().point(problem.evaluate(&schedule));
    let defined = by_definition(problem.instance(), &schedule);
    (ours.cmax - defined.cmax).abs().max((ours.tec - defined.tec).abs()) <= tolerance
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn integer_objectives_match_the_definition(problem in problems(10), seed: u64) {
        prop_assert!(!problem.units().is_rounded());
        prop_assert!(matches_definition(&problem, seed, 1e-9));
    }
}

#[test]
fn whole_minutes_on_the_default_machine_count_in_twelfths() {
    let problem = generated(25, 1.0, 1);
    assert_eq!(problem.units().ticks_per_minute(), 12);
    assert_eq!(problem.units().kwh(Energy(240)), 1.0);
}

#[test]
fn thousandths_of_a_minute_stay_exact() {
    let problem = problem(instance(&[[0.001, 0.002, 0.004]], &[], Machine::default()));
    assert_eq!(problem.units().ticks_per_minute(), 12_000);
    assert_eq!(problem.evaluate(&Schedule::uniform(vec![0], 0)).cmax, Time(24 + 48 + 10));
}

#[test]
fn units_that_would_overflow_are_rounded_and_say_so() {
    let speeds = [0.999983, 1.000003, 0.700001, 1.299709];
    let levels = ('a'..).zip(speeds).map(|(name, speed)| SpeedLevel::new(name, speed, 1.0));
    let machine = Machine::new(60.0, 0.05, levels.collect()).unwrap();
    let problem = problem(generate(20, 1.0, 1).unwrap().with_machine(machine));
    assert!(problem.units().rounding_notice().unwrap().contains("rounded to 1/1000000000 minute"));
    assert!(matches_definition(&problem, 1, 1e-6));
}

#[test]
fn times_are_checked_and_kept_to_three_decimals() {
    for bad in [-0.01, 10_000_000.5, f64::NAN, f64::INFINITY] {
        assert_eq!(Minutes::new(bad), None);
    }
    assert_eq!(minutes(1.23456).to_string(), "1.235");
}

#[test]
fn a_bad_machine_is_refused_with_the_place() {
    let level = |name: &str, speed, conversion| SpeedLevel::new(name, speed, conversion);
    let place = |power, idle, levels| Machine::new(power, idle, levels).unwrap_err().place;
    let good = || vec![level("a", 1.0, 1.0)];
    assert_eq!(place(0.0, 0.05, good()), "machine power (kW)");
    assert_eq!(place(60.0, f64::NAN, good()), "idle factor");
    assert_eq!(place(60.0, 0.05, vec![]), "machine");
    assert_eq!(place(60.0, 0.05, vec![level("a", 1.0, 1.0); 9]), "machine");
    assert_eq!(place(60.0, 0.05, vec![level("a", 1.0, 1.0); 2]), "speed level 2");
    assert_eq!(place(60.0, 0.05, vec![level("a", 0.0, 1.0)]), "speed of \"a\"");
    assert_eq!(place(60.0, 0.05, vec![level("a", 1.0, -1.0)]), "conversion factor of \"a\"");
}

#[test]
fn a_bad_instance_is_refused_with_the_place() {
    let job = worked_example().instance().jobs()[0].clone();
    let message =
        |jobs, setups| Instance::new("", jobs, setups, Machine::default()).unwrap_err().to_string();
    assert_eq!(message(vec![], vec![]), "jobs: expected 1 to 2,000 jobs, found 0");
    assert!(message(vec![job.clone(); 2001], vec![]).ends_with("found 2001"));
    assert!(message(vec![job.clone(); 2], vec![]).starts_with("job 2: expected a name of its own"));
    assert_eq!(message(vec![job], vec![Minutes::ZERO; 2]), "setups: expected 1 × 1 times, found 2");
}

#[test]
fn a_schedule_from_outside_must_run_each_job_once_at_a_known_level() {
    let problem = worked_example();
    let place = |order: &[u16], levels: &[u8]| {
        let schedule = Schedule { order: order.to_vec(), levels: levels.to_vec() };
        schedule.checked(&problem).err().map(|error| error.place)
    };
    assert_eq!(place(&[2, 0, 1], &[0, 1, 2]), None);
    assert_eq!(place(&[0, 1], &[0, 0]).unwrap(), "order");
    assert_eq!(place(&[0, 1, 1], &[0, 0, 0]).unwrap(), "position 3");
    assert_eq!(place(&[3, 1, 2], &[0, 0, 0]).unwrap(), "position 1");
    assert_eq!(place(&[0, 1, 2], &[0, 3, 0]).unwrap(), "position 2");
}
