//! From a file's bytes to its text.

#[derive(Debug, thiserror::Error)]
#[error("the file is not text")]
pub struct Undecodable;

pub fn text(bytes: &[u8]) -> Result<String, Undecodable> {
    String::from_utf8(bytes.to_vec()).map_err(|_| Undecodable)
}
