//! What the programs accept.

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand};

use super::debug::DebugArgs;
use super::exercise::ExerciseArgs;
use super::options::Options;
use super::show::ShowWish;

/// An OpenGL 4.5 course that you can edit while it runs. Without a command, it opens the window.
#[derive(Parser)]
#[command(name = "playground", version, args_conflicts_with_subcommands = true)]
pub struct PlaygroundArgs {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// The chapter or demo to open, such as 09 or 09/stencil [default: where you left off]
    #[arg(value_name = "NN[/DEMO]")]
    pub demo: Option<String>,
    #[command(flatten)]
    pub options: Options,
}

impl PlaygroundArgs {
    /// After an option, clap takes a command for the name of a demo, and would complain of that.
    pub fn parse_or_explain() -> Self {
        let parsed = Self::try_parse();
        let demo = match &parsed {
            Ok(args) => args.demo.clone(),
            Err(error) if error.use_stderr() => {
                let lenient = Self::command().ignore_errors(true).try_get_matches().ok();
                lenient.and_then(|mut matches| matches.remove_one("demo"))
            }
            Err(_) => None,
        };
        if let Some(command) = demo.filter(|word| Command::has_subcommand(word)) {
            let advice = format!("`{command}` is a command, so it comes first: playground {command} ... [OPTIONS]");
            Self::command().error(ErrorKind::ArgumentConflict, advice).exit();
        }
        parsed.unwrap_or_else(|error| error.exit())
    }
}

#[derive(Parser)]
#[command(version)]
pub struct ChapterArgs {
    /// The demo to open [default: the chapter's first]
    pub demo: Option<String>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Subcommand)]
pub enum Command {
    /// List the demos
    List {
        /// With their shaders and parameters, as JSON
        #[arg(long)]
        json: bool,
    },
    /// Draw one demo into a PNG; needs no display
    Render(RenderArgs),
    /// Explain a pixel, a vertex or an invocation, line by line; needs no display
    Debug(DebugArgs),
    /// Exercises that check themselves
    Exercise(ExerciseArgs),
    /// Compile and link every program, and warn of slips in edited ones
    Check(CheckArgs),
    /// Time the demos; needs no display
    Bench(BenchArgs),
    /// Record a demo as a GIF, an animated PNG, numbered frames or a video
    Record(super::record::RecordArgs),
    /// Write editable shaders and notes into a folder, or bring one up to date; your edits are kept
    Init { dir: PathBuf },
    /// Write a small OpenGL program of your own into a folder, as a Cargo project; never overwrites a file
    New { dir: PathBuf },
}

#[derive(Args)]
pub struct RenderArgs {
    /// Such as 09/stencil
    #[arg(value_name = "NN/DEMO")]
    pub demo: String,
    /// The picture to write
    #[arg(short, long, value_name = "FILE.png")]
    pub output: PathBuf,
    /// Also write each named texture and buffer there, as .npy with a .png preview
    #[arg(long, value_name = "DIR")]
    pub dump: Option<PathBuf>,
    /// Also write the frame's GL calls there, as text
    #[arg(long, value_name = "FILE")]
    pub calls: Option<PathBuf>,
    /// Paint a fragment shader's variable in the picture's place
    #[arg(long, value_name = "FILE:LINE:NAME")]
    pub show: Option<ShowWish>,
    /// Print parameters, readouts, pass times and warnings
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
pub struct CheckArgs {
    /// The folder that holds glsl/
    #[arg(long, value_name = "DIR")]
    pub root: Option<PathBuf>,
    /// Also write each program's stages there with includes expanded, for another compiler to check
    #[arg(long, value_name = "DIR")]
    pub expand: Option<PathBuf>,
}

#[derive(Args)]
pub struct BenchArgs {
    /// A chapter or a demo [default: all]
    #[arg(value_name = "NN[/DEMO]")]
    pub demo: Option<String>,
    /// Frames to time for each demo
    #[arg(long, value_name = "N", default_value_t = 30, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    pub frames: u32,
    /// Print JSON instead of a table
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub options: Options,
}
