//! `playground debug`

use anyhow::{Result, bail};
use clap::{Args, ValueEnum};
use glam::IVec2;
use serde::Serialize;

use super::offscreen::{DEFAULT_SIZE, Offscreen};
use super::options::Options;
use crate::host::debug::{
    Counts, Covering, History, Outcome, Probes, Spot, Step, Subject, Trace, counts, history, trace,
};
use crate::host::inspect::texels::describe_texel;
use crate::host::lookup::{UsageError, find_lesson};
use crate::host::output::{print, report};
use crate::host::player::{Player, Shot};
use crate::kit::glsl::{Scalar, Stage};
use crate::kit::{Catalogue, Effort};

#[derive(Args)]
#[command(group = clap::ArgGroup::new("subject").required(true).args(["pixel", "vertex_id", "invocation"]))]
pub struct DebugArgs {
    /// Such as 12/phong
    #[arg(value_name = "NN/DEMO")]
    demo: String,
    /// A pixel, counted from the bottom left like gl_FragCoord
    #[arg(long, value_name = "X,Y", value_parser = parse_numbers::<2>)]
    pixel: Option<[u32; 2]>,
    /// A vertex, by its gl_VertexID
    #[arg(long, value_name = "I")]
    vertex_id: Option<u32>,
    /// A compute shader's gl_GlobalInvocationID; or a primitive or patch, its gl_InvocationID, and 0
    #[arg(long, value_name = "X,Y,Z", value_parser = parse_numbers::<3>)]
    invocation: Option<[u32; 3]>,
    /// The draw or dispatch to trace, from 0 [default: the lesson's last that wrote the pixel, or the first that has
    /// the vertex or invocation]
    #[arg(long, value_name = "N")]
    draw: Option<usize>,
    /// Which of the draw's fragments at the pixel, from 0 [default: the one that shows]
    #[arg(long, value_name = "N", conflicts_with_all = ["vertex_id", "invocation"])]
    fragment: Option<usize>,
    /// The vertex's gl_InstanceID
    #[arg(long, value_name = "N", default_value_t = 0, conflicts_with_all = ["pixel", "invocation"])]
    instance: u32,
    /// Whose invocation, in a draw that has several such stages
    #[arg(long, conflicts_with_all = ["pixel", "vertex_id"])]
    stage: Option<StageName>,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, ValueEnum)]
enum StageName {
    TessControl,
    TessEvaluation,
    Geometry,
}

fn parse_numbers<const N: usize>(text: &str) -> Result<[u32; N], String> {
    let numbers: Option<Vec<u32>> =
        text.split(',').map(|it| it.trim().parse().ok().filter(|&it| it < 1 << 31)).collect();
    numbers
        .and_then(|it| it.try_into().ok())
        .ok_or_else(|| format!("it takes {N} whole numbers from 0 up, with commas"))
}

pub fn run(catalogue: Catalogue, args: &DebugArgs) -> Result<()> {
    let lesson = find_lesson(catalogue, &args.demo)?;
    let mut offscreen = Offscreen::new(&args.options)?;
    let mut player = offscreen.player(lesson, &[lesson])?;
    let shot = offscreen.shot(player.image_size().unwrap_or(DEFAULT_SIZE));
    player.draw(shot, Effort::Full, &mut |_| {})?;
    offscreen.report_messages();
    player.warnings().into_iter().for_each(report);

    let probes = &mut Probes::default();
    let mut seen = history(probes, &mut player, shot, &[])?;
    if let Some(draw) = args.draw.filter(|&draw| draw >= seen.draws.len()) {
        bail!(UsageError(format!("there is no draw {draw}: the frame has {}, counted from 0", seen.draws.len())));
    }
    let (draw, traced) = match args.pixel {
        Some(pixel) => trace_pixel(args, IVec2::from(pixel.map(|it| it as i32)), probes, &mut player, shot, &mut seen)?,
        None => {
            let stage = args.stage.map(|it| [Stage::TessControl, Stage::TessEvaluation, Stage::Geometry][it as usize]);
            let (subject, words) = match (args.vertex_id, args.invocation.unwrap_or_default()) {
                (Some(id), _) => (
                    Subject::Vertex { id, instance: args.instance },
                    format!("vertex {id} in instance {}", args.instance),
                ),
                (None, id @ [x, y, z]) => (Subject::Invocation { stage, id }, format!("invocation {x},{y},{z}")),
            };
            let Some(traced) = trace(probes, &mut player, shot, args.draw, subject)? else {
                bail!("{} has no {words}", args.draw.map_or(lesson.id(), |draw| format!("draw {draw}")));
            };
            (Some(traced.draw), Some(traced))
        }
    };
    if traced.as_ref().is_some_and(|traced| traced.is_cut_short) {
        report("notice: the shader computes more values than a trace holds, so the last are left out");
    }
    if !args.json {
        return print(text(&seen, traced.as_ref()));
    }
    let counted = |draw| traced.as_ref().map_or_else(|| counts(&mut player, shot, draw), |it| Ok(it.counts));
    print(json(&seen, draw, draw.map(counted).transpose()?, traced.as_ref())?)
}

fn trace_pixel(
    args: &DebugArgs,
    pixel: IVec2,
    probes: &mut Probes,
    player: &mut Player,
    shot: Shot,
    seen: &mut History,
) -> Result<(Option<usize>, Option<Trace>)> {
    let target_size = args.draw.and_then(|draw| seen.draws[draw].target_size).unwrap_or(shot.size);
    if pixel.cmpge(target_size).any() {
        bail!(UsageError(format!("the pixel {},{} is outside {}x{}", pixel.x, pixel.y, target_size.x, target_size.y)));
    }
    *seen = history(probes, player, shot, &[Spot { target_size, pixel }])?;
    let draw = args.draw.or(seen.deciding_draw(None).map(|covering| covering.draw));
    if seen.covering.iter().all(|covering| Some(covering.draw) != draw) {
        let who = draw.map_or("no draw of the lesson covers".to_owned(), |draw| format!("draw {draw} does not cover"));
        report(format_args!("notice: {who} that pixel"));
        return Ok((draw, None));
    }
    let traced = trace(probes, player, shot, draw, Subject::Pixel { pixel, fragment: args.fragment })?;
    let count = traced.as_ref().map_or(0, |traced| traced.fragments.len());
    if let Some(fragment) = args.fragment.filter(|&fragment| fragment >= count) {
        bail!(UsageError(format!("there is no fragment {fragment}: the draw has {count} there, counted from 0")));
    }
    Ok((draw, traced))
}

#[derive(Serialize)]
struct Report<'a> {
    draws: Vec<JsonDraw<'a>>,
    draw: Option<usize>,
    primitives: Option<u32>,
    samples: Option<u32>,
    values: Vec<JsonStep<'a>>,
}

#[derive(Serialize)]
struct JsonDraw<'a> {
    draw: usize,
    pass: &'a str,
    program: &'a str,
    outcome: Outcome,
    reason: &'a str,
}

#[derive(Serialize)]
struct JsonStep<'a> {
    file: &'a str,
    line: usize,
    name: &'a str,
    value: Vec<JsonNumber>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum JsonNumber {
    Whole(i64),
    Real(f32),
    Special(&'static str),
}

fn json(seen: &History, draw: Option<usize>, counts: Option<Counts>, traced: Option<&Trace>) -> Result<String> {
    let draws = seen.covering.iter().map(|Covering { draw, outcome, sentence, .. }| {
        let info = &seen.draws[*draw];
        JsonDraw { draw: *draw, pass: &info.pass, program: &info.program, outcome: *outcome, reason: sentence }
    });
    let steps = traced.iter().flat_map(|traced| traced.steps.iter().map(|step| (&traced.sources, step)));
    let values = steps.filter(|(_, step)| step.role.is_value()).map(|(sources, step)| {
        let number = |&number: &f64| match step.shape.map(|shape| shape.scalar) {
            _ if number.is_nan() => JsonNumber::Special("nan"),
            _ if number.is_infinite() => JsonNumber::Special(if number > 0.0 { "inf" } else { "-inf" }),
            Some(Scalar::Float | Scalar::Double) => JsonNumber::Real(number as f32),
            _ => JsonNumber::Whole(number as i64),
        };
        let (file, value) = (&sources[step.place.source].path, step.numbers.iter().map(number).collect());
        JsonStep { file, line: step.place.line, name: &step.name, value }
    });
    let (primitives, samples) = (counts.map(|it| it.primitives), counts.map(|it| it.samples));
    Ok(serde_json::to_string_pretty(&Report {
        draws: draws.collect(),
        draw,
        primitives,
        samples,
        values: values.collect(),
    })?)
}

fn text(seen: &History, traced: Option<&Trace>) -> String {
    let mut lines = Vec::new();
    for covering in &seen.covering {
        lines.push(format!("{}: {}", seen.draws[covering.draw].title(covering.draw), covering.sentence));
        lines.extend(covering.changes.iter().map(|change| {
            let [before, after] = [&change.before, &change.after].map(|texels| describe_texel(texels, 0, 0));
            format!(
                "    {:10} {before}{}",
                change.name,
                if before == after { String::new() } else { format!(" -> {after}") }
            )
        }));
    }
    let Some(traced) = traced else { return lines.join("\n") };
    let info = &seen.draws[traced.draw];
    lines.push(format!("\nthe {} shader of {}. {}", traced.stage, info.title(traced.draw), traced.counts.sentence()));
    for (index, fragment) in traced.fragments.iter().enumerate().filter(|_| traced.fragments.len() > 1) {
        let mark = if index == traced.fragment { " (traced)" } else { "" };
        lines.push(format!("    fragment {index}, at depth {:.6}: {}{mark}", fragment.depth, fragment.sentence));
    }
    let first_nan = traced.first(f64::is_nan);
    let describe = |(index, step): (usize, &Step)| {
        let (file, mark) =
            (&traced.sources[step.place.source].path, if Some(index) == first_nan { "  <- the first NaN" } else { "" });
        format!("{file}:{}: {} = {}{mark}", step.place.line, step.name, step.value_text())
    };
    lines.extend(traced.steps.iter().enumerate().filter(|(_, step)| step.role.is_value()).map(describe));
    lines.join("\n").trim_start().to_owned()
}
