//! Faulty files, each refused with the place, what was expected and what was found.

use crate::support::*;

#[test]
fn empty_and_binary() {
    assert_refused("", &["an empty file"]);
    assert_refused("\u{feff} \r\n", &["an empty file"]);
    assert_refused(",,\n,,\n", &["only empty cells"]);
    assert_refused("job,processing\n", &["row 1", "found none"]);
    assert_refused(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", &["binary"]);
    assert_refused(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", &["old xls", "save it as xlsx"]);
    assert_refused(zipped(&[("word/document.xml", "<a/>")]), &["some other zip archive"]);
}

#[test]
fn a_bad_or_missing_cell_is_named() {
    for value in ["-1", "NaN", "inf", "1e999", "10000001", "1O", "#REF!", "10%", ""] {
        let found = if value.is_empty() { "an empty cell" } else { value };
        assert_refused(CLEAN.replace("24", value), &["row 3, column 2", "job \"B\"", found]);
        assert_refused(CLEAN.replace("60", value), &["row 4, column 3", "release", found]);
        assert_refused(CLEAN.replace('9', value), &["row 2, column 7", "\"A\" to \"C\"", found]);
    }
}

#[test]
fn a_job_with_a_fault_is_not_taken_for_a_note() {
    assert_refused("job,p\nA,12\n\nC,1O\nD,5", &["row 4", "\"1O\""]);
    assert_refused("job,p\nA,12\nC", &["row 3", "an empty cell"]);
    assert_refused("job,p\nPaint the front door,12\nSand the old table top,\nFix,5", &["row 3"]);
}

#[test]
fn repeated_names() {
    assert_refused("job,p\nA,1\nA,2", &["row 3", "repeated from row 2"]);
    assert_refused(
        r#"{"jobs": [{"id": 7, "processing": 1}, {"id": "7", "processing": 1}]}"#,
        &["job 2", "\"7\""],
    );
    assert_refused(format!("{JOBS}\n{MATRIX}A,,1,1"), &["each label once"]);
    assert_refused("job,p\nA,1\nB,1\n\nfrom,to,setup\nA,B,1\nB,A,1\nA,B,2", &["row 8", "once"]);
}

#[test]
fn ragged_rows() {
    assert_refused("job,p,release,due\nA,1,2026-03-02,2026-03-04\nB,1,2026-03-05", &["row 3"]);
    assert_refused("job,p,A,B\nA,1,M,3\nB,4,999", &["row 3"]);
    assert_refused("job,family,p\nA,x,1\nB,y,1\n\n,x,y,z\nx,0,5\ny,1,0,2\nz,1,1,0", &["row 6"]);
    assert_refused("job,p\nA,1\n\njob,release\nA,1,200", &["row 5"]);
    assert_refused(CLEAN.replace("6,,4", "6,4"), &["row 3"]);
    assert_refused(CLEAN.replace("36", "1,036"), &["row 4"]);
    assert_refused(format!("{JOBS}\n{}", MATRIX.replace("3,9", "3,9,1")), &["row 8"]);
    assert_refused("job p r\nBig lathe 12 0\nB 24 1", &["row 2"]);
    assert_refused(
        r#"{"jobs": [{"processing": 1}, {"processing": 1}], "setups": [[0, 1], [2]]}"#,
        &["setups[1]", "2 setups"],
    );
}

#[test]
fn labels_that_do_not_match() {
    assert_refused(format!("{JOBS}\n{}", MATRIX.replace('C', "D")), &["\"D\"", "label"]);
    assert_refused(
        JOBS.replace("release", "A,B,C,D").replace("0\n", "0,1,1,1\n"),
        &["\"D\"", "cut short"],
    );
    assert_refused(CLEAN.replacen(",C", ",D", 1), &["\"C\"", "\"D\""]);
    assert_refused(format!("{JOBS}\nfrom,to,setup\nA,B,3"), &["from \"A\" to \"C\""]);
    assert_refused(format!("{JOBS}\njob,initial setup\nA,1\nB,2"), &["job \"C\""]);
    for jobs in [JOBS, "job,p,r\n1,12,0\n2,24,10\n3,36,60\n"] {
        assert_refused(format!("{jobs}\n0,3,9\n6,0,4\n7,8,0"), &["never by position"]);
    }
}

#[test]
fn json_keys_are_never_defaulted_silently() {
    assert_refused(
        r#"{"jobs": [{"processing": 1, "relase": 5}]}"#,
        &["jobs[0].relase", "Did you mean \"release\""],
    );
    assert_refused(r#"{"jobs": [{"processing": 1, "release": null}]}"#, &["null"]);
    assert_refused(r#"{"jobs": [{"processing": 1, "processing": 2}]}"#, &["each key once"]);
    assert_refused("// exported\n{\"jobs\": []}", &["no comments"]);
}

#[test]
fn a_file_cut_anywhere_is_refused_or_lost_nothing() {
    let names = [
        "example.dat",
        "example.json",
        "oas.txt",
        "oas-power.txt",
        "opl.dat",
        "cicirello.instance",
        "student.xlsx",
        "student.ods",
    ];
    let files = names.map(|name| fixture(&format!("files/{name}")));
    for file in files.iter().chain([&CLEAN.as_bytes().to_vec()]) {
        let whole = times(&instance(file));
        for length in (0..file.len()).step_by(1 + file.len() / 1000) {
            let Ok(opened) = try_open(&file[..length]) else { continue };
            // An OPL file that ends between two fields is a whole file, without the later ones.
            let is_told =
                opened.report.notices.iter().any(|notice| notice.contains("Setups are not given"));
            let text = String::from_utf8_lossy(&file[..length]);
            let read = opened.instance().map(times);
            assert!(
                read.is_none_or(|read| read == whole)
                    || (is_told && text.trim_end().ends_with(';')),
                "{text}"
            );
        }
    }
}
