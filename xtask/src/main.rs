//! Builds, serves, tests and packages Wattspan, installing what it needs on the way.

mod checks;
mod dist;
mod serve;
mod setup;
mod shell;
mod toolchain;
mod wasm;

use std::path::Path;
use std::{env, process::ExitCode};

use anyhow::{Context, Result, bail};
use pico_args::Arguments;

use wasm::Mode;

const USAGE: &str = "\
Usage: cargo xtask COMMAND

  serve [--port N] [--quick | --no-build]   Build the page and serve it on 127.0.0.1 (port 8080)
  test [--milp]                             Run every check and test; --milp adds the MILP solver's
  dist [--quick]                            Write the site, the single file and the npm package to dist/
  wasm [--quick]                            Build the wasm and its JavaScript bindings
  clippy-wasm                               Run clippy for the wasm target

--quick builds incrementally and optimises little: for editing, not for measuring.";

fn main() -> ExitCode {
    match run(Arguments::from_env()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(mut arguments: Arguments) -> Result<()> {
    if arguments.contains(["-h", "--help"]) {
        println!("{USAGE}");
        return Ok(());
    }
    let xtask = env::var_os("CARGO_MANIFEST_DIR").context("run this as `cargo xtask`")?;
    env::set_current_dir(Path::new(&xtask).join(".."))?;

    match arguments.subcommand()?.as_deref() {
        Some("serve") => {
            let port = arguments.opt_value_from_str("--port").context("--port")?;
            let mode = (!arguments.contains("--no-build")).then(|| mode(&mut arguments));
            refuse_the_rest(arguments)?;
            let port = serve::free_port(port)?;
            mode.map(wasm::build).transpose()?;
            serve::serve(port)
        }
        Some("test") => {
            let milp = arguments.contains("--milp");
            refuse_the_rest(arguments)?;
            checks::run_all(milp)
        }
        Some(product @ ("dist" | "wasm")) => {
            let mode = mode(&mut arguments);
            refuse_the_rest(arguments)?;
            if product == "dist" { dist::build(mode) } else { wasm::build(mode) }
        }
        Some("clippy-wasm") => refuse_the_rest(arguments).and_then(|()| wasm::clippy(Mode::Quick)),
        Some(unknown) => bail!("there is no command `{unknown}`\n\n{USAGE}"),
        None => bail!("a command is needed\n\n{USAGE}"),
    }
}

fn mode(arguments: &mut Arguments) -> Mode {
    if arguments.contains("--quick") { Mode::Quick } else { Mode::Optimised }
}

fn refuse_the_rest(arguments: Arguments) -> Result<()> {
    match arguments.finish().first() {
        Some(extra) => bail!("unexpected argument `{}`\n\n{USAGE}", extra.display()),
        None => Ok(()),
    }
}
