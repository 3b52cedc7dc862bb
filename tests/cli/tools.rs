//! `convert`, `generate`, `compare`, `completions` and the help.

use std::fs::File;

use crate::sandbox::*;

#[test]
fn an_instance_survives_conversion_through_files_and_standard_input() {
    let sandbox = Sandbox::new();
    sandbox.succeed("convert three.json --to csv --output three.csv");
    let csv = File::open(sandbox.path("three.csv")).unwrap();
    let json = Ended::from(sandbox.command("convert - --to json").stdin(csv).output().unwrap());
    sandbox.write("back.json", &json.stdout);
    assert_eq!(sandbox.stdout("solve back.json --format points"), THREE_POINTS);
}

#[test]
fn the_lp_file_has_the_goal_that_was_asked_for() {
    let sandbox = Sandbox::new();
    let lp = |flags| sandbox.stdout(&format!("convert three.json --to lp {flags}"));
    assert_says(&lp(""), &["objective: + Cmax Subject To"]);
    assert_says(&lp("--least-energy"), &["objective: + TEC Subject To"]);
    assert_says(&lp("--energy-cap 64"), &["cap: + TEC + slack = 64"]);
    sandbox.assert_fails("convert three.json --to csv --least-energy", 2, "--to lp");
}

#[test]
fn generate_follows_its_flags() {
    let sandbox = Sandbox::new();
    let instance =
        |seed| sandbox.json(&format!("generate --jobs 7 --release-range 0.6 --seed {seed}"));
    assert_eq!(instance(3)["jobs"].as_array().unwrap().len(), 7);
    assert_eq!(instance(3), instance(3));
    assert_ne!(instance(3)["jobs"], instance(4)["jobs"]);
    sandbox.assert_fails("generate --jobs 1000000000 --release-range 1", 2, "1 to 2,000");
}

#[test]
fn compare_gives_the_worked_measures() {
    let sandbox = Sandbox::new();
    sandbox.write("a.txt", "3 8\n");
    sandbox.write("b.txt", "0 12\n3 8\n9 0\n");
    // Scaled, the middle point is (1/3, 2/3): it dominates 299/900, and all three 389/900.
    let rows = [
        "Cardinality 1 3",
        "C(B, A) 0.3333 1.0000",
        "Spacing 0.0000 0.3536",
        "union 0.7686 1.0000",
    ];
    assert_says(&sandbox.stdout("compare a.txt b.txt"), &rows);
    let ratio =
        sandbox.json("compare a.txt b.txt --format json")["a"]["hypervolume_ratio"].as_f64();
    assert!((ratio.unwrap() - 299.0 / 389.0).abs() < 1e-12);
}

#[test]
fn one_front_in_any_two_formats_compares_as_equal() {
    let sandbox = Sandbox::new();
    sandbox.generate("jobs.json", "--jobs 6 --release-range 1");
    for format in ["json", "csv", "points"] {
        sandbox.succeed(&format!("solve jobs.json --format {format} --output front.{format}"));
        let measures = sandbox.json(&format!("compare front.json front.{format} --format json"));
        assert_eq!([&measures["a"]["coverage"], &measures["b"]["coverage"]], [1.0, 1.0]);
    }
    sandbox.assert_fails("compare front.json jobs.json", 1, "Solve it first");
    sandbox.succeed("solve three.json --output other.json");
    assert_says(&sandbox.succeed("compare front.json other.json").stderr, &["different instances"]);
}

#[test]
fn every_subcommand_has_an_example_and_completions() {
    let sandbox = Sandbox::new();
    for name in ["solve", "convert", "generate", "compare", "study", "completions"] {
        assert_says(
            &sandbox.stdout(&format!("{name} --help")),
            &["Example", &format!("wattspan {name}")],
        );
    }
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert_says(
            &sandbox.stdout(&format!("completions {shell}")),
            &["idle-factor", "replications"],
        );
    }
}
