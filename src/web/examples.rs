//! The instances that come with the page.

use wasm_bindgen::prelude::*;

use super::explorer::Explorer;
use super::interop::to_js;
use crate::model::{Instance, Job, Machine, Minutes, ModelError, generate};

/// Each example's id and name. The page opens with the first.
const EXAMPLES: [(&str, &str); 6] = [
    ("workshop", "Workshop, 16 jobs"),
    ("tiny", "Tiny, 3 jobs"),
    ("paint", "Paint shop, 6 jobs"),
    ("loaded", "Loaded machine, 25 jobs"),
    ("idle", "Mostly idle, 12 jobs"),
    ("large", "Large, 150 jobs"),
];

/// The examples, as pairs of id and name.
#[wasm_bindgen(unchecked_return_type = "[string, string][]")]
pub fn examples() -> JsValue {
    to_js(&EXAMPLES)
}

#[wasm_bindgen]
impl Explorer {
    /// An explorer of one of the examples.
    pub fn example(id: &str) -> Result<Explorer, JsError> {
        let instance = match id {
            "workshop" => generate(16, 1.7, 6),
            "tiny" => tiny(),
            "paint" => paint_shop(),
            "loaded" => generate(25, 0.2, 1),
            "idle" => generate(12, 3.5, 4),
            "large" => generate(150, 1.0, 1),
            _ => return Err(ModelError::new("example", "one of the page's", id).into()),
        };
        let name = EXAMPLES.iter().find(|example| example.0 == id).map_or(id, |example| example.1);
        Self::new(instance?.with_name(name))
    }
}

fn job(id: &str, processing: u16, release: u16, initial_setup: u16) -> Job {
    let [processing, release, initial_setup] =
        [processing, release, initial_setup].map(Minutes::whole);
    Job { id: id.to_owned(), processing, release, initial_setup }
}

/// The worked example of the docs.
fn tiny() -> Result<Instance, ModelError> {
    let jobs = vec![job("A", 12, 0, 2), job("B", 24, 10, 5), job("C", 36, 60, 4)];
    let setups = [0, 3, 9, 6, 0, 4, 7, 8, 0].map(Minutes::whole);
    Instance::new("", jobs, setups.to_vec(), Machine::default())
}

/// Going to a darker paint needs a rinse, and going to a lighter one a long cleaning.
fn paint_shop() -> Result<Instance, ModelError> {
    let orders = [
        ("Blue", 4, 48),
        ("White", 0, 60),
        ("Black", 5, 36),
        ("Gold", 1, 42),
        ("Red", 2, 54),
        ("Green", 3, 66),
    ];
    let jobs = orders.iter().map(|&(colour, _, processing)| job(colour, processing, 0, 5));
    let setup = |from: u16, to: u16| if to >= from { 3 + to - from } else { 18 + 6 * (from - to) };
    let setups =
        orders.iter().flat_map(|from| orders.map(|to| Minutes::whole(setup(from.1, to.1))));
    Instance::new("", jobs.collect(), setups.collect(), Machine::default())
}
