//! `wattspan convert`

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use wattspan::internal::formats::{write_instance_csv, write_instance_json, write_lp};
use wattspan::internal::front::choice::Rule;
use wattspan::internal::model::Problem;
use wattspan::internal::solvers::milp::Goal;

use crate::shell::console::notice;
use crate::shell::failure::{Failure, Result};
use crate::shell::flags::MachineFlags;
use crate::shell::{input, output};

#[derive(Args)]
#[command(allow_negative_numbers = true)]
#[command(after_help = "Examples:\n  wattspan convert jobs.xlsx --to json\n  \
    wattspan convert jobs.json --to lp --energy-cap 2500 --output model.lp")]
pub struct Arguments {
    /// The instance, or its parts (jobs and setups); - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What to write
    #[arg(long, value_name = "FORMAT")]
    to: Target,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    /// Add the ε constraint: minimise the makespan within this energy
    #[arg(long, value_name = "KWH", help_heading = "LP")]
    energy_cap: Option<f64>,
    /// Minimise the energy instead of the makespan
    #[arg(long, conflicts_with = "energy_cap", help_heading = "LP")]
    least_energy: bool,
    #[command(flatten)]
    machine: MachineFlags,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Target {
    /// The instance with its machine
    Json,
    /// The jobs and setups as one table
    Csv,
    /// The paper's MILP, for CPLEX, Gurobi or HiGHS
    Lp,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let (goal, path) = (goal(arguments)?, arguments.output.as_deref());
    arguments.machine.check()?;
    output::check(&[path], &arguments.files)?;
    let opened = input::open(&arguments.files)?;
    input::announce(&opened.report);
    let instance = input::instance_of(opened, &arguments.machine)?;
    match arguments.to {
        Target::Json => output::write(path, |out| write_instance_json(out, &instance)),
        Target::Csv => output::write(path, |out| write_instance_csv(out, &instance).map(notice)),
        Target::Lp => {
            let problem = Problem::new(instance)?;
            notice(problem.units().rounding_notice());
            output::write(path, |out| write_lp(out, &problem, goal))
        }
    }
}

fn goal(arguments: &Arguments) -> Result<Goal> {
    let goal = match arguments.energy_cap {
        Some(kwh) => {
            Rule::EnergyCap { kwh }.checked().map_err(Failure::usage)?;
            Goal::MakespanUnder { cap: kwh, range: kwh }
        }
        None if arguments.least_energy => Goal::Energy,
        None => Goal::Makespan,
    };
    if goal != Goal::Makespan && arguments.to != Target::Lp {
        return Err(Failure::usage("--energy-cap and --least-energy need --to lp"));
    }
    Ok(goal)
}
