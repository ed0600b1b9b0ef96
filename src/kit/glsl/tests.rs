use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::rewrite::{LoopReport, OutputCheck, Port, Rewrite, loop_limit, needs_guard};
use super::{Shape, Stage, Unit, ZeroCause, join_macro_calls};

fn read(code: &str) -> Unit {
    Unit::read(&format!("#version 440 core\n{code}"), &|name| name == "GL_known").unwrap()
}

fn words(unit: &Unit) -> Vec<&str> {
    (0..unit.tokens.len()).map(|at| unit.word(at)).collect()
}

#[test]
fn macros_expand_as_the_specification_says() {
    for (definitions, call, expected) in [
        ("#define A B + A\n#define B 2", "A", "2 + A"),
        ("#define F(x) (x * G(x))\n#define G(y) y + 1", "F(F)", "( F * F + 1 )"),
        ("#define F(x) x\n#define G F", "G(F(3))", "3"),
        ("#define GLUE(a, b) a ## b\n#define N 2", "GLUE(vec, 3) GLUE(, N) GLUE(x, N)", "vec3 2 xN"),
        ("#define P (x)\n#define NONE() 7", "P NONE() NONE", "( x ) 7 NONE"),
        ("#define LONG 1 \\\n + 2", "LONG + __LINE__", "1 + 2 + 4"),
        (
            "#if defined GL_known && !defined(GL_other) && 7 / 2 == 3\n#define A 1\n#elif 1 / 0\n#else\n#define A 2\n#endif",
            "A",
            "1",
        ),
        (
            "#if 0\n#if 1\n#define A 1\n#else\n#define A 2\n#endif\n#elif __VERSION__ >= 0x100\n#define A 3\n#endif",
            "A",
            "3",
        ),
        ("#define A 1\n#undef A", "A 1.e-3-2. .5f v.x", "A 1.e-3 - 2. .5f v . x"),
    ] {
        let unit = read(&format!("{definitions}\nvoid main() {{ 0, {call}; }}"));
        assert_eq!(words(&unit)[7..unit.tokens.len() - 2].join(" "), expected);
    }
}

#[test]
fn what_would_not_end_or_fit_is_refused_with_its_line() {
    let doubling: String = (1..40).map(|n| format!("#define A{n} A{0} A{0}\n", n - 1)).collect();
    for (code, line, reason) in [
        (format!("{doubling}A39"), 40, "expand to too much"),
        (format!("#define F(x) x\n{}1{}", "F(".repeat(500), ")".repeat(500)), 2, "nest"),
        (format!("void main() {}{}", "{".repeat(5000), "}".repeat(5000)), 1, "nested more than"),
        ("void main() {\n(]\n}".to_owned(), 2, "closes nothing"),
    ] {
        let error = Unit::read(&code, &|_| false).err().unwrap();
        assert!(error.line == line && error.reason.contains(reason), "{error:?}");
    }
}

#[test]
fn a_shader_that_only_reads_memory_is_told_from_one_that_writes_it() {
    let writes = |body: &str| {
        let top = "buffer A { int loose[]; }; buffer B { int x; } named; uniform writeonly image1D picture;
            void fill(out int v) { v = 1; } void unused() { loose[0] = 1; }";
        read(&format!("{top} void main() {{ {body} }}")).writes_memory()
    };
    assert!(!writes("int x = loose[1] + named.x + imageSize(picture); x++; fill(x); { int loose[1]; loose[0] = 1; }"));
    for body in
        ["loose[1] = 2;", "--named.x;", "fill(loose[0]);", "atomicAdd(named.x, 1);", "imageStore(picture, 0, vec4(0));"]
    {
        assert!(writes(body), "{body}");
    }
}

#[test]
fn unsigned_constants_wrap_around_at_32_bits() {
    for (expression, expected) in [
        ("~0u >> 1", f64::from(u32::MAX >> 1)),
        ("-1u / 2", f64::from(u32::MAX / 2)),
        ("(NONE - 1) % 10", f64::from(u32::MAX % 10)),
        ("uint(-2)", f64::from(u32::MAX - 1)),
        ("0x80000000u << 1", 0.0),
        ("int(0xFFFFFFFFu)", -1.0),
        ("-8 >> 1u", -4.0),
        ("~5", -6.0),
    ] {
        let unit = read(&format!("const uint NONE = 0; float x = {expression}; void main() {{}}"));
        assert_eq!(
            unit.constant_value(unit.variables[1].initializer.as_ref().unwrap()),
            Some(expected),
            "{expression}"
        );
    }
}

#[test]
fn a_divisor_is_called_zero_only_if_it_can_be_nothing_else() {
    let unchanged = |name: &str| Some(ZeroCause::Unchanged(name.to_owned()));
    for (body, expected) in [
        ("x / 0.0;", Some(ZeroCause::Constant)),
        ("x / -0.0 + 1.0;", Some(ZeroCause::Constant)),
        ("x * 2.0 / 0.0;", Some(ZeroCause::Constant)),
        ("const int N = 1; int(x) % (N - 1);", Some(ZeroCause::Constant)),
        ("x /= 2.0 - 2.0;", Some(ZeroCause::Constant)),
        ("x / vec2(0);", Some(ZeroCause::Constant)),
        ("x / float(1 / 2);", Some(ZeroCause::WholeQuotient)),
        ("const float third = 1 / 3; 1.0 / third;", Some(ZeroCause::WholeQuotient)),
        ("float total = 0.0; 1.0 / total;", unchanged("total")),
        ("vec4 sum = vec4(0); float weight = sum.a; x /= (weight);", unchanged("sum")),
        ("float total = 0.0; { float total = 0.0; total += x; } x / total;", unchanged("total")),
        ("x / 0.5; x /= 0.0 + x; x / vec2(0, 1).y; x / exp(0.0); x / (0.0, 1.0);", None),
        ("x / glow; float far = 1.0 / 0.0; far = -1. / 0.;", None),
        ("float total = 0.0; for (;;) { x / total; total++; }", None),
        ("float total = 0.0; fill(total); x / total;", None),
        ("vec2 sum = vec2(0); sum.y = x; x / sum.y; float none[1]; x / none.length();", None),
        ("vec2 none = vec2(0); x / none.length(); x / float(~(~0u >> 1));", None),
    ] {
        let top = "uniform float x, glow = 0.0;\nvoid fill(out float v) { v = x; }\nvoid unused() { x / 0.0; }";
        let found = read(&format!("{top}\nvoid main() {{ {body} }}")).zero_divisors();
        assert_eq!(Vec::from_iter(found.into_iter().map(|it| it.cause)), Vec::from_iter(expected), "{body}");
    }
}

#[test]
fn a_call_over_several_lines_is_joined_and_the_lines_after_it_keep_their_numbers() {
    let joined = join_macro_calls("#define F(a, b) a\nx = F(1,\n2\n); y;\nz;\n").unwrap();
    assert_eq!(joined, "#define F(a, b) a\nx = F(1, 2 ); y;\n\n\nz;\n");
    assert_eq!(join_macro_calls("#define F(a) a\nx = F(1) + g(\n2);\n"), None);
}

#[test]
fn only_loops_with_a_proved_and_modest_bound_go_unguarded() {
    let is_guarded = |body: &str| {
        needs_guard(&read(&format!(
            "const int N = 8; uniform int n; int f(inout int x) {{ return 0; }} void g() {{ for (int i = 0; i < 999; i++); }} void main() {{ {body} }}"
        )))
    };
    for sound in [
        "for (int i = 0; i < N * 2; ++i) g();",
        "for (float x = 1.0; x >= 0.0 && n > 0; x -= 0.01) { int x = 1; x++; }",
        "for (int j = 0, i = -N; i <= N; j++, i += 2) if (n > 0) break;",
    ] {
        assert!(!is_guarded(sound), "{sound}");
    }
    for doubtful in [
        "for (int i = 0; i < n; ++i);",
        "int N = n; for (int i = 0; i < N; ++i);",
        "for (int i = 0; i < N; --i);",
        "for (int i = 0; i < N; i + 1);",
        "for (int i = 0; i < N; ++i) f(i);",
        "for (int i = 0; i < N; ++i) if (n > 0) --i;",
        "for (int i = 0; i < N || n > 0; ++i);",
        "for (int i = 0; i < N; i += 1 / 2);",
        "for (uint i = 8u; i >= 0u; --i);",
        "const uint TAPS = 0u; for (uint i = 0u; i < TAPS - 1u; ++i);",
        "for (uint i = 0u; i < (0u - 1u) / 2u; ++i);",
        "for (int i = -N; i < int(~0u >> 1); ++i);",
        "for (int i = -N; i < int(1e30); ++i);",
        "for (float x = 1e9; x < 1e9 + 64.0; x += 1.0);",
        "for (int i = 0; i < 99; ++i) g();",
        "while (n > 0);",
    ] {
        assert!(is_guarded(doubtful), "{doubtful}");
    }
    let limit = |pragma: &str| loop_limit(&read(&format!("#pragma loop_limit{pragma}\nvoid main() {{}}")));
    assert_eq!([" 50", "(2e6)", " none", " 0"].map(limit), [Some(50), Some(2_000_000), None, None]);
}

#[test]
fn shapes_keep_their_names() {
    for name in ["float", "uint", "bvec2", "dvec3", "mat4", "mat2x3", "dmat3x2"] {
        assert_eq!(Shape::named(name).unwrap().to_string(), name);
    }
    assert_eq!(["vec5", "imat2", "vec", "mat2x", "vec+2"].map(Shape::named), [None; 5]);
}

/// `PROPTEST_CASES=200000 cargo test --lib glsl` turns these into a fuzzing run.
fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(11), failure_persistence: None, ..Config::default() }
}

const PIECES: &str = "x y s S f main float vec2 void struct const in out inout uniform buffer layout if else for while do \
    switch case return discard break imageStore gl_Position gl_in 1 2. 1e ( ) ( ) [ ] { } ; ; , . ? : = += ++ -- < && - / /= 0. # ## \\ é \
    \n \n \n#define \n#if \n#else\n \n#endif\n defined M M( f(x) x[y] s.x (x) =1;";

fn soup(longest: usize) -> impl Strategy<Value = String> {
    let pieces: Vec<&str> = PIECES.split(' ').collect();
    proptest::collection::vec(proptest::sample::select(pieces), 0..longest).prop_map(|pieces| pieces.join(" "))
}

fn statements() -> impl Strategy<Value = String> {
    let simple = [
        "x = y = 1.0;",
        "f(x);",
        "s.x++;",
        "return;",
        "discard;",
        ";",
        "S t = s;",
        "M(y);",
        "x = y > 0. ? y += 1., 2. : -- x;",
    ];
    let leaf = prop_oneof![8 => proptest::sample::select(simple.to_vec()).prop_map(str::to_owned), 1 => soup(5).prop_map(|it| it + ";")];
    leaf.prop_recursive(4, 24, 3, |inner| {
        let forms = [
            "if (x > y) @",
            "if ((x = y) > 0.) @ else @",
            "{ @ @ }",
            "for (;;) @",
            "for (int i = 0; i < 3; x += 1., ++i) @",
            "do @ while (x++ < y);",
            "switch (1) { case 1: @ default: @ }",
        ];
        (proptest::sample::select(forms.to_vec()), inner.clone(), inner)
            .prop_map(|(form, a, b)| form.replacen('@', &a, 1).replacen('@', &b, 1))
    })
}

fn shader(body: &str) -> String {
    format!(
        "#version 440\n#define M(a) a *= 2.0\nstruct S {{ float x; }} s; float x, y; out vec4 c;\nvoid f(inout float v) {{ v = 0.; }}\nvoid main() {{ {body} }}"
    )
}

fn rewritten(unit: &Unit, how: usize) -> String {
    let mut rewrite = Rewrite::new(unit, Stage::Fragment);
    rewrite.guard_loops(Some(LoopReport { binding: 7, tag: 0, tells_by_vote: false }));
    match how {
        0 => drop(rewrite.log(6, 99, &["gl_FragCoord"], &|_| true)),
        1 => drop(rewrite.paint(None, &|site| site.name == "x")),
        2 => rewrite.check_stores(6),
        _ => rewrite.check_outputs(6, &[OutputCheck { stored: [true; 4], needed: [true; 4], is_half: false }], true),
    }
    rewrite.finish()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_text_is_read_or_refused_and_can_then_be_rewritten(top in soup(14), body in soup(14), how in 0..4usize) {
        for text in [format!("{top}\nvoid main() {{}}"), shader(&body), shader(&format!("{top};{body};"))] {
            if let Some(joined) = join_macro_calls(&text) {
                prop_assert_eq!(joined.lines().count(), text.lines().count());
            }
            match Unit::read(&text, &|_| false) {
                Ok(unit) => {
                    prop_assert!(rewritten(&unit, how).contains("pgx_on_start();"));
                    prop_assert!(unit.zero_divisors().len() <= text.matches(['/', '%']).count());
                }
                Err(error) => prop_assert!((1..=text.lines().count()).contains(&error.line)),
            }
        }
    }

    #[test]
    fn a_port_of_any_text_keeps_every_word_but_out(top in soup(14), body in soup(14)) {
        for text in [top.clone() + "\n", shader(&format!("{top};{body};"))] {
            let Ok(unit) = Unit::skim(&text, &|_| false) else { continue };
            let mut port = Port::new(&unit);
            port.keep_out_arguments();
            port.start_at_zero();
            port.return_zero_at_ends();
            let ported = port.finish(text.lines().count()).join("\n");
            let again = Unit::skim(&ported, &|_| false).unwrap_or_default();
            let mut written = words(&again).into_iter();
            let mut own = words(&unit).into_iter().filter(|word| !["in", "out"].contains(word));
            prop_assert!(own.all(|word| written.any(|other| other == word)), "{}", ported);
            Port::new(&unit).open_uniform_blocks();
        }
    }

    #[test]
    fn a_rewrite_keeps_the_shaders_tokens_in_order_and_adds_only_whole_brackets(body in statements(), how in 0..4usize) {
        let Ok(unit) = Unit::read(&shader(&body), &|_| false) else { return Ok(()) };
        let text = rewritten(&unit, how);
        let mut added = text.split_whitespace();
        // Painting takes the qualifiers off the outputs, and a traced `return` is written anew.
        let mut own = words(&unit).into_iter().filter(|word| !["out", "return"].contains(word));
        prop_assert!(own.all(|word| added.any(|other| other == word)), "{}", text);
        for [open, close] in [['(', ')'], ['{', '}'], ['[', ']']] {
            prop_assert_eq!(text.matches(open).count(), text.matches(close).count());
        }
    }
}
