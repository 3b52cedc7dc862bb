//! What is handed out: the static site, the single file and the npm package.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::setup;
use crate::shell::{command, output, run};
use crate::wasm::{self, Mode};

const NPM_SOURCES: &str = "packaging/npm";
const NPM_STAGE: &str = "target/npm";

pub fn build(mode: Mode) -> Result<()> {
    setup::node_packages()?;
    wasm::build(mode)?;
    make_empty("dist")?;
    run(&mut command("node packaging/site.js"))?;
    pack_for_npm()?;
    eprintln!("dist/ holds the site, the single file wattspan.html and the npm package.");
    Ok(())
}

fn pack_for_npm() -> Result<()> {
    make_empty(NPM_STAGE)?;
    let stage = Path::new(NPM_STAGE);
    for name in ["package.json", "README.md", "index.d.ts", "node.js"] {
        fs::copy(Path::new(NPM_SOURCES).join(name), stage.join(name)).context(name)?;
    }
    fs::copy("LICENSE", stage.join("LICENSE"))?;
    fs::copy("pkg/files/wattspan_bg.wasm", stage.join("wattspan_bg.wasm"))?;
    let bundle = "npx esbuild --bundle --format=esm --log-level=warning --outdir=";
    run(&mut command(&format!("{bundle}{NPM_STAGE} {NPM_SOURCES}/index.js")))?;

    let id =
        output(&mut command("cargo pkgid --package wattspan")).context("cargo pkgid failed")?;
    let version = id.rsplit(['#', '@']).next().unwrap_or_default();
    run(command(&format!("npm pkg set version={version}")).current_dir(stage))?;
    run(command("npm pack --loglevel=warn --pack-destination ../../dist").current_dir(stage))
}

fn make_empty(folder: &str) -> Result<()> {
    if Path::new(folder).exists() {
        fs::remove_dir_all(folder).with_context(|| format!("cannot empty {folder}"))?;
    }
    Ok(fs::create_dir_all(folder)?)
}
