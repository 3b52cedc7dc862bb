//! `cargo install`, for real. Each is a release build, so they run only on request:
//! `cargo test --test cli install -- --ignored`.

use std::path::PathBuf;
use std::process::Command;

use crate::sandbox::*;

const PACKAGE: &str = concat!("wattspan-", env!("CARGO_PKG_VERSION"));
const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

/// Kept between runs, so that the dependencies are built once.
fn build_folder() -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("install")
}

fn cargo(sandbox: &Sandbox) -> Command {
    let mut cargo = sandbox.program(env!("CARGO"));
    cargo.env("CARGO_TARGET_DIR", build_folder());
    cargo
}

#[track_caller]
fn succeed(command: &mut Command) -> String {
    let ended = Ended::from(command.output().unwrap());
    assert_eq!(ended.status, Some(0), "{command:?}: {}", ended.stderr);
    ended.stdout
}

fn assert_installs_and_solves(sandbox: &Sandbox, source: &[&str]) {
    succeed(cargo(sandbox).args(["install", "--locked", "--root", "root"]).args(source));
    let mut installed = sandbox.program(sandbox.path("root/bin/wattspan").to_str().unwrap());
    assert_eq!(succeed(installed.args(["solve", "three.json", "--format=points"])), THREE_POINTS);
}

#[test]
#[ignore = "builds a release"]
fn from_a_package_archive() {
    let sandbox = Sandbox::new();
    let package = ["package", "--package", "wattspan", "--locked", "--allow-dirty", "--no-verify"];
    succeed(cargo(&sandbox).current_dir(CHECKOUT).args(package));
    let archive = build_folder().join(format!("package/{PACKAGE}.crate"));
    // With the archive's fixed dates, cargo would take the previous run's build for fresh.
    succeed(sandbox.program("tar").arg("-xmzf").arg(archive));
    assert_installs_and_solves(&sandbox, &["--path", PACKAGE]);
}

/// This installs the last commit, and not the working tree.
#[test]
#[ignore = "builds a release"]
fn from_a_git_url() {
    let sandbox = Sandbox::new();
    succeed(sandbox.program("git").args(["clone", "--bare", CHECKOUT, "wattspan.git"]));
    let url = format!("file://{}", sandbox.path("wattspan.git").display());
    assert_installs_and_solves(&sandbox, &["--git", &url, "wattspan"]);
}
