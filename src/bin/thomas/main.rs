//! The `thomas` command: arguments, files and exit status.

mod args;
mod commands;
mod context;
mod failure;
mod input;
mod json;
mod text;

use std::process::ExitCode;

use clap::Parser;

use failure::Failure;

fn main() -> ExitCode {
    match commands::run(&args::Cli::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure { status, message }) => {
            if !message.is_empty() {
                eprintln!("error: {message}");
            }
            ExitCode::from(status)
        }
    }
}
