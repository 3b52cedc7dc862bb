//! An instance as JSON, with a job or a matrix row on each line.

use std::io::{self, Write};

use crate::model::Instance;

/// Writes the whole instance, machine included.
pub fn write_instance_json(out: &mut dyn Write, instance: &Instance) -> io::Result<()> {
    write_indented(out, instance, "")?;
    writeln!(out)
}

pub(super) fn write_indented(
    out: &mut dyn Write,
    instance: &Instance,
    pad: &str,
) -> io::Result<()> {
    let (jobs, machine) = (instance.jobs(), instance.machine());
    write!(out, "{{\n{pad}  \"name\": {},\n{pad}  \"jobs\": [", string(instance.name()))?;
    for (index, job) in jobs.iter().enumerate() {
        write!(out, "{}\n{pad}    {{\"id\": {}, ", comma(index), string(&job.id))?;
        write!(out, "\"processing\": {}, \"release\": {}, ", job.processing, job.release)?;
        write!(out, "\"initial_setup\": {}}}", job.initial_setup)?;
    }
    write!(out, "\n{pad}  ],\n{pad}  \"setups\": [")?;
    for from in 0..jobs.len() {
        write!(out, "{}\n{pad}    [", comma(from))?;
        for (to, setup) in instance.setups_from(from).iter().enumerate() {
            write!(out, "{}{setup}", comma(to))?;
        }
        write!(out, "]")?;
    }
    write!(out, "\n{pad}  ],\n{pad}  \"machine\": {{\"power_kw\": {}, ", machine.power_kw())?;
    write!(out, "\"idle_factor\": {}, \"speeds\": [", machine.idle_factor())?;
    for (index, level) in machine.levels().iter().enumerate() {
        write!(out, "{}\n{pad}    {{\"name\": {}, ", comma(index), string(&level.name))?;
        write!(out, "\"speed\": {}, \"conversion\": {}}}", level.speed, level.conversion)?;
    }
    write!(out, "\n{pad}  ]}}\n{pad}}}")
}

/// What goes before the item at `index` of a list.
pub(super) fn comma(index: usize) -> &'static str {
    if index == 0 { "" } else { "," }
}

/// A JSON string.
pub(super) fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
