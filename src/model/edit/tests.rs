use super::*;
use crate::model::generate;

fn instance() -> Instance {
    generate(3, 1.0, 1).unwrap()
}

fn fields() -> Vec<Field> {
    use Field::*;
    let indexed = [LevelName, Speed, Conversion, JobName, Processing, Release, InitialSetup];
    let pairs = (0..9).map(|cell| (cell / 3, cell % 3)).filter(|(from, to)| from != to);
    let mut fields = vec![Power, IdleFactor];
    fields.extend(indexed.into_iter().flat_map(|field| (0..3).map(field)));
    fields.extend(pairs.map(|(from, to)| Setup(from, to)));
    fields
}

#[test]
fn writing_a_field_changes_it_and_no_other() {
    let before = instance();
    for written in fields() {
        assert_eq!(written.write(&before, &written.read(&before)).as_ref(), Ok(&before));
        let after = written.write(&before, " 7.25 ").unwrap();
        for field in fields() {
            let expected = if field == written { "7.25".to_owned() } else { field.read(&before) };
            assert_eq!(field.read(&after), expected, "{field:?} after writing {written:?}");
        }
    }
}

#[test]
fn a_bad_value_is_named_with_its_place() {
    let fault = |field: Field, text| field.write(&instance(), text).unwrap_err().to_string();
    assert_eq!(
        fault(Field::Setup(0, 2), "-1"),
        "setup from 1 to 3: expected a time from 0 to 10,000,000 minutes, found -1"
    );
    assert_eq!(fault(Field::Power, "NaN"), "machine power (kW): expected a number, found \"NaN\"");
    assert_eq!(
        fault(Field::Release(1), "1,200"),
        "release date of job 2: expected 1200 or 1.200, found \"1,200\""
    );
    assert!(fault(Field::JobName(1), "1").contains("a name of its own"));
    assert!(fault(Field::Speed(0), "0").starts_with("speed of \"fast\""));
    assert_eq!(["1,5", "0,125"].map(|text| parse_number("", text)), [Ok(1.5), Ok(0.125)]);
}

#[test]
fn the_other_jobs_keep_their_setups_when_one_comes_or_goes() {
    let before = instance();
    let setup = |instance: &Instance, from: usize, to: usize| instance.setups_from(from)[to];
    let fewer = remove_job(&before, 1).unwrap();
    assert_eq!(setup(&fewer, 0, 1), setup(&before, 0, 2));
    assert_eq!(setup(&fewer, 1, 0), setup(&before, 2, 0));
    let more = add_job(&fewer).unwrap();
    assert_eq!(more.jobs().iter().map(|job| &job.id).collect::<Vec<_>>(), ["1", "3", "4"]);
    assert_eq!((setup(&more, 0, 2), setup(&more, 1, 2)), (setup(&before, 0, 2), Minutes::ZERO));
    assert_eq!(remove_job(&more, 2), Ok(fewer.clone()));
    assert!(remove_job(&remove_job(&fewer, 0).unwrap(), 0).is_err());
}

#[test]
fn levels_come_and_go_within_the_limit() {
    let more = add_level(&instance()).unwrap();
    assert_eq!(more.machine().levels()[3], SpeedLevel::new("level 4", 1.5, 2.2));
    assert_eq!(remove_level(&more, 3), Ok(instance()));
    let full = (4..8).try_fold(more, |instance, _| add_level(&instance)).unwrap();
    assert!(add_level(&full).is_err());
}

#[test]
fn scaling_multiplies_one_kind_of_time() {
    let before = instance();
    for times in [Times::Processing, Times::Releases, Times::Setups] {
        let after = scale(&before, times, 0.5).unwrap();
        for field in fields() {
            let (old, new) = (field.read(&before), field.read(&after));
            match (field, times) {
                (Field::Processing(_), Times::Processing)
                | (Field::Release(_), Times::Releases)
                | (Field::Setup(..) | Field::InitialSetup(_), Times::Setups) => {
                    assert_eq!(new.parse::<f64>().unwrap() * 2.0, old.parse::<f64>().unwrap());
                }
                _ => assert_eq!(new, old),
            }
        }
        assert!(scale(&before, times, -1.0).is_err() && scale(&before, times, 1e9).is_err());
    }
}
