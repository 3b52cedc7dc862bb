use crate::sandbox::*;

#[test]
fn each_rule_picks_its_point() {
    let sandbox = Sandbox::new();
    let points: Vec<_> = THREE_POINTS.split_inclusive('\n').collect();
    for (rule, index) in [
        ("--choose fastest", 0),
        ("--choose knee", 1),
        ("--choose least-energy", 2),
        ("--deadline 108", 1),
        ("--energy-cap 63.95", 1),
        ("--price-per-kwh 1 --price-per-minute 1.2", 1),
        ("--price-per-kwh 1", 2),
    ] {
        assert_eq!(
            sandbox.stdout(&format!("solve three.json --format points {rule}")),
            points[index]
        );
    }
}

#[test]
fn when_nothing_fits_it_says_so_even_when_quiet_and_gives_the_nearest() {
    let ended = Sandbox::new().succeed("solve three.json --quiet --deadline 90 --format points");
    assert_eq!(ended.stdout, "94.000000 72.950000\n");
    assert_says(&ended.stderr, &["No schedule found ends by 90 min"]);
}

#[test]
fn the_chosen_schedule_is_in_every_kind_of_output() {
    let sandbox = Sandbox::new();
    let line = "solve three.json --choose fastest";
    assert_says(
        &sandbox.stdout(&format!("{line} --gantt g.svg")),
        &["C fast 60.00 60.00 64.00 94.00"],
    );
    assert_says(&sandbox.read("g.svg"), &["<svg", "Three jobs", "Power, kW"]);
    assert_says(
        &sandbox.stdout(&format!("{line} --format schedule")),
        &["3,C,fast,60,10,60,64,94,45,"],
    );
    assert_eq!(sandbox.stdout(&format!("{line} --format csv")).lines().count(), 2);
    let result = sandbox.json(&format!("{line} --format json"));
    assert_eq!(result["selection"]["cmax"], 94);
    assert_eq!(result["front"].as_array().unwrap().len(), 3);
}
