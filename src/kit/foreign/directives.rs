//! The directives of the shader-toy extension for VS Code, which no compiler knows.

#[derive(Debug, PartialEq)]
pub enum Directive<'a> {
    /// `#iChannel0 "file://a.png"`, or with a setting `#iChannel0::WrapMode "Repeat"`.
    Channel {
        number: &'a str,
        setting: Option<&'a str>,
        value: &'a str,
    },
    /// What follows `#iUniform`.
    Uniform(&'a str),
    Keyboard,
    /// One that changes nothing here.
    Idle,
}

impl<'a> Directive<'a> {
    pub fn read(line: &'a str) -> Option<Self> {
        let rest = line.trim().strip_prefix('#')?.trim_start();
        let (name, rest) = rest.split_at(rest.find([' ', '\t', '"', '\'']).unwrap_or(rest.len()));
        Some(match name {
            "iUniform" => Self::Uniform(rest),
            "iKeyboard" => Self::Keyboard,
            "StrictCompatibility" | "iFirstPersonControls" => Self::Idle,
            _ => {
                let name = name.strip_prefix("iChannel")?;
                let (number, setting) = name.split_once("::").map_or((name, None), |(a, b)| (a, Some(b)));
                let rest = rest.trim();
                let quoted = ['"', '\''].into_iter().find_map(|quote| rest.strip_prefix(quote)?.split(quote).next());
                Self::Channel { number, setting, value: quoted.or(rest.split_whitespace().next()).unwrap_or("") }
            }
        })
    }
}

/// GLSL for `float glow = 1 in { 0, 2 } step 0.1`. The control finds its range in the line as it was written.
pub fn uniform_declaration(text: &str) -> String {
    let text = text.trim_start();
    let text =
        text.strip_prefix("color3").map_or(text.to_owned(), |rest| format!("vec3{}", rest.replace("color3(", "vec3(")));
    let declaration =
        [" in ", " in{", " step "].iter().fold(text.as_str(), |text, end| text.split(end).next().unwrap_or(text));
    let ty = declaration.split_whitespace().next().unwrap_or_default();
    match declaration.split_once('=') {
        Some((name, value)) => format!("uniform {name} = {ty}({});", value.trim().trim_end_matches(';')),
        None => format!("uniform {declaration} = {ty}(0);"),
    }
}

#[cfg(test)]
mod tests {
    use super::uniform_declaration;

    #[test]
    fn only_the_type_of_a_colour_is_renamed() {
        assert_eq!(uniform_declaration(" color3 color3 = color3(1)"), "uniform vec3 color3  = vec3(vec3(1));");
        assert_eq!(uniform_declaration(" float base_color3"), "uniform float base_color3 = float(0);");
    }
}
