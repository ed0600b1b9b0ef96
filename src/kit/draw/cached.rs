use anyhow::Result;

/// A value that is made again whenever its key changes, such as a framebuffer keyed by its size.
pub struct Cached<K, T>(Option<(K, T)>);

impl<K, T> Default for Cached<K, T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: PartialEq, T> Cached<K, T> {
    pub fn get(&mut self, key: K, make: impl FnOnce() -> Result<T>) -> Result<&mut T> {
        // The stale value goes first, so that two large targets never exist at once.
        let kept = self.0.take().filter(|(old, _)| *old == key);
        let entry = match kept {
            Some(entry) => entry,
            None => (key, make()?),
        };
        Ok(&mut self.0.insert(entry).1)
    }

    /// The value from the last `get`.
    pub fn last(&self) -> Option<&T> {
        self.0.as_ref().map(|(_, value)| value)
    }
}
