use std::fs;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::expand::expand;
use super::expanded::Expanded;
use super::log::{LogEntry, parse_log};
use crate::kit::glsl::Stage;
use crate::kit::media::limits::MAX_INCLUDE_DEPTH;
use crate::kit::{Files, Origin};

const VERSION: &str = "#version 440 core\n";

/// Expands `glsl/main.frag` of a folder that holds these files.
fn expanded<T: AsRef<[u8]>>(files: &[(&str, T)]) -> Result<Expanded, String> {
    let root = tempfile::tempdir().unwrap();
    for (name, contents) in files {
        let path = root.path().join("glsl").join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }
    let files = Files::locate(Some(root.path())).unwrap();
    let shortened = |error: String| {
        error.replace('\\', "/").replace(&format!("{}/glsl/", root.path().display()).replace('\\', "/"), "")
    };
    expand(&files, Origin::Course("glsl/main.frag".into()), Stage::Fragment, &[])
        .map_err(|it| shortened(it.to_string()))
}

/// The file and line that a driver's error on the line with `marker` would be reported at.
fn blamed(expanded: &Expanded, marker: &str) -> (String, usize) {
    let line = expanded.text.lines().position(|line| line.trim() == marker).unwrap() + 1;
    let error = expanded.diagnostic(Some(line), String::new());
    assert!(error.line.as_ref().unwrap().text.contains(marker));
    (error.origin.short_name(), error.line.unwrap().number)
}

#[test]
fn includes_may_be_commented_out_repeated_or_written_with_backslashes() {
    let main = "// licence\n\n#version 440 core\n// #include \"no.glsl\"\n/*\n#include \"no.glsl\"\n*/\n\
                #include \"sub\\a.glsl\" // why\n # include <sub/../sub/a.glsl>\n// joined \\\n#include \"no.glsl\"\nMAIN";
    let expanded =
        expanded(&[("main.frag", main), ("sub/a.glsl", "#include \"b.glsl\"\nA"), ("sub/b.glsl", "\n\nB")]).unwrap();
    assert!(expanded.text.starts_with(VERSION));
    assert_eq!(expanded.text.lines().filter(|line| ["A", "B"].contains(line)).collect::<Vec<_>>(), ["B", "A"]);
    assert_eq!(blamed(&expanded, "B"), ("glsl/sub/b.glsl".into(), 3));
    assert_eq!(blamed(&expanded, "A"), ("glsl/sub/a.glsl".into(), 2));
    assert_eq!(blamed(&expanded, "MAIN"), ("glsl/main.frag".into(), 12));
}

#[test]
fn an_include_under_a_condition_is_offered_again_later() {
    let main = format!("{VERSION}#ifdef X\n#include \"a.glsl\"\n#endif\n#include \"a.glsl\"\n#include \"a.glsl\"\n");
    let expanded = expanded(&[("main.frag", main.as_str()), ("a.glsl", "A")]).unwrap();
    assert_eq!(
        expanded.text.matches("#ifndef PLAYGROUND_INCLUDED_1\n#define PLAYGROUND_INCLUDED_1\nA\n#endif").count(),
        2
    );
}

#[test]
fn faults_name_their_file_line_and_cause() {
    let error = |main: &str, a: &str| expanded(&[("main.frag", main), ("a.glsl", a)]).unwrap_err();
    let includes_a = format!("{VERSION}#include \"a.glsl\"\n");
    for (a, expected) in [
        ("\n#include \"gone.glsl\"", "a.glsl:2: error: cannot include \"gone.glsl\": there is no gone.glsl"),
        ("#include \"main.frag\"", "a.glsl:1: error: cyclic include: main.frag -> a.glsl -> main.frag"),
        ("#include b.glsl", "a.glsl:1: error: write an include as"),
        ("\n\n/* open", "a.glsl:3: error: this comment is never closed"),
        ("float x = −1.0;", "a.glsl:1: error: GLSL allows '−' (U+2212) only in comments"),
        ("#include \".\"", "a.glsl:1: error: "),
    ] {
        assert!(error(&includes_a, a).starts_with(expected), "{}", error(&includes_a, a));
    }
    assert_eq!(error(" \n// nothing", ""), "main.frag: error: the file holds no code");
    assert!(error("\nvoid main() {}", "").starts_with("main.frag:2: error: a shader must start with `#version"));
}

#[test]
fn depth_size_and_expansion_are_limited() {
    let chain = |length: usize, line: &dyn Fn(usize) -> String| {
        let names: Vec<String> = (0..=length).map(|index| format!("{index}.glsl")).collect();
        let mut files: Vec<(&str, String)> =
            (0..length).map(|index| (names[index].as_str(), line(index + 1))).collect();
        files.extend([
            (names[length].as_str(), "x".repeat(200)),
            ("main.frag", format!("{VERSION}#include \"0.glsl\"")),
        ]);
        expanded(&files)
    };
    let once = |next| format!("#include \"{next}.glsl\"\n");
    assert!(chain(MAX_INCLUDE_DEPTH - 1, &once).is_ok());
    assert!(chain(MAX_INCLUDE_DEPTH, &once).unwrap_err().contains("nested more than 32 deep"));
    let doubling = |next| format!("#if 1\n{}#endif\n", once(next).repeat(2));
    assert!(chain(30, &doubling).unwrap_err().contains("larger than 4 MiB"));
    assert!(expanded(&[("main.frag", VERSION.to_owned() + &" ".repeat(1 << 20))]).unwrap_err().contains("1 MiB"));
}

#[test]
fn each_vendors_log_gives_the_line() {
    for (log, line, message) in [
        ("0:46(2): error: `x' undeclared", Some(46), "error: `x' undeclared"),
        ("0:3(1): preprocessor error: Unterminated #if", Some(3), "preprocessor error: Unterminated #if"),
        ("0(6) : error C7532: global type requires", Some(6), "error C7532: global type requires"),
        ("(0) : error C0000: syntax error", Some(0), "error C0000: syntax error"),
        ("ERROR: 0:7: '' : syntax error\r\n\0", Some(7), "error: syntax error"),
        ("ERROR: 0:12: error(#143) Undeclared identifier: x", Some(12), "error: error(#143) Undeclared identifier: x"),
        ("WARNING: 0:2: 'x' : unused", Some(2), "warning: 'x' : unused"),
        ("ERROR: 1 compilation errors.  No code generated.", None, "ERROR: 1 compilation errors.  No code generated."),
    ] {
        assert_eq!(parse_log(log), [LogEntry { line, message: message.into() }]);
    }
}

#[test]
fn nvidias_link_log_is_traced_through_includes_to_the_stage_that_it_names() {
    let main = format!("{VERSION}#include \"a.glsl\"\nMAIN");
    let fragment = expanded(&[("main.frag", main.as_str()), ("a.glsl", "\nA")]).unwrap();
    let line = fragment.text.lines().position(|line| line == "A").unwrap() + 1;
    let log = format!(
        "Vertex info\n-----------\n0(1) : warning C7050: x\n\nFragment info\n-------------\n\
         0({line}) : error C5041: cannot locate suitable resource\n(0) : error C2003: incompatible options for link"
    );
    let errors = super::errors::link_errors(&[Expanded::built_in(Stage::Vertex, "v", ""), fragment], &log);
    let places: Vec<_> = errors.iter().map(|error| (error.origin.short_name(), error.line_number())).collect();
    assert_eq!(places, [("glsl/a.glsl".to_owned(), Some(2))]);
    assert!(errors[0].message.contains("C5041") && !errors[0].message.contains(&format!("0({line})")));
}

/// `PROPTEST_CASES=200000 cargo test --lib shader` turns these into a fuzzing run.
fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(9), failure_persistence: None, ..Config::default() }
}

fn soup(pieces: &'static [&'static str]) -> impl Strategy<Value = String> {
    let piece = prop_oneof![6 => proptest::sample::select(pieces).prop_map(str::to_owned), 1 => any::<char>().prop_map(String::from)];
    proptest::collection::vec(piece, 0..24).prop_map(|pieces| pieces.concat())
}

const GLSL_PIECES: &[&str] = &[
    "\n",
    "\n",
    "\r",
    "\r\n",
    "\\",
    "/*",
    "*/",
    "//",
    "#",
    "\"",
    " ",
    "é",
    "\u{feff}",
    "x;",
    "#include",
    "\n#include \"a.glsl\"\n",
    "\n#include \"main.frag\"\n",
    "../",
    "\n#if 0\n",
    "\n#endif\n",
    "#version 440",
    "#line 9",
    "\t",
    "\0",
];
const LOG_PIECES: &[&str] =
    &["0", "7", "99999999999999999999999", ":", "(", ")", " ", "ERROR", "WARNING", ": ", "''", "\n", "é"];

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_text_expands_to_ascii_with_a_place_for_each_line_or_is_refused(main in soup(GLSL_PIECES), a in soup(GLSL_PIECES)) {
        match expanded(&[("main.frag", format!("{VERSION}{main}")), ("a.glsl", a)]) {
            Ok(expanded) => {
                prop_assert!(expanded.text.is_ascii() && !expanded.text.contains(['\r', '\0']));
                prop_assert_eq!(expanded.lines().count(), expanded.text.lines().count());
                for line in 1..expanded.text.lines().count() + 3 {
                    prop_assert!(expanded.diagnostic(Some(line), String::new()).line.is_some());
                }
            }
            Err(error) => prop_assert!(error.starts_with("main.frag") || error.starts_with("a.glsl"), "{error}"),
        }
    }

    #[test]
    fn line_numbers_survive_comments_and_line_endings(
        fillers in proptest::collection::vec(proptest::sample::select(&["", "// é", "/* a\nb */", "x; /* */ y;", "#line 70"][..]), 0..8),
        ending in proptest::sample::select(&["\n", "\r\n", "\r"][..]),
    ) {
        let filler: String = fillers.iter().map(|line| format!("{line}\n")).collect();
        let file = |rest: &str| format!("{filler}{rest}").replace('\n', ending);
        let main = VERSION.replace('\n', ending) + &file("#include \"a.glsl\"\nMAIN");
        let expanded = expanded(&[("main.frag", main), ("a.glsl", file("A"))]).unwrap();
        let lines = filler.lines().count();
        prop_assert_eq!(blamed(&expanded, "A"), ("glsl/a.glsl".into(), lines + 1));
        prop_assert_eq!(blamed(&expanded, "MAIN"), ("glsl/main.frag".into(), lines + 3));
    }

    #[test]
    fn any_log_keeps_one_entry_for_each_line(log in soup(LOG_PIECES), line in 0..100_000usize) {
        let is_blank = |line: &&str| line.chars().all(|letter| letter.is_whitespace() || letter == '\0');
        prop_assert_eq!(parse_log(&log).len(), log.lines().count() - log.lines().filter(is_blank).count());
        for start in [format!("0:{line}(1): "), format!("0({line}) : "), format!("ERROR: 0:{line}: ")] {
            prop_assert_eq!(parse_log(&format!("{start}{log}"))[0].line, Some(line));
        }
    }
}
