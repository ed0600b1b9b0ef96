//! A cube map as six files, which a directive names all at once: `sky_{}.png`.

use std::path::{Path, PathBuf};

/// In GL's order.
const NAMES: [[&str; 6]; 5] = [
    ["px", "nx", "py", "ny", "pz", "nz"],
    ["posx", "negx", "posy", "negy", "posz", "negz"],
    ["e", "w", "u", "d", "n", "s"],
    ["east", "west", "up", "down", "north", "south"],
    ["right", "left", "top", "bottom", "front", "back"],
];

/// The set that has the most files. Whether it has them all is checked with the other media.
pub fn find(pattern: &Path) -> Result<Box<[PathBuf; 6]>, String> {
    let sets = NAMES.map(|names| names.map(|name| PathBuf::from(pattern.to_string_lossy().replace("{}", name))));
    let found = |set: &[PathBuf; 6]| set.iter().filter(|face| face.is_file()).count();
    sets.into_iter().filter(|set| found(set) > 0).max_by_key(found).map(Box::new).ok_or_else(|| {
        let names = NAMES.map(|names| names.join(" ")).join("; or ");
        format!("there are no files {}, where {{}} is {names}", pattern.display())
    })
}
