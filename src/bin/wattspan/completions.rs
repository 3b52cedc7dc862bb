//! `wattspan completions`

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::shell::failure::Result;
use crate::shell::output;

#[derive(Args)]
#[command(after_help = "Example:\n  source <(wattspan completions bash)")]
pub struct Arguments {
    /// The shell
    shell: Shell,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    // The generator panics if it cannot write, so it is kept away from a pipe that may close.
    let mut script = Vec::new();
    let mut command = crate::Arguments::command();
    clap_complete::generate(arguments.shell, &mut command, "wattspan", &mut script);
    output::write(None, |out| out.write_all(&script))
}
