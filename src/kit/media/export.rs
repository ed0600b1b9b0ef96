//! Shadertoy's JSON, as its export button and its API write it.

use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use serde::Deserialize;
use serde_json::Value;

use super::{Loaded, decode_text, limits, read_limited};

pub struct Export {
    pub tabs: Vec<Tab>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TabKind {
    Image,
    Common,
    /// 0 is A.
    Buffer(usize),
    Sound,
    Cube,
}

pub struct Tab {
    pub kind: TabKind,
    pub code: String,
    pub inputs: Vec<TabInput>,
}

pub struct TabInput {
    pub channel: u32,
    /// Such as `texture`, `buffer` or `music`.
    pub kind: String,
    /// On the site.
    pub path: String,
    /// The tab that draws it.
    pub drawn_by: Option<TabKind>,
    sampler: Value,
}

#[derive(Deserialize)]
struct RawPass {
    #[serde(rename = "type", default)]
    kind: String,
    #[serde(default)]
    name: String,
    code: String,
    #[serde(default)]
    inputs: Vec<Value>,
    #[serde(default)]
    outputs: Vec<Value>,
}

/// The ids of Buffer A to D, in the API and in exports.
const BUFFER_IDS: [[&str; 2]; limits::MAX_BUFFERS] =
    [["257", "4dXGR8"], ["258", "XsXGR8"], ["259", "4sXGR8"], ["260", "XdfGR8"]];

impl TabKind {
    /// Reads `Image`, `Buf A`, `buffer_a` and the like.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_lowercase().replace([' ', '_', '-'], "");
        match name.strip_prefix("buffer").or(name.strip_prefix("buf")).map(str::as_bytes) {
            Some(&[letter @ b'a'..=b'd']) => Some(Self::Buffer(usize::from(letter - b'a'))),
            _ => [Self::Image, Self::Common, Self::Sound, Self::Cube]
                .into_iter()
                .find(|kind| kind.name().to_lowercase().replace(' ', "") == name),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Image => "Image",
            Self::Common => "Common",
            Self::Buffer(index) => ["Buffer A", "Buffer B", "Buffer C", "Buffer D"][index],
            Self::Sound => "Sound",
            Self::Cube => "Cube A",
        }
    }
}

impl TabInput {
    /// Such as `filter`. Empty if it is not given.
    pub fn setting(&self, name: &str) -> String {
        text(&self.sampler[name])
    }
}

impl Export {
    pub fn load(path: &Path) -> Result<Loaded<Self>> {
        let text = decode_text(&read_limited(path, limits::MAX_EXPORT_BYTES)?);
        let json: Value = serde_json::from_str(&text).context("it is not valid JSON")?;
        let list = json.get("shaders").unwrap_or(&json).as_array();
        let first = list.and_then(|list| list.first()).unwrap_or(&json);
        let passes = first.get("Shader").unwrap_or(first).get("renderpass");
        let passes = passes.context("it has no `renderpass`, so it is not a Shadertoy export")?;
        let passes = Vec::<RawPass>::deserialize(passes).map_err(|error| anyhow!("in `renderpass`: {error}"))?;

        let kinds = passes.iter().map(RawPass::kind).collect::<Result<Vec<_>>>()?;
        let mut tabs: Vec<Tab> = Vec::new();
        for (pass, &kind) in passes.iter().zip(&kinds) {
            let code = decode_text(pass.code.as_bytes());
            // Some exports hold the same tabs twice.
            if let Some(earlier) = tabs.iter().find(|tab| tab.kind == kind) {
                ensure!(earlier.code == code, "it has two tabs for {}", kind.name());
                continue;
            }
            let inputs = pass.inputs.iter().map(|input| read_input(input, &passes, &kinds)).collect::<Result<_>>()?;
            tabs.push(Tab { kind, code, inputs });
        }
        let others = list.filter(|list| list.len() > 1);
        let notice = others.map(|list| format!("{} holds {} shaders; this is the first", path.display(), list.len()));
        Ok(Loaded { value: Self { tabs }, notices: notice.into_iter().collect() })
    }
}

impl RawPass {
    fn output(&self) -> Option<String> {
        self.outputs.first().map(|output| text(&output["id"]))
    }

    fn kind(&self) -> Result<TabKind> {
        Ok(match self.kind.as_str() {
            "image" => TabKind::Image,
            "common" => TabKind::Common,
            "sound" => TabKind::Sound,
            "cubemap" => TabKind::Cube,
            "buffer" | "" => TabKind::named(&self.name)
                .or_else(|| buffer_with_id(&self.output()?))
                .with_context(|| format!("the pass \"{}\" is none of Buffer A to D", self.name))?,
            other => bail!("it has a pass of the unknown type \"{other}\""),
        })
    }
}

fn read_input(input: &Value, passes: &[RawPass], kinds: &[TabKind]) -> Result<TabInput> {
    let either = |one, other| input.get(one).or(input.get(other)).map(text).unwrap_or_default();
    let (id, kind, path) = (text(&input["id"]), either("ctype", "type"), either("src", "filepath"));
    let writer = passes.iter().position(|pass| pass.output().as_ref() == Some(&id)).map(|index| kinds[index]);
    let drawn_by = match kind.as_str() {
        "buffer" => writer.filter(|it| matches!(it, TabKind::Buffer(_))).or(buffer_with_id(&id)),
        "cubemap" if path.contains("previz") || writer == Some(TabKind::Cube) => Some(TabKind::Cube),
        _ => None,
    };
    let channel = text(&input["channel"]).parse().ok().filter(|&number| number < limits::MAX_CHANNELS);
    let channel = channel.context("one of its inputs has no usable `channel`")?;
    Ok(TabInput { channel, kind, path, drawn_by, sampler: input["sampler"].clone() })
}

fn buffer_with_id(id: &str) -> Option<TabKind> {
    BUFFER_IDS.iter().position(|ids| ids.contains(&id)).map(TabKind::Buffer)
}

/// The site writes numbers and truth values with or without quotes.
fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Null => String::new(),
        other => other.to_string(),
    }
}
