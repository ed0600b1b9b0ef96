//! Knows the shaders and notes of every release by their hashes, and so tells them from a learner's edits.

/// For each release a line `# COMMIT`, then `HASH PATH` for each file that it added or changed.
/// `.ci/record-release` writes it.
#[derive(Clone, Copy)]
pub struct Releases(pub &'static str);

impl Default for Releases {
    fn default() -> Self {
        Self(include_str!("released.txt"))
    }
}

impl Releases {
    pub fn holds(self, path: &str, bytes: &[u8]) -> bool {
        let hash = git_hash(&with_unix_line_ends(bytes));
        self.0.lines().any(|line| line.split_once(' ') == Some((&hash, path)))
    }

    /// Whether `init` has always written this file, so that a folder without it has lost it.
    pub fn first_had(self, path: &str) -> bool {
        let mut first = self.0.lines().skip(1).take_while(|line| !line.starts_with('#'));
        first.any(|line| line.split_once(' ').is_some_and(|(_, listed)| listed == path))
    }
}

/// A Windows checkout or editor changes the line ends, and that is no edit.
pub fn is_same_text(one: &[u8], other: &[u8]) -> bool {
    one == other || with_unix_line_ends(one) == with_unix_line_ends(other)
}

fn with_unix_line_ends(bytes: &[u8]) -> Vec<u8> {
    // A picture is not UTF-8, and stays as it is.
    str::from_utf8(bytes).map_or_else(|_| bytes.to_vec(), |text| text.replace("\r\n", "\n").into_bytes())
}

/// As `git hash-object` gives it.
pub fn git_hash(bytes: &[u8]) -> String {
    let mut hash = sha1_smol::Sha1::from(format!("blob {}\0", bytes.len()));
    hash.update(bytes);
    hash.digest().to_string()
}
