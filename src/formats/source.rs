//! What is handed to the readers.

const PASTED: &str = "Pasted cells";

/// One file, or pasted text. The name appears in messages and never decides the format.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub(super) name: &'a str,
    pub(super) bytes: &'a [u8],
}

impl<'a> Source<'a> {
    /// A file under its name or path.
    pub fn new(name: &'a str, bytes: &'a [u8]) -> Self {
        Self { name, bytes }
    }

    /// Text from the clipboard.
    pub fn pasted(text: &'a str) -> Self {
        Self::new(PASTED, text.as_bytes())
    }
}

/// A file's name without its folders and extension.
pub(super) fn stem(path: &str) -> &str {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    name.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(name)
}
