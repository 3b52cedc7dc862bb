//! An instance as bytes, to pass between the page and its workers. They are never stored.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsError;

use crate::model::{Instance, Job, Machine, Minutes, SpeedLevel};

/// Everything but the setups, which follow it as eight bytes each. Four million of them then
/// cross in the time of a copy, where the compact form of links would stall the page.
#[derive(Serialize, Deserialize)]
struct Head {
    name: String,
    jobs: Vec<(String, [i64; 3])>,
    power_kw: f64,
    idle_factor: f64,
    levels: Vec<(String, f64, f64)>,
}

/// A message and, after it, the instance that it is about.
pub fn pack_with(
    message: &impl Serialize,
    instance: Option<&Instance>,
) -> Result<Vec<u8>, JsError> {
    let bytes = postcard::to_allocvec(message)?;
    match instance {
        Some(instance) => append(bytes, instance),
        None => Ok(bytes),
    }
}

pub fn unpack_with<T: DeserializeOwned>(bytes: &[u8]) -> Result<(T, Option<Instance>), JsError> {
    let (message, rest) = postcard::take_from_bytes(bytes)?;
    Ok((message, if rest.is_empty() { None } else { Some(unpack(rest)?) }))
}

pub fn pack(instance: &Instance) -> Result<Vec<u8>, JsError> {
    append(Vec::new(), instance)
}

fn append(mut bytes: Vec<u8>, instance: &Instance) -> Result<Vec<u8>, JsError> {
    let (jobs, machine) = (instance.jobs(), instance.machine());
    let times =
        |job: &Job| [job.processing, job.release, job.initial_setup].map(Minutes::thousandths);
    bytes.extend(postcard::to_allocvec(&Head {
        name: instance.name().to_owned(),
        jobs: jobs.iter().map(|job| (job.id.clone(), times(job))).collect(),
        power_kw: machine.power_kw(),
        idle_factor: machine.idle_factor(),
        levels: machine.levels().iter().map(|l| (l.name.clone(), l.speed, l.conversion)).collect(),
    })?);
    let head_length = bytes.len();
    bytes.resize(head_length + 8 * jobs.len() * jobs.len(), 0);
    let rows = bytes[head_length..].as_chunks_mut::<8>().0.chunks_mut(jobs.len());
    for (from, row) in rows.enumerate() {
        for (cell, setup) in row.iter_mut().zip(instance.setups_from(from)) {
            *cell = setup.thousandths().to_le_bytes();
        }
    }
    Ok(bytes)
}

pub fn unpack(bytes: &[u8]) -> Result<Instance, JsError> {
    let (head, setups): (Head, _) = postcard::take_from_bytes(bytes)?;
    let time = |thousandths| Minutes::from_thousandths(thousandths).unwrap_or_default();
    let jobs = head.jobs.into_iter().map(|(id, times)| {
        let [processing, release, initial_setup] = times.map(time);
        Job { id, processing, release, initial_setup }
    });
    let setups = setups.as_chunks::<8>().0.iter().map(|&cell| time(i64::from_le_bytes(cell)));
    let levels = head.levels.into_iter().map(|(name, v, lambda)| SpeedLevel::new(name, v, lambda));
    let machine = Machine::new(head.power_kw, head.idle_factor, levels.collect())?;
    Ok(Instance::new(head.name, jobs.collect(), setups.collect(), machine)?)
}
