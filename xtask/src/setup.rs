//! Installing what the build and the tests need, apart from the wasm toolchain.

use anyhow::{Context, Result, bail, ensure};

use crate::shell::{command, find, modified, output, run};

/// Installs the npm packages, unless they are newer than the lock file.
pub fn node_packages() -> Result<()> {
    ensure!(find("npm").is_some(), "Node.js 20 or later is needed: see https://nodejs.org");
    if modified("node_modules/.package-lock.json") < modified("package-lock.json") {
        run(&mut command("npm ci --ignore-scripts"))?;
    }
    Ok(())
}

/// Installs rustfmt and clippy where they are missing.
pub fn rust_components() -> Result<()> {
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if output(command("cargo").args([subcommand, "--version"])).is_none() {
            run(command("rustup component add").arg(component))?;
        }
    }
    Ok(())
}

/// Finds or installs Chromium and Firefox. Without Firefox its smoke test reports itself skipped.
pub fn browsers() -> Result<()> {
    let found = |name| output(command("node tests/find-browser.js").arg(name)).is_some();
    if !found("chromium")
        && let Err(apt) = debian_packages("chromium")
    {
        run(&mut command("npx playwright install chromium --no-shell")).with_context(|| {
            format!(
                "the browser tests need Chromium or Chrome, on the PATH or named in \
                 CHROMIUM_PATH. apt did not install it ({apt}), and neither did Playwright"
            )
        })?;
    }
    if !found("firefox")
        && let Err(error) = debian_packages("firefox-esr")
    {
        eprintln!("No Firefox on the PATH or in FIREFOX_PATH, so its test is skipped: {error:#}");
    }
    Ok(())
}

/// Installs what HiGHS is built with. Where apt is absent, its own build says what it lacks.
pub fn highs_build_tools() -> Result<()> {
    let packages = "cmake g++ libclang-dev make";
    let lacking = find("apt-get").is_some() && !has_debian_packages(packages);
    if lacking { debian_packages(packages) } else { Ok(()) }
}

/// Whether all of them are installed. dpkg also knows those that were removed.
pub fn has_debian_packages(packages: &str) -> bool {
    let query = format!("dpkg-query --show --showformat=${{db:Status-Status}}\\n {packages}");
    output(&mut command(&query)).is_some_and(|all| all.lines().all(|state| state == "installed"))
}

/// Installs packages, named with spaces between them. It never asks for a password.
pub fn debian_packages(packages: &str) -> Result<()> {
    ensure!(find("apt-get").is_some(), "there is no apt-get to install {packages} with");
    if output(&mut command("id -u")).as_deref() != Some("0") {
        bail!("run `sudo apt-get install {packages}`");
    }
    run(&mut command("apt-get update --quiet"))?;
    let install = format!("apt-get install --yes --quiet --no-install-recommends {packages}");
    run(command(&install).env("DEBIAN_FRONTEND", "noninteractive"))
}
