//! The command line.

mod args;
mod bench;
mod check;
mod contact_sheet;
mod debug;
mod exercise;
mod init;
mod input_files;
mod list;
mod new;
mod offscreen;
mod options;
mod record;
mod render;
mod show;
mod starter;

use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::{CommandFactory, FromArgMatches};

use super::exercise::{Work, serve_if_asked};
use super::lookup::{UsageError, find_lessons};
use super::output::report;
use super::window::{self, NoDisplay};
use super::workbench::{Launch, preferences};
use crate::kit::{Catalogue, Files};
use args::{ChapterArgs, Command, PlaygroundArgs};
use options::Options;

pub fn run_playground(catalogue: Catalogue) -> ExitCode {
    if let Some(code) = serve_if_asked() {
        return code;
    }
    let args = PlaygroundArgs::parse_or_explain();
    exit_code(match args.command {
        None => open_window(catalogue, args.demo.as_deref(), &args.options),
        Some(Command::List { json }) => list::run(catalogue, json),
        Some(Command::Render(args)) => render::run(catalogue, &args),
        Some(Command::Record(args)) => record::run(catalogue, &args),
        Some(Command::Debug(args)) => debug::run(catalogue, &args),
        Some(Command::Exercise(args)) => exercise::run(catalogue, &args),
        Some(Command::Check(args)) => check::run(catalogue, &args),
        Some(Command::Bench(args)) => bench::run(catalogue, &args),
        Some(Command::Init { dir }) => init::run(&dir),
        Some(Command::New { dir }) => new::run(&dir),
    })
}

pub fn run_chapter(catalogue: Catalogue, number: u8) -> ExitCode {
    if let Some(code) = serve_if_asked() {
        return code;
    }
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
    options.shader.as_deref().map_or(Ok(()), starter::offer)?;
    let files = Files::locate(options.root.as_deref())?;
    let launch = Launch {
        catalogue,
        work: Work::locate(options.work.as_deref(), &files),
        files,
        lesson: chosen,
        is_asked_for: selector.is_some_and(|it| it.contains('/')) || options.shader.is_some(),
        paused_at: options.time,
        assignments: options.set.clone(),
        input_files: options.input_files().map(|(kind, path)| (kind, path.to_owned())).collect(),
        up: options.up,
        channels: options.channel.clone(),
        preferences_path: preferences::default_path(),
    };
    if options.device.is_some() {
        launch.files.notify("--device has no say over a window: the system chooses its GPU".to_owned());
    }
    match window::run(launch, options.size) {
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
