//! The command line.

mod args;
mod bench;
mod check;
mod contact_sheet;
mod init;
mod list;
mod offscreen;
mod render;

use std::io::Write;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::{CommandFactory, FromArgMatches, Parser};

pub use args::Options;

use super::lookup::{UsageError, find_lessons};
use super::window::{self, NoDisplay};
use crate::kit::Catalogue;
use args::{ChapterArgs, Command, PlaygroundArgs};

pub fn run_playground(catalogue: Catalogue) -> ExitCode {
    let args = PlaygroundArgs::parse();
    exit_code(match args.command {
        None => open_window(catalogue, args.demo.as_deref(), &args.options),
        Some(Command::List { json }) => list::run(catalogue, json),
        Some(Command::Render(args)) => render::run(catalogue, &args),
        Some(Command::Check(args)) => check::run(catalogue, &args),
        Some(Command::Bench(args)) => bench::run(catalogue, &args),
        Some(Command::Init { dir }) => init::run(&dir),
    })
}

pub fn run_chapter(catalogue: Catalogue, number: u8) -> ExitCode {
    let title = catalogue.chapters.iter().find(|chapter| chapter.number == number).map_or("", |it| it.title);
    let matches = ChapterArgs::command().about(format!("Chapter {number}: {title}")).get_matches();
    let args = ChapterArgs::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let selector = match args.demo {
        Some(id) if id.contains('/') => id,
        Some(demo) => format!("{number:02}/{demo}"),
        None => format!("{number:02}"),
    };
    exit_code(open_window(catalogue, Some(&selector), &args.options))
}

fn open_window(catalogue: Catalogue, selector: Option<&str>, options: &Options) -> Result<()> {
    let chosen = selector.map(|selector| find_lessons(catalogue, selector)).transpose()?.map(|lessons| lessons[0]);
    match window::run(catalogue, chosen, options) {
        Err(error) if error.is::<NoDisplay>() => {
            report(format_args!("{error}, so here is the chapter as one picture instead"));
            let chapter = chosen.or(catalogue.lessons().next()).context("the course is empty")?.chapter;
            contact_sheet::run(chapter, options)
        }
        outcome => outcome,
    }
}

fn exit_code(outcome: Result<()>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    report(format_args!("error: {error:#}"));
    ExitCode::from(if error.is::<UsageError>() { 2 } else { 1 })
}

/// A line on standard error. Unlike `eprintln!`, it survives a closed terminal.
pub fn report(message: impl std::fmt::Display) {
    writeln!(std::io::stderr(), "{message}").ok();
}

/// A line on standard output. A reader that has stopped listening, such as `head`, is no failure.
fn print(text: impl std::fmt::Display) -> Result<()> {
    match writeln!(std::io::stdout(), "{text}") {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}
