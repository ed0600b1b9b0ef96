//! The material libraries of an OBJ file. Nothing in them can stop the model from loading.

use std::collections::{HashMap, HashSet};
use std::convert::identity;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use glam::Vec3;

use super::textures::Textures;
use super::wavefront::{split_keyword, words};
use super::{Material, linked};
use crate::kit::media::limits::MAX_MTL_BYTES;
use crate::kit::media::{Image, decode_text, read_limited};

/// One `newmtl` block: the rest of each line, by its keyword in lower case.
struct Definition {
    folder: PathBuf,
    statements: HashMap<String, String>,
}

pub(super) struct Library {
    folder: PathBuf,
    definitions: HashMap<String, Definition>,
    has_unread_file: bool,
    textures: Textures,
    notices: Vec<String>,
}

impl Library {
    /// `lines` holds what followed each `mtllib`.
    pub fn read(folder: &Path, lines: &[&str], max_side: u32) -> Library {
        let mut library = Library {
            folder: folder.to_owned(),
            definitions: HashMap::new(),
            has_unread_file: false,
            textures: Textures::new(max_side),
            notices: Vec::new(),
        };
        let mut seen = HashSet::new();
        for name in lines.iter().flat_map(|line| file_names(line)).filter(|&name| seen.insert(name)) {
            if let Err(cause) = library.read_file(name) {
                library.notices.push(format!("using a default material: {cause:#}"));
                library.has_unread_file = true;
            }
        }
        library
    }

    fn read_file(&mut self, name: &str) -> Result<()> {
        let path = linked::find(&self.folder, name)?;
        let folder = path.parent().unwrap_or(&self.folder);
        let mut current = None;
        for (keyword, rest) in decode_text(&read_limited(&path, MAX_MTL_BYTES)?).lines().map(split_keyword) {
            if keyword == "newmtl" {
                let empty = Definition { folder: folder.to_owned(), statements: HashMap::new() };
                current = Some(self.definitions.entry(rest.into()).insert_entry(empty).into_mut());
            } else if let Some(definition) = &mut current {
                definition.statements.insert(keyword.to_lowercase(), rest.into());
            }
        }
        Ok(())
    }

    /// Decodes the material's textures, so those of unused materials cost nothing.
    pub fn material(&mut self, name: Option<&str>) -> Material {
        let Some(name) = name else { return Material::default() };
        let default = Material { name: name.into(), ..Material::default() };
        let Some(definition) = self.definitions.get(name) else {
            if !self.has_unread_file {
                self.notices.push(format!("using a default material: no MTL file defines `{name}`"));
            }
            return default;
        };
        let mut map = |keywords: &[&str]| definition.map(keywords, &self.folder, &mut self.textures);
        let base_color_map = map(&["map_kd"]);
        let mask = map(&["map_d"]);
        let mut normal_map = map(&["norm", "map_bump", "bump"]);
        if normal_map.take_if(|image| !looks_like_normals(image)).is_some() {
            self.notices.push(format!("the bump map of `{name}` holds heights rather than normals, and is left out"));
        }
        let color = match base_color_map {
            // Maya writes black for a colour that a texture replaces.
            Some(_) => definition.color("kd").filter(|&color| color != Vec3::ZERO).unwrap_or(Vec3::ONE),
            None => definition.color("kd").unwrap_or(default.base_color.truncate()),
        };
        // The inverse of the mapping that Blender exports with.
        let from_shininess = definition.number("ns").map(|exponent| 1.0 - (exponent.max(0.0) / 1000.0).sqrt());
        let masked = mask.and_then(|mask| self.textures.masked(base_color_map.as_ref(), &mask));
        Material {
            base_color: color.extend(definition.number("d").unwrap_or(1.0)),
            emissive: definition.color("ke").unwrap_or(default.emissive),
            roughness: definition.number("pr").or(from_shininess).unwrap_or(default.roughness),
            metallic: definition.number("pm").unwrap_or(default.metallic),
            alpha_cutoff: masked.as_ref().map_or(0.0, |map| self.textures.blend_cutoff(map)),
            base_color_map: masked.or(base_color_map),
            normal_map,
            ..default
        }
        .clamped()
    }

    pub fn into_notices(self) -> impl Iterator<Item = String> {
        self.notices.into_iter().chain(self.textures.notices)
    }
}

impl Definition {
    fn number(&self, keyword: &str) -> Option<f32> {
        self.color(keyword).map(|color| color.x)
    }

    /// A single number stands for a grey.
    fn color(&self, keyword: &str) -> Option<Vec3> {
        let mut numbers = words(self.statements.get(keyword)?).map_while(|word| word.replace(',', ".").parse().ok());
        let red = numbers.next()?;
        Some(Vec3::new(red, numbers.next().unwrap_or(red), numbers.next().unwrap_or(red)))
    }

    fn map(&self, keywords: &[&str], model_folder: &Path, textures: &mut Textures) -> Option<Arc<Image>> {
        let name = texture_name(keywords.iter().find_map(|&keyword| self.statements.get(keyword))?);
        let path =
            textures.or_notice(linked::find(&self.folder, name).or_else(|_| linked::find(model_folder, name)))?;
        textures.file(&path)
    }
}

/// Spaces may be part of a name or lie between names, so names are split where `.mtl` ends.
fn file_names(line: &str) -> impl Iterator<Item = &str> {
    line.split_inclusive(".mtl ").map(|name| name.trim().trim_matches('"'))
}

/// Drops options such as `-bm 1.0` or `-s 2 2 1` from either side of a file name, which may hold spaces.
fn texture_name(mut text: &str) -> &str {
    const OPTIONS: [&str; 13] = [
        "-blendu", "-blendv", "-bm", "-boost", "-cc", "-clamp", "-imfchan", "-mm", "-o", "-s", "-t", "-texres", "-type",
    ];
    while let (option, rest) = split_keyword(text)
        && OPTIONS.contains(&option)
    {
        text = split_keyword(rest).1;
        let further_numbers = match option {
            "-o" | "-s" | "-t" => 2,
            "-mm" => 1,
            _ => 0,
        };
        for _ in 0..further_numbers {
            let (word, rest) = split_keyword(text);
            if word.parse::<f32>().is_ok() {
                text = rest;
            }
        }
    }
    let end = OPTIONS.iter().filter_map(|option| text.find(&format!(" {option} "))).min();
    text[..end.unwrap_or(text.len())].trim().trim_matches('"')
}

/// `bump` names either kind of map. Normals mostly point out of the surface, which is blue, and heights are grey.
fn looks_like_normals(image: &Image) -> bool {
    let mean = image.mean_color(identity);
    mean.z > mean.x.min(mean.y) + 0.1
}
