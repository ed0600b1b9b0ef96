//! The material libraries of an OBJ file. One that is missing or damaged is only a notice.

use std::collections::{HashMap, HashSet};
use std::convert::identity;
use std::path::{Path, PathBuf};

use anyhow::Result;
use glam::{Affine2, Vec3};

use super::linked;
use super::material::{Alpha, Detail, Map, Material, ScaledMap};
use super::texture_line::TextureLine;
use super::textures::Textures;
use super::wavefront::{split_keyword, words};
use crate::kit::media::limits::MAX_MTL_BYTES;
use crate::kit::media::{Image, decode_text, read_limited};

const NORMAL_MAP: [&str; 3] = ["norm", "map_bump", "bump"];
const UNUSED_MAPS: [&str; 6] = ["map_ks", "map_ns", "map_pr", "map_pm", "disp", "refl"];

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
        let emissive_map = map(&["map_ke"]);
        let mut normal_map = map(&NORMAL_MAP);
        if normal_map.take_if(|map| !looks_like_normals(&map.image)).is_some() {
            self.notices.push(format!("the bump map of `{name}` holds heights rather than normals, and is left out"));
        }
        let color = match base_color_map {
            // Maya writes black for a colour that a texture replaces.
            Some(_) => definition.color("kd").filter(|&color| color != Vec3::ZERO).unwrap_or(Vec3::ONE),
            None => definition.color("kd").unwrap_or(default.base_color.truncate()),
        };
        // The inverse of the mapping that Blender exports with.
        let from_shininess = definition.number("ns").map(|exponent| 1.0 - (exponent.max(0.0) / 1000.0).sqrt());
        let masked = mask.and_then(|mask| {
            let image = self.textures.masked(base_color_map.as_ref().map(|map| &map.image), &mask.image)?;
            Some(Map { image, ..base_color_map.clone().unwrap_or(mask) })
        });
        for keyword in UNUSED_MAPS.into_iter().filter(|&keyword| definition.statements.contains_key(keyword)) {
            self.notices.push(format!("no demo shows its `{keyword}` textures"));
        }
        let glow = definition.color("ke").filter(|&color| color != Vec3::ZERO || emissive_map.is_none());
        let emissive_map = emissive_map.map(|map| ScaledMap { map, factor: glow.unwrap_or(Vec3::ONE) });
        // Some programs write `d 0` for a material that they draw opaque.
        let opacity = definition.number("d").filter(|&opacity| opacity > 0.0).unwrap_or(1.0);
        let alpha_cutoff = masked.as_ref().map_or(0.0, |map| self.textures.blend_cutoff(&map.image));
        Material {
            base_color: color.extend(opacity),
            emissive: match &emissive_map {
                Some(scaled) => scaled.factor * self.textures.mean(&scaled.map.image, true),
                None => glow.unwrap_or(default.emissive),
            },
            roughness: definition.number("pr").or(from_shininess).unwrap_or(default.roughness),
            metallic: definition.number("pm").unwrap_or(default.metallic),
            alpha_cutoff,
            detail: Detail {
                emissive_map,
                normal_scale: definition.line(&NORMAL_MAP).map_or(1.0, |line| line.strength),
                alpha: match &masked {
                    _ if opacity < 1.0 => Alpha::Blend,
                    Some(_) => Alpha::Mask(alpha_cutoff),
                    None => Alpha::Opaque,
                },
                ..Detail::default()
            },
            base_color_map: masked.or(base_color_map),
            normal_map,
            ..default
        }
        .clamped()
    }

    /// A vertex has one pair of texture coordinates, so the options of the material's first map serve all of them.
    pub fn uv_transform(&mut self, name: Option<&str>) -> Affine2 {
        let Some(definition) = name.and_then(|name| self.definitions.get(name)) else { return Affine2::IDENTITY };
        let keywords = ["map_kd", "map_d", "map_ke"].into_iter().chain(NORMAL_MAP);
        let mut transforms = keywords.filter_map(|keyword| Some(definition.line(&[keyword])?.transform));
        let first = transforms.next().unwrap_or_default();
        if transforms.any(|other| other != first) {
            self.notices.push("a material's textures differ in `-s` or `-o`, and all follow the first".into());
        }
        first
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

    fn line(&self, keywords: &[&str]) -> Option<TextureLine<'_>> {
        keywords.iter().find_map(|&keyword| self.statements.get(keyword)).map(|text| TextureLine::parse(text))
    }

    fn map(&self, keywords: &[&str], model_folder: &Path, textures: &mut Textures) -> Option<Map> {
        let line = self.line(keywords)?;
        if let Some(option) = line.unknown_options.first() {
            textures.notices.push(format!("the texture option `{option:.40}` is unknown, and is passed over"));
        }
        let find = |name| linked::find(&self.folder, name).or_else(|_| linked::find(model_folder, name));
        let found = line.names().filter(|name| !name.is_empty()).map(find).reduce(|first, next| first.or(next))?;
        let path = textures.or_notice(found)?;
        let mut map = Map::from(textures.file(&path)?);
        if line.is_clamped {
            map.sampling.wrap = [glow::CLAMP_TO_EDGE; 2];
        }
        Some(map)
    }
}

/// Spaces may be part of a name or lie between names, so names are split where `.mtl` ends.
fn file_names(line: &str) -> impl Iterator<Item = &str> {
    line.split_inclusive(".mtl ").map(|name| name.trim().trim_matches('"'))
}

/// `bump` names either kind of map. Normals mostly point out of the surface, which is blue, and heights are grey.
fn looks_like_normals(image: &Image) -> bool {
    let mean = image.mean_color(identity);
    mean.z > mean.x.min(mean.y) + 0.1
}
