use serde_json::json;

use crate::sandbox::*;

#[test]
fn the_default_is_a_summary_of_the_proven_front_with_notices_apart() {
    let ended = Sandbox::new().succeed("solve three.json");
    let lines = ["3 points", "Proven:", "Fastest 94.00 72.95", "Least energy 109.00 54.95"];
    assert_says(&ended.stdout, &lines);
    assert_says(&ended.stderr, &["Read 3 jobs"]);
}

#[test]
fn every_algorithm_prints_the_same_points_and_nothing_else() {
    let sandbox = Sandbox::new();
    let milp = cfg!(feature = "milp").then_some("milp --point-seconds 60");
    for algorithm in
        ["exact", "exact --threads 2", "eevbih --evaluations 2e4"].into_iter().chain(milp)
    {
        let ended = sandbox
            .succeed(&format!("solve three.json -q --format points --algorithm {algorithm}"));
        assert_eq!((&*ended.stdout, &*ended.stderr), (THREE_POINTS, ""), "{algorithm}");
    }
}

#[test]
fn json_and_csv_hold_the_schedules() {
    let sandbox = Sandbox::new();
    let result = sandbox.json("solve three.json --format json --seed 5");
    assert_eq!([&result["run"]["algorithm"], &result["run"]["seed"]], [&json!("exact"), &json!(5)]);
    assert_eq!(result["proven"], true);
    let fastest = json!({"cmax": 94, "tec": 72.95, "order": ["A", "B", "C"], "speeds": ["slow", "slow", "fast"]});
    assert_eq!(result["front"][0], fastest);
    assert_says(
        &sandbox.stdout("solve three.json --format csv"),
        &["94,72.95,A B C,slow slow fast"],
    );
}

#[test]
fn flags_override_only_their_part_of_the_files_machine() {
    let sandbox = Sandbox::new();
    sandbox.write("own.json", &sandbox.stdout("convert three.json --to json --power 120"));
    let points = sandbox.stdout("solve own.json --speeds only:1:1 --idle-factor 0 --format points");
    assert_eq!(points, "100.000000 144.000000\n");
}

#[test]
fn an_instance_can_come_in_parts() {
    let sandbox = Sandbox::new();
    sandbox.write("jobs.csv", "job,processing,release\nA,12,0\nB,24,10\nC,36,60\n");
    sandbox.write("setups.csv", ",A,B,C\nstart,2,5,4\nA,,3,9\nB,6,,4\nC,7,8,\n");
    assert_eq!(sandbox.stdout("solve setups.csv jobs.csv --format points"), THREE_POINTS);
}

#[test]
fn one_seed_and_one_evaluation_budget_give_one_front() {
    let sandbox = Sandbox::new();
    sandbox.generate("jobs.json", "--jobs 25 --release-range 1");
    let front = |flags| {
        sandbox.stdout(&format!(
            "solve jobs.json --algorithm eevbih --evaluations 1e6 --format csv {flags}"
        ))
    };
    assert_eq!(front("--seed 4"), front("--seed 4"));
    assert_ne!(front("--seed 4"), front("--seed 5"));
    assert_ne!(front("--seed 4"), front("--seed 4 --population 20"));
}

#[test]
fn a_thinned_front_keeps_its_ends_and_is_never_proven() {
    let sandbox = Sandbox::new();
    for algorithm in ["exact", "eevbih"] {
        let line =
            format!("solve three.json --algorithm {algorithm} --evaluations 1e6 --max-points 2");
        let result = sandbox.json(&format!("{line} --format json"));
        let makespans: Vec<_> =
            result["front"].as_array().unwrap().iter().map(|p| &p["cmax"]).collect();
        assert_eq!(
            json!([makespans, result["thinned"], result["proven"]]),
            json!([[94, 109], true, false])
        );
        assert_says(&sandbox.stdout(&line), &["2 points, thinned", "Not proven"]);
    }
}

#[test]
fn without_a_proof_the_summary_and_plot_give_the_bound_and_the_gap() {
    let sandbox = Sandbox::new();
    sandbox.generate("jobs.json", "--jobs 60 --release-range 0.6");
    let summary = sandbox.stdout("solve jobs.json --evaluations 1e6 --plot front.svg");
    assert_says(
        &summary,
        &["Not proven: the budget ran out", "Lower bound no schedule is under", "Gap"],
    );
    assert_says(&sandbox.read("front.svg"), &["<svg", "Lower bound", "Best front found"]);
}

#[test]
fn a_points_file_beside_the_instance_is_measured_and_drawn() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.txt", "94 72.95\n120 60\n");
    let summary = sandbox.stdout("solve three.json mine.txt --plot front.svg");
    // Scaled, the front is (0, 1), (0.4, 0.5), (1, 0) and dominates 0.51; its first point 0.11.
    assert_says(&summary, &["mine: 2 points, hypervolume ratio 0.2157, covers 0.3333"]);
    assert_says(&sandbox.read("front.svg"), &["True front", "mine"]);
}

#[test]
fn bad_input_is_status_1_and_names_the_file() {
    let sandbox = Sandbox::new();
    sandbox.write("negative.json", r#"{"jobs": [{"processing": -3}]}"#);
    sandbox.write("empty.csv", "");
    std::fs::File::create(sandbox.path("huge.dat")).unwrap().set_len(1 << 30).unwrap();
    for file in ["negative.json", "empty.csv", "absent.dat"] {
        sandbox.assert_fails(&format!("solve {file}"), 1, file);
    }
    sandbox.assert_fails("solve huge.dat", 1, "at most 64 MB");
    sandbox.assert_fails("solve .", 1, "cannot read");
}

#[test]
fn bad_usage_is_status_2_before_any_file_is_read() {
    let sandbox = Sandbox::new();
    for (flags, message) in [
        ("--seconds 1 --evaluations 5", "cannot be used with"),
        ("--seconds -1", "above 0"),
        ("--seconds nan", "above 0"),
        ("--evaluations 1.5", "whole number"),
        ("--threads 0", "1..=1024"),
        ("--max-points 1", "both its ends"),
        ("--speeds fast:1.2", "NAME:SPEED:CONVERSION"),
        ("--speeds a:0:1", "speed of \"a\""),
        ("--power -5", "machine power"),
        ("--algorithm eevbih --population 1", "2 to 10,000"),
        ("--plot front.png", ".svg"),
        ("--deadline -1", "deadline"),
        ("--deadline 5 --price-per-kwh 1", "cannot be used with"),
    ] {
        sandbox.assert_fails(&format!("solve absent.json {flags}"), 2, message);
    }
}

#[test]
#[cfg(not(feature = "milp"))]
fn a_build_without_the_milp_says_how_to_get_it() {
    Sandbox::new().assert_fails("solve three.json --algorithm milp", 2, "--features milp");
}

#[test]
#[cfg(feature = "milp")]
fn milp_points_carry_their_status_and_a_time_out_is_no_error() {
    let sandbox = Sandbox::new();
    let line = "solve three.json --algorithm milp --intervals 2";
    let result = sandbox.json(&format!("{line} --point-seconds 60 --format json"));
    assert_eq!(json!([result["proven"], result["front"][1]["status"]]), json!([false, "optimal"]));
    assert!(result["front"][1]["gap"].as_f64().unwrap() < 1e-6);
    let late = sandbox.stdout(&format!("{line} --seconds 1e-9 --choose knee --plot none.svg"));
    assert_says(&late, &["No schedule was found", "fastest time limit - no solution"]);
}
