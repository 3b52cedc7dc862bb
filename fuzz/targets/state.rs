//! Reads bytes as the record of a link or of storage, under a valid checksum.
#![no_main]

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use libfuzzer_sys::fuzz_target;
use wattspan::internal::formats::PageState;

fuzz_target!(|bytes: &[u8]| {
    let _ = PageState::from_link(&String::from_utf8_lossy(bytes));

    // The input is laid over a real record, since random bytes never make a valid machine.
    let link = include_str!("../../tests/formats/saved/link-v1.txt");
    let mut record = URL_SAFE_NO_PAD.decode(link.trim().trim_start_matches("#v1.")).unwrap();
    record.resize(bytes.len().max(record.len() - 4), 0);
    record.iter_mut().zip(bytes).for_each(|(own, change)| *own ^= change);
    record.extend(crc32fast::hash(&record).to_le_bytes());
    if let Ok(state) = PageState::from_storage(&format!("v1.{}", URL_SAFE_NO_PAD.encode(record))) {
        assert_eq!(PageState::from_storage(&state.to_storage()), Ok(state));
    }
});
