//! From the crate to the two wasm modules with their bindings, as `wasm-pack.toml` describes.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use anyhow::{Context, Result, bail};
use serde::Deserialize;
use wasm_bindgen_cli_support::Bindgen;

use crate::setup;
use crate::shell::{command, modified, run};
use crate::toolchain::{TARGET, Toolchain};

const SETTINGS_FILE: &str = "wasm-pack.toml";
const SOURCES: [&str; 5] = ["src", "xtask/src", "Cargo.toml", "Cargo.lock", SETTINGS_FILE];
/// Apart from the native build's, because the toolchain may be another one.
const TARGET_DIR: &str = "target/wasm";

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Quick,
    Optimised,
}

impl Mode {
    fn profile(self) -> &'static str {
        match self {
            Self::Quick => "wasm-quick",
            Self::Optimised => "wasm",
        }
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct Settings {
    pub out_dir: PathBuf,
    out_name: String,
    target: String,
    wasm_features: Vec<String>,
    wasm_opt: Vec<String>,
}

impl Settings {
    pub fn read() -> Result<Self> {
        let text = fs::read_to_string(SETTINGS_FILE).context(SETTINGS_FILE)?;
        toml::from_str(&text).context(SETTINGS_FILE)
    }

    fn module(&self, folder: &Path) -> PathBuf {
        folder.join(format!("{}_bg.wasm", self.out_name))
    }

    fn cargo(&self, subcommand: &str, mode: Mode) -> Result<Command> {
        let mut cargo = Toolchain::find_or_install()?.cargo(subcommand, &self.wasm_features)?;
        cargo.args(["--lib", "--profile", mode.profile(), "--target-dir", TARGET_DIR]);
        Ok(cargo)
    }
}

pub fn build(mode: Mode) -> Result<()> {
    let settings = Settings::read()?;
    let folders = [settings.out_dir.clone(), settings.out_dir.join("files")];
    // Both parts compile to one path, so cargo alone would rebuild them every time.
    let stamp_file = Path::new(TARGET_DIR).join("packaged");
    let sources = SOURCES.map(|path| last_change(Path::new(path)));
    let stamp = || {
        let modules = folders.each_ref().map(|folder| modified(settings.module(folder)));
        format!("{} {sources:?} {modules:?}", mode.profile())
    };
    if fs::read_to_string(&stamp_file).is_ok_and(|last| last == stamp()) {
        return Ok(());
    }
    if mode == Mode::Quick {
        // One module with both parts keeps the build incremental.
        let compiled = compile(&settings, mode, &[])?;
        folders.iter().try_for_each(|folder| bind(&compiled, folder, &settings, mode))?;
    } else {
        // For wasm-opt, but a missing Node.js is better heard of before the compiling.
        setup::node_packages()?;
        for (part, folder) in ["page", "files"].into_iter().zip(&folders) {
            let cfg = format!("wattspan_part=\"{part}\"");
            bind(&compile(&settings, mode, &["--cfg", &cfg])?, folder, &settings, mode)?;
            optimise(&settings.module(folder), &settings)?;
        }
    }
    Ok(fs::write(&stamp_file, stamp())?)
}

fn compile(settings: &Settings, mode: Mode, flags: &[&str]) -> Result<PathBuf> {
    // Building the rlib as well would turn link-time optimisation off.
    run(settings.cargo("rustc", mode)?.args(["--crate-type", "cdylib", "--"]).args(flags))?;
    Ok(Path::new(TARGET_DIR).join(TARGET).join(mode.profile()).join("wattspan.wasm"))
}

/// When a file, or anything in a folder, last changed.
fn last_change(path: &Path) -> Option<SystemTime> {
    let inside = path.read_dir().into_iter().flatten().flatten();
    inside.map(|entry| last_change(&entry.path())).fold(modified(path), Ord::max)
}

/// Macros and build scripts are shared with a build in the same mode.
pub fn clippy(mode: Mode) -> Result<()> {
    run(Settings::read()?.cargo("clippy", mode)?.args(["--", "-D", "warnings"]))
}

fn bind(compiled: &Path, folder: &Path, settings: &Settings, mode: Mode) -> Result<()> {
    let mut bindgen = Bindgen::new();
    match settings.target.as_str() {
        "web" => bindgen.web(true)?,
        "bundler" => bindgen.bundler(true)?,
        "nodejs" => bindgen.nodejs(true)?,
        other => bail!("{SETTINGS_FILE}: expected target web, bundler or nodejs, found {other}"),
    };
    bindgen
        .input_path(compiled)
        .out_name(&settings.out_name)
        .typescript(true)
        .omit_default_module_path(false)
        .remove_name_section(mode == Mode::Optimised)
        .generate(folder)
}

fn optimise(module: &Path, settings: &Settings) -> Result<()> {
    let mut wasm_opt = command("node node_modules/binaryen/bin/wasm-opt");
    run(wasm_opt.args(&settings.wasm_opt).arg(module).arg("-o").arg(module))
}
