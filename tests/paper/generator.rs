use wattspan::internal::model::*;

#[test]
fn one_seed_gives_one_instance() {
    assert_eq!(generate(10, 1.0, 7), generate(10, 1.0, 7));
    assert_ne!(generate(10, 1.0, 7).unwrap().jobs(), generate(10, 1.0, 8).unwrap().jobs());
}

#[test]
fn times_fill_the_ranges_of_the_benchmark() {
    let instance = generate(300, 0.6, 1).unwrap();
    let setups = (0..300).flat_map(|from| {
        let row = instance.setups_from(from).iter().enumerate();
        row.filter(move |&(to, _)| to != from).map(|(_, setup)| setup.to_f64())
    });
    let setups: Vec<f64> = setups.collect();
    let processing: Vec<f64> = instance.jobs().iter().map(|job| job.processing.to_f64()).collect();
    let releases: Vec<f64> = instance.jobs().iter().map(|job| job.release.to_f64()).collect();
    for (times, most) in [(setups, 200.0), (processing, 200.0), (releases, 100.0 * 0.6 * 300.0)] {
        assert!(times.iter().all(|time| (1.0..=most).contains(time) && time.fract() == 0.0));
        let mean = times.iter().sum::<f64>() / times.len() as f64;
        assert!((mean / most - 0.5).abs() < 0.05, "mean {mean} of 1 to {most}");
    }
}

#[test]
fn a_range_of_zero_releases_every_job_at_once() {
    assert!(generate(5, 0.0, 1).unwrap().jobs().iter().all(|job| job.release == Minutes::ZERO));
}

#[test]
fn sizes_and_ranges_past_the_limits_are_refused() {
    for (jobs, range) in [(0, 1.0), (1_000_000_000, 1.0), (5, -1.0), (5, f64::NAN)] {
        assert!(generate(jobs, range, 1).is_err());
    }
}
