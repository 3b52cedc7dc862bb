//! An instance in JSON.

use super::node::{Node, Object};
use crate::formats::error::{ReadError, Result, counted, listed, quoted};
use crate::formats::limits::check_job_count;
use crate::formats::refusals;
use crate::formats::report::Reading;
use crate::formats::text::number;
use crate::model::{Instance, Job, MAX_JOBS, MAX_LEVELS, Machine, Minutes, SpeedLevel};

/// Keys that are plainly no misspelling of ours, and whose loss leaves the schedules usable.
const IGNORED_KEYS: [&str; 13] = [
    "$schema",
    "comment",
    "deadline",
    "description",
    "due",
    "due_date",
    "note",
    "notes",
    "power",
    "priority",
    "remarks",
    "revenue",
    "weight",
];

pub fn read(root: &Object, reading: &mut Reading) -> Result<Instance> {
    let mut ignored = Vec::new();
    check_keys(root, &["name", "jobs", "setups", "machine"], Some(&mut ignored))?;
    let list = root.required("jobs")?;
    let mut jobs = Vec::new();
    for (number, node) in (1usize..).zip(list.list(MAX_JOBS, "job")?) {
        let job = node.object()?;
        check_keys(&job, &["id", "processing", "release", "initial_setup"], Some(&mut ignored))?;
        // An explicit null is a value that went missing, so it is not taken for 0.
        let mut optional = |key| job.required(key).map_or(Ok(Minutes::ZERO), |n| time(n, reading));
        let (release, initial_setup) = (optional("release")?, optional("initial_setup")?);
        jobs.push(Job {
            id: job.optional("id", Node::text)?.map_or(number.to_string(), String::from),
            processing: time(job.required("processing")?, reading)?,
            release,
            initial_setup,
        });
    }
    check_job_count("jobs", jobs.len())?;
    let setups =
        root.get("setups").map(|node| read_setups(node, jobs.len(), reading)).transpose()?;
    let machine = root.optional("machine", read_machine)?.unwrap_or_default();
    let name = root.optional("name", Node::text)?.unwrap_or_default();
    reading.ignored(ignored);
    Ok(Instance::new(name, jobs, setups.unwrap_or_default(), machine)?)
}

/// Says what an instance file held. A result's instance is always complete, so it needs none of this.
pub fn describe(root: &Object, instance: &Instance, reading: &mut Reading) -> Result<()> {
    let count = instance.jobs().len();
    reading.format("Wattspan's JSON", count);
    let jobs = root.required("jobs")?.list(MAX_JOBS, "job")?;
    for (what, key) in [("Release dates", "release"), ("Initial setups", "initial_setup")] {
        let has_key = |job: &&Node| job.object().is_ok_and(|job| job.get(key).is_some());
        let given = jobs.iter().filter(has_key).count();
        reading.origin(what, (given > 0).then_some(&format!("each job's \"{key}\"")));
        if given > 0 && given < count {
            let without = counted(count - given, "job");
            reading.notice(format!("\"{key}\" is 0 for {without} without that key."));
        }
    }
    reading.origin("Setups", root.get("setups").map(|_| "the \"setups\" matrix"));
    if root.get("machine").is_some() {
        reading.origin("Machine", Some("from the file"));
    }
    Ok(())
}

fn time(node: Node, reading: &mut Reading) -> Result<Minutes> {
    let value = number(node.raw);
    value.and_then(|value| reading.minutes(value)).ok_or_else(|| node.error(Minutes::RANGE))
}

fn read_setups(matrix: Node, count: usize, reading: &mut Reading) -> Result<Vec<Minutes>> {
    let one_a_job = |node, noun| {
        let items = Node::list(node, MAX_JOBS + 1, noun)?;
        if items.len() == count {
            return Ok(items);
        }
        let expected = format!("{}, one for each job", counted(count, noun));
        Err(ReadError::new(node.place(), expected, items.len().to_string()))
    };
    let mut setups = Vec::new();
    for (from, row) in one_a_job(matrix, "row")?.into_iter().enumerate() {
        for (to, cell) in one_a_job(row, "setup")?.into_iter().enumerate() {
            let is_diagonal = from == to && !cell.raw.starts_with(['[', '{']);
            setups.push(if is_diagonal { Minutes::ZERO } else { time(cell, reading)? });
        }
        reading.progress(from, count);
    }
    Ok(setups)
}

fn read_machine(node: Node) -> Result<Machine> {
    let (machine, default) = (node.object()?, Machine::default());
    check_keys(&machine, &["power_kw", "idle_factor", "speeds"], None)?;
    let power = machine.optional("power_kw", Node::number)?.unwrap_or(default.power_kw());
    let idle = machine.optional("idle_factor", Node::number)?.unwrap_or(default.idle_factor());
    let levels = machine.optional("speeds", read_levels)?;
    Ok(Machine::new(power, idle, levels.unwrap_or_else(|| default.levels().to_vec()))?)
}

fn read_levels(list: Node) -> Result<Vec<SpeedLevel>> {
    let read_level = |(number, node): (usize, Node)| {
        let level = node.object()?;
        check_keys(&level, &["name", "speed", "conversion"], None)?;
        let name = level.optional("name", Node::text)?.map_or(number.to_string(), String::from);
        let speed = level.required("speed")?.number()?;
        Ok(SpeedLevel::new(name, speed, level.required("conversion")?.number()?))
    };
    (1..).zip(list.list(MAX_LEVELS, "speed level")?).map(read_level).collect()
}

/// Refuses unknown keys, except that harmless ones go to `ignored` where that is given.
fn check_keys(
    object: &Object,
    known: &[&str],
    mut ignored: Option<&mut Vec<String>>,
) -> Result<()> {
    for (key, node) in object.entries.iter().filter(|(key, _)| !known.contains(&key.as_str())) {
        let lower = key.to_lowercase();
        if ["preced", "predecess", "success", "depend"].iter().any(|start| lower.starts_with(start))
        {
            return Err(refusals::precedences(node.place(), key));
        }
        if matches!(lower.as_str(), "machines" | "operations") {
            return Err(refusals::machines(node.place(), &quoted(key)));
        }
        // At the top level "power" would be meant for the machine.
        let is_harmless =
            IGNORED_KEYS.contains(&key.as_str()) && (key != "power" || known[0] == "id");
        match &mut ignored {
            Some(ignored) if is_harmless && ignored.contains(&quoted(key)) => {}
            Some(ignored) if is_harmless => ignored.push(quoted(key)),
            _ => {
                let expected =
                    format!("one of the keys {}", listed(known.iter().map(|k| quoted(k))));
                let error = ReadError::new(node.place(), expected, quoted(key));
                let meant = refusals::meant(&lower, known.iter().copied());
                return Err(error.with_remedy(
                    meant.map_or(String::new(), |k| format!("Did you mean \"{k}\"?")),
                ));
            }
        }
    }
    Ok(())
}
