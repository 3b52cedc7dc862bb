//! Every check and test, the quick ones first.

use anyhow::Result;

use crate::shell::{command, run};
use crate::wasm::{self, Mode};
use crate::{dist, setup};

pub fn run_all(milp: bool) -> Result<()> {
    setup::rust_components()?;
    setup::node_packages()?;
    setup::browsers()?;
    if milp {
        setup::highs_build_tools()?;
    }
    let features = if milp { "--features milp" } else { "" };

    run(&mut command("cargo fmt --all --check"))?;
    run(&mut command("npx eslint --max-warnings 0 ."))?;
    run(&mut command("cargo clippy --package xtask --all-targets -- -D warnings"))?;
    run(&mut command(&format!("cargo clippy --all-targets {features} -- -D warnings")))?;
    wasm::clippy()?;

    run(&mut command("cargo test --package xtask"))?;
    run(&mut command(&format!("cargo test {features}")))?;

    dist::build(Mode::Optimised)?;
    run(&mut command("npx tsc"))?;
    run(&mut command("npx playwright test"))
}
