//! Every check and test, the quick ones first.

use std::path::PathBuf;
use std::{env, thread};

use anyhow::Result;

use crate::shell::{command, run};
use crate::toolchain::Toolchain;
use crate::wasm::{self, Mode};
use crate::{dist, setup};

pub fn run_all(milp: bool) -> Result<()> {
    setup::rust_components()?;
    setup::node_packages()?;
    setup::browsers()?;
    Toolchain::find_or_install()?;
    if milp {
        setup::highs_build_tools()?;
    }
    let features = if milp { "--features milp" } else { "" };

    run(&mut command("cargo fmt --all --check"))?;
    run(&mut command("cargo fmt --manifest-path fuzz/Cargo.toml --check"))?;
    run(&mut command("npx eslint --max-warnings 0 ."))?;

    // Each has long stretches on one core, and they share no build folder.
    thread::scope(|scope| {
        let page = scope.spawn(lint_and_build_page);
        lint_and_build_native(features).and(page.join().expect("the page's build panicked"))
    })?;

    run(&mut command("cargo test --package xtask"))?;
    run(&mut command(&format!("cargo test {features}")))?;
    // Left to themselves, the browser tests would build the command line again without `features`.
    run(command("npx playwright test").env("WATTSPAN_PROGRAM", native_program()?))
}

fn lint_and_build_native(features: &str) -> Result<()> {
    run(&mut command("cargo clippy --package xtask --all-targets -- -D warnings"))?;
    run(&mut command(&format!("cargo clippy --all-targets {features} -- -D warnings")))?;
    run(&mut command(&format!("cargo test --no-run {features}")))
}

fn lint_and_build_page() -> Result<()> {
    wasm::clippy(Mode::Optimised)?;
    dist::build(Mode::Optimised)?;
    run(&mut command("npx tsc"))
}

/// The command line that `cargo test` built. Cargo puts it beside this program.
fn native_program() -> Result<PathBuf> {
    Ok(env::current_exe()?.with_file_name(format!("wattspan{}", env::consts::EXE_SUFFIX)))
}
