//! Reads bytes as files. Nothing may panic, and whatever opens must survive a round trip.
#![no_main]

use std::io::{Cursor, Write};

use libfuzzer_sys::fuzz_target;
use wattspan::internal::formats::{self, Source};
use wattspan::internal::model::Instance;
use zip::write::SimpleFileOptions;

const NAMES: [&str; 3] = ["processing.csv", "release.csv", "setups.csv"];
const BETWEEN_FILES: u8 = 0x1c;

fuzz_target!(|bytes: &[u8]| {
    // A mutated archive fails its checksums, so XML is put in a valid one.
    let workbook = bytes.starts_with(b"<").then(|| in_ods(bytes));
    let files: Vec<&[u8]> = match &workbook {
        Some(workbook) => vec![workbook],
        None if bytes.starts_with(b"PK") => vec![bytes],
        None => bytes.splitn(NAMES.len(), |&byte| byte == BETWEEN_FILES).collect(),
    };
    let sources: Vec<_> = NAMES.iter().zip(files).map(|(n, bytes)| Source::new(n, bytes)).collect();
    if let Ok(instance) = formats::read(&sources).and_then(|opened| opened.into_instance()) {
        check_round_trips(&instance);
    }
});

fn in_ods(content: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    archive.start_file("content.xml", stored).unwrap();
    archive.write_all(content).unwrap();
    archive.finish().unwrap().into_inner()
}

fn check_round_trips(instance: &Instance) {
    let reread = |bytes: &[u8]| {
        let opened = formats::read(&[Source::new("", bytes)]).and_then(|o| o.into_instance());
        opened.unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(bytes)))
    };
    let (mut json, mut csv) = (Vec::new(), Vec::new());
    formats::write_instance_json(&mut json, instance).unwrap();
    assert_eq!(&reread(&json), instance);

    // CSV has no way to write a control character, so a file that holds one counts as binary.
    if instance.jobs().iter().any(|job| job.id.contains(|c: char| c.is_control() && c != '\n')) {
        return;
    }
    formats::write_instance_csv(&mut csv, instance).unwrap();
    let table = reread(&csv).with_name(instance.name()).with_machine(instance.machine().clone());
    assert_eq!(&table, instance, "{}", String::from_utf8_lossy(&csv));
}
