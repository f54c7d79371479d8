//! An input's bytes, read within the size limit.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::error::{ReadError, Result};
use super::limits::MAX_BYTES;

/// The bytes of one input and the name that messages give it.
#[derive(Clone, Debug)]
pub struct Source {
    pub(super) name: String,
    pub(super) bytes: Vec<u8>,
}

impl Source {
    /// Reads a file, a named pipe or a device, up to the size limit.
    pub fn from_path(path: &Path) -> Result<Self> {
        let name = path.to_string_lossy();
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        check_size(&name, file.metadata().map_or(0, |metadata| metadata.len()))?;
        Self::from_reader(&name, file)
    }

    /// Reads a stream to its end, up to the size limit.
    pub fn from_reader(name: &str, reader: impl Read) -> Result<Self> {
        let mut bytes = Vec::new();
        let mut limited = reader.take(MAX_BYTES);
        limited.read_to_end(&mut bytes).map_err(|error| unreadable(name, &error))?;
        // One more byte in `bytes` would double its capacity.
        let beyond = std::io::copy(&mut limited.into_inner().take(1), &mut std::io::sink());
        check_size(name, bytes.len() as u64 + beyond.map_err(|error| unreadable(name, &error))?)?;
        Ok(Self::from_bytes(name, bytes))
    }

    /// Takes bytes that are already in memory.
    pub fn from_bytes(name: &str, bytes: Vec<u8>) -> Self {
        Self { name: name.to_owned(), bytes }
    }

    /// The name that messages give it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its content, undecoded.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(super) fn check_size(&self) -> Result<()> {
        check_size(&self.name, self.bytes.len() as u64)
    }

    /// The name of a task that the file does not name.
    pub(super) fn stem(&self) -> &str {
        Path::new(&self.name).file_stem().and_then(|stem| stem.to_str()).unwrap_or("task")
    }
}

fn check_size(name: &str, size: u64) -> Result<()> {
    if size > MAX_BYTES {
        return Err(ReadError::new(format!("is larger than {} MiB, which is the limit", MAX_BYTES >> 20)).in_file(name));
    }
    Ok(())
}

fn unreadable(name: &str, error: &std::io::Error) -> ReadError {
    ReadError::new(format!("cannot be read: {error}")).in_file(name)
}
