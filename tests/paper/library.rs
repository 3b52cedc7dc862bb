//! The public interface, through nothing else.

use wattspan::{Instance, Options};

#[test]
fn a_result_is_repeatable_and_reopens_as_an_instance() {
    let options = Options::eevbih().evaluations(50_000).seed(3);
    let front = Instance::generate(12, 1.0, 1).unwrap().solve(&options).unwrap();
    let mut file = Vec::new();
    front.write_json(&mut file).unwrap();

    let again = Instance::read(file).unwrap().solve(&options).unwrap();
    assert_eq!(again.points(), front.points());
    assert!(!front.is_proven());
    assert_eq!(front.schedule(0).unwrap()[11].end, front.points()[0].cmax);
    assert_eq!(front.schedule(front.points().len()), None);
}

#[test]
fn bad_input_is_an_error_and_assumptions_are_notices() {
    let error = Instance::read(r#"{"jobs": [{"processing": -1}]}"#).unwrap_err();
    assert!(error.to_string().contains("-1"), "{error}");
    let bare = Instance::read(r#"{"jobs": [{"processing": 1}]}"#).unwrap();
    assert!(bare.notices().iter().any(|notice| notice.contains("Release dates")));
}
