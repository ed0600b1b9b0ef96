//! What every demo must do, whatever it teaches.

use gl_playground::Texels;

use crate::listing::{Listing, Param, demos};
use crate::support::Demo;

/// Small, with a small image for the image demos, because these tests draw thousands of frames.
fn open_small(id: &str) -> Demo {
    let mut demo = Demo::open_as_shipped(id);
    let size = glam::uvec2(61, 47);
    let mut random = fastrand::Rng::with_seed(1);
    let pixels = (0..size.element_product()).map(|_| [random.u8(30..220), random.u8(30..220), random.u8(30..220), 255]);
    demo.set_image(size, pixels.collect()).unwrap();
    demo.resize(160, 120).set_time(0.7);
    demo
}

/// The defaults, but few `samples`: each is a frame's work.
fn reset_cheaply(demo: &mut Demo, listing: &Listing) {
    demo.reset();
    if listing.params.iter().any(|param| param.name == "samples") {
        demo.set("samples", 4);
    }
}

#[test]
fn runs_cleanly_at_odd_sizes_and_extreme_parameters() {
    let mut demo = open_small("01/triangle");
    for listing in demos() {
        demo.switch_to(&listing.id).unwrap();
        let draw = |demo: &mut Demo, case: &str| {
            let outcome = gl_playground::Playground::render(demo);
            assert!(outcome.is_ok(), "{} with {case}: {:#}", listing.id, outcome.unwrap_err());
        };
        for param in &listing.params {
            assert_eq!(demo.get(&param.name), demo.set(&param.name, param.default_text()).get(&param.name));
        }
        reset_cheaply(&mut demo, &listing);
        for (width, height) in [(1, 1), (333, 77), (48, 36)] {
            draw(demo.resize(width, height), &format!("size {width}x{height}"));
        }
        for param in &listing.params {
            assert!(!param.help.is_empty(), "{} {} has no help", listing.id, param.name);
            assert_eq!(listing.params.iter().filter(|other| other.name == param.name).count(), 1, "{}", param.name);
            // The settings as they stand have just been drawn.
            let standing = demo.get(&param.name);
            for value in param.extremes().into_iter().filter(|value| Some(value) != standing.as_ref()) {
                draw(demo.set(&param.name, &value), &format!("{}={value}", param.name));
            }
            reset_cheaply(&mut demo, &listing);
        }
        for pick in [<[String]>::first, <[String]>::last] {
            for param in &listing.params {
                demo.set(&param.name, pick(&param.extremes()).unwrap());
            }
            draw(&mut demo, "every parameter at one end");
        }
    }
}

#[derive(PartialEq)]
struct Outcome {
    picture: Texels,
    readouts: String,
}

fn outcome(demo: &mut Demo) -> Outcome {
    Outcome { picture: demo.render(), readouts: demo.readouts_text() }
}

/// `before` is the outcome of the settings as they stand.
fn has_an_effect(demo: &mut Demo, param: &Param, before: &Outcome) -> bool {
    let standing = demo.get(&param.name);
    let differs = |value| demo.set(&param.name, value).get(&param.name) != standing && outcome(demo) != *before;
    param.samples().into_iter().any(differs)
}

#[test]
fn every_parameter_changes_the_picture_or_a_readout() {
    let mut demo = open_small("01/triangle");
    for listing in demos() {
        demo.switch_to(&listing.id).unwrap();
        reset_cheaply(&mut demo, &listing);
        let usual = outcome(&mut demo);
        // GL does not promise that a race loses anything.
        let is_undefined = |param: &Param| listing.id == "10/histogram" && param.name == "atomic";
        for param in listing.params.iter().filter(|param| !param.equivalent && !is_undefined(param)) {
            reset_cheaply(&mut demo, &listing);
            if has_an_effect(&mut demo, param, &usual) {
                continue;
            }
            // The others as the notes suggest; one switch or choice moved; and all at random.
            let others = || listing.params.iter().filter(|other| other.name != param.name);
            let one_moved = others()
                .filter(|other| other.min.is_none())
                .flat_map(|other| other.samples().into_iter().map(move |value| vec![(other, value)]));
            let suggested = crate::notes::settings_to_try(&listing).into_iter().map(|settings| {
                let pairs = settings.split(' ').filter_map(|setting| setting.split_once('='));
                pairs
                    .filter_map(|(name, value)| Some((others().find(|it| it.name == name)?, value.to_owned())))
                    .collect()
            });
            let mut random = fastrand::Rng::with_seed(9);
            let shuffled = std::iter::repeat_with(|| {
                let mut pick = |other: &Param| random.bool().then(|| random.choice(other.samples()).unwrap());
                others().filter_map(|other| Some((other, pick(other)?))).collect()
            });
            let found = suggested.chain(one_moved).chain(shuffled.take(60)).any(|setting: Vec<_>| {
                reset_cheaply(&mut demo, &listing);
                for (other, value) in setting {
                    demo.set(&other.name, value);
                }
                let before = outcome(&mut demo);
                has_an_effect(&mut demo, param, &before)
            });
            assert!(found, "{}: {} changes nothing", listing.id, param.name);
        }
        reset_cheaply(&mut demo, &listing);
        assert!(outcome(&mut demo) == usual, "{} keeps something of an earlier setting", listing.id);
    }
}

#[test]
fn depends_on_no_history_and_leaves_no_object_behind() {
    const PLAIN: &str = "09/provoking-vertex";
    // A picture without antialiasing comes first, since the program that copies one is kept for all later demos.
    let mut demo = Demo::open_as_shipped(PLAIN);
    demo.resize(160, 120).set("antialias", false).render();
    demo.switch_to(PLAIN).unwrap();
    let plain = demo.render();
    let objects = demo.object_count();
    for listing in demos() {
        demo.switch_to(&listing.id).unwrap();
        let first = demo.render();
        demo.resize(50, 70).set_time(3.0);
        demo.render();
        demo.resize(160, 120).set_time(0.0);
        assert!(demo.render() == first, "{} depends on what it drew before", listing.id);

        demo.switch_to(PLAIN).unwrap();
        assert!(demo.render() == plain, "{} leaves state behind", listing.id);
        assert_eq!(demo.object_count(), objects, "{} leaves GL objects behind", listing.id);
    }
}

#[test]
fn makes_its_calls_inside_named_passes() {
    for listing in demos() {
        let calls = open_small(&listing.id).calls().unwrap();
        let outside = calls.lines().scan(false, |in_set_up, line| {
            *in_set_up = line == "set-up" || *in_set_up && line.starts_with(' ');
            Some(in_set_up.then_some(line))
        });
        let is_work = |line: &str| ["glDrawArrays", "glDrawElements", "glDispatch"].iter().any(|it| line.contains(it));
        assert!(calls.lines().any(is_work), "{} draws nothing", listing.id);
        assert!(!outside.flatten().any(is_work), "{} draws outside a pass", listing.id);
    }
}
