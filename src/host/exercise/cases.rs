//! The inputs that a GLSL answer is tried on. The first is the one that the learner sees; the others are seeded.

use std::sync::Arc;

use anyhow::{Context, Result, anyhow, ensure};
use fastrand::Rng;
use glam::{IVec2, UVec2, ivec2};

use super::check::{Check, Variation};
use crate::host::player::{ANTIALIAS, Assignment, LABELS, Player, Shot};
use crate::kit::InputKind;
use crate::kit::media::{Image, halved};
use crate::kit::params::Value;

const SHOWN_SIZE: IVec2 = ivec2(240, 180);
/// Wide, tall, odd and a power of two, and no multiple of a work group.
const SEEDED_SIZES: [IVec2; 4] = [ivec2(171, 93), ivec2(90, 134), ivec2(128, 128), ivec2(147, 110)];

#[derive(Clone)]
pub struct Case {
    pub shot: Shot,
    pub assignments: Vec<Assignment>,
    pub image: Option<Arc<Image>>,
    /// What sets it apart, in words.
    pub description: String,
}

/// `reference` has started, with the solution in it.
pub fn cases(check: &Check, reference: &Player) -> Result<Vec<Case>> {
    let assignment = |(name, value): (&String, &String)| Assignment { name: name.clone(), value: value.clone() };
    let plain = [ANTIALIAS, LABELS].into_iter().filter(|name| reference.settings.find(name).is_some());
    let always = plain
        .map(|name| Assignment { name: name.into(), value: "false".into() })
        .chain(check.set.iter().map(assignment));
    let always: Vec<Assignment> = always.collect();
    let case = |size: IVec2, time: f32, own: Vec<Assignment>, image: Option<Image>| {
        let is_image_demo = reference.image_size().is_some();
        let size = image.as_ref().filter(|_| is_image_demo).map_or(size, |image| image.size.as_ivec2());
        let mut words = vec![format!("{} {}x{}", if is_image_demo { "an image of" } else { "size" }, size.x, size.y)];
        words.extend((!is_image_demo).then(|| format!("time {time}")));
        words.extend(own.iter().map(|it| format!("{}={}", it.name, it.value)));
        let assignments = [&always[..], &own].concat();
        Case { shot: Shot::new(size, time), assignments, image: image.map(Arc::new), description: words.join(", ") }
    };

    let takes_image = reference.takes(InputKind::Image);
    let mut all = vec![case(SHOWN_SIZE, 0.0, Vec::new(), takes_image.then(|| small_picture(reference)).transpose()?)];
    for index in 0..SEEDED_SIZES.len() + check.also.len() {
        let (mut rng, size) = (Rng::with_seed(index as u64), SEEDED_SIZES[index % SEEDED_SIZES.len()]);
        let mut own = Vec::new();
        for (name, variation) in &check.vary {
            own.push(Assignment {
                name: name.clone(),
                value: draw_value(reference, name, variation, index, &mut rng)?,
            });
        }
        if let Some(further) = index.checked_sub(SEEDED_SIZES.len()).map(|index| &check.also[index]) {
            own.retain(|it| !further.contains_key(&it.name));
            own.extend(further.iter().map(assignment));
        }
        let time = rng.u32(1..100) as f32 / 10.0;
        all.push(case(size, time, own, takes_image.then(|| seeded_image(size.as_uvec2(), &mut rng))));
    }
    let mut settings = reference.settings.clone();
    for assignment in all.iter().flat_map(|case| &case.assignments) {
        settings.assign(assignment).map_err(|error| anyhow!("its check sets what cannot be set: {error}"))?;
    }
    Ok(all)
}

fn draw_value(player: &Player, name: &str, variation: &Variation, index: usize, rng: &mut Rng) -> Result<String> {
    let param = &player
        .settings
        .find(name)
        .with_context(|| format!("the exercise varies `{name}`, which is no control"))?
        .param;
    match variation {
        Variation::Choices(choices) => {
            choices.iter().cycle().nth(index).cloned().with_context(|| format!("`{name}` has no choices"))
        }
        Variation::Range([low, high]) => {
            ensure!(
                [low, high].into_iter().all(|end| (param.min..=param.max).contains(end)),
                "its check varies `{name}` from {low} to {high}, but that takes {}",
                param.describe_values()
            );
            let precision = if matches!(param.default, Value::Int(_)) { 1.0 } else { 100.0 };
            // Each input takes another quarter of the range, so that chance cannot bunch them.
            let quarter = (index + name.len()) as f32 % 4.0;
            let mut number = |component: usize| {
                let share = if component == 0 { (quarter + rng.f32()) / 4.0 } else { rng.f32() };
                (((low + (high - low) * share) * precision).round() / precision + 0.0).to_string()
            };
            Ok((0..param.default.numbers().len()).map(&mut number).collect::<Vec<_>>().join(","))
        }
    }
}

fn small_picture(player: &Player) -> Result<Image> {
    let mut image = Image::clone(&*player.image()?);
    while image.size.max_element() > 300 {
        image = halved(&image, false);
    }
    Ok(image)
}

/// Slopes, hard edges and grain, each channel its own, so that no symmetry hides a mistake.
fn seeded_image(size: UVec2, rng: &mut Rng) -> Image {
    let patches: Vec<[u8; 3]> = (0..35).map(|_| [(); 3].map(|()| rng.u8(..120))).collect();
    let pixel = |index: u32| {
        let (x, y) = (index % size.x, index / size.x);
        let patch = patches[(x * 7 / size.x + y * 5 / size.y * 7) as usize];
        let slopes = [x * 90 / size.x, y * 90 / size.y, (x + 2 * y) * 90 / (size.x + 2 * size.y)];
        let [r, g, b] = [0, 1, 2].map(|channel| patch[channel] + slopes[channel] as u8 + rng.u8(..45));
        [r, g, b, 255]
    };
    Image { size, pixels: (0..size.x * size.y).map(pixel).collect() }
}
