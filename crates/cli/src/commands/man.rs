//! `spigotlab man`

use anyhow::Result;
use clap::{Args, Command, CommandFactory};

use super::Cli;
use crate::output::Output;

/// Print the manual page, in roff
#[derive(Args)]
#[command(after_help = "\
Example:
  spigotlab man > spigotlab.1")]
pub(super) struct Man;

impl Man {
    pub(super) fn run(self) -> Result<()> {
        let mut command = Cli::command().disable_help_subcommand(true);
        command.build();
        let (top, mut page) = (clap_mangen::Man::new(command.clone()), Vec::new());
        top.render_title(&mut page)?;
        top.render_name_section(&mut page)?;
        let mut page = String::from_utf8(page)?;
        describe(&command, &mut page)?;
        Output::stdout().put(&page)
    }
}

/// One section for the command, and one for each below it.
fn describe(command: &Command, page: &mut String) -> Result<()> {
    let (man, mut roff) = (clap_mangen::Man::new(command.clone()), Vec::new());
    man.render_synopsis_section(&mut roff)?;
    man.render_description_section(&mut roff)?;
    man.render_options_section(&mut roff)?;
    let title = command.get_bin_name().unwrap_or(command.get_name()).to_uppercase();
    let examples = command
        .get_after_help()
        .map(ToString::to_string)
        .unwrap_or_default()
        .replace('-', "\\-")
        .replace('\'', "\\(aq");
    let body = String::from_utf8(roff)?.replace(".SH ", ".SS ");
    *page += &format!(".SH \"{title}\"\n{body}.PP\n.nf\n{examples}\n.fi\n");
    command.get_subcommands().filter(|below| !below.is_hide_set()).try_for_each(|below| describe(below, page))
}
