//! `render --show`

use std::path::Path;
use std::str::FromStr;

use anyhow::{Result, bail};

use crate::host::debug::{Probes, VariableAt, paint};
use crate::host::inspect::texels::Texels;
use crate::host::lookup::UsageError;
use crate::host::player::{Player, Shot};
use crate::kit::{Files, Origin};

#[derive(Clone)]
pub struct ShowWish {
    file: String,
    line: usize,
    name: String,
}

impl FromStr for ShowWish {
    type Err = &'static str;

    /// From the right, since a path may have a colon.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parts = || {
            let (rest, name) = text.rsplit_once(':')?;
            let (file, line) = rest.rsplit_once(':')?;
            Some(Self { file: file.to_owned(), line: line.trim().parse().ok()?, name: name.trim().to_owned() })
        };
        parts().ok_or("write it as FILE:LINE:NAME, such as phong.glsl:12:diffuse")
    }
}

impl ShowWish {
    pub fn paint(&self, files: &Files, player: &mut Player, shot: Shot) -> Result<Texels> {
        let variable = VariableAt { origin: self.origin(files, player)?, line: self.line, name: self.name.clone() };
        match paint(&mut Probes::default(), player, shot, &variable)? {
            Some(texels) => Ok(texels),
            None => bail!(UsageError(format!(
                "no fragment shader of this frame has a value `{}` at {}:{}. `playground debug` lists those that a pixel has",
                self.name, self.file, self.line
            ))),
        }
    }

    /// The file may be given as messages give it, by any other path to it, or by the end of its name.
    fn origin(&self, files: &Files, player: &Player) -> Result<Origin> {
        let (all, wanted) = (player.library().origins(), Path::new(&self.file));
        let real = |path: &Path| path.canonicalize().ok();
        let is_same_file =
            |it: &&Origin| real(wanted).is_some() && files.disk_path(it).as_deref().and_then(real) == real(wanted);
        let by_ending: Vec<&Origin> = all.iter().filter(|it| Path::new(&it.short_name()).ends_with(wanted)).collect();
        match all.iter().find(is_same_file).or(by_ending.first().copied().filter(|_| by_ending.len() == 1)) {
            Some(origin) => Ok(origin.clone()),
            None => {
                let names: Vec<String> = all.iter().map(|origin| files.display_name(origin)).collect();
                bail!(UsageError(format!(
                    "{} does not name one shader of this demo. Choose from:\n  {}",
                    self.file,
                    names.join("\n  ")
                )))
            }
        }
    }
}
