//! The sweep file as users write it. `docs/experiments.md` describes each key.

use std::path::PathBuf;

use serde::Deserialize;

use crate::recipe::{Preset, Recipe};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SweepFile {
    #[serde(default, rename = "format_version")]
    _format_version: serde::de::IgnoredAny,
    pub threads: Option<usize>,
    pub certify: Option<bool>,
    pub seeds: Option<Vec<u64>>,
    pub k: Option<Vec<usize>>,
    pub methods: Option<Vec<String>>,
    pub time_limit: Option<f64>,
    pub gap: Option<f64>,
    #[serde(rename = "workload")]
    pub workloads: Vec<WorkloadEntry>,
}

/// Its last five keys replace the file's.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WorkloadEntry {
    pub name: String,
    pub file: Option<PathBuf>,
    pub preset: Option<Preset>,
    pub tasks: Option<usize>,
    pub p: Option<u32>,
    pub recipe: Option<Recipe>,
    pub seeds: Option<Vec<u64>>,
    pub k: Option<Vec<usize>>,
    pub methods: Option<Vec<String>>,
    pub time_limit: Option<f64>,
    pub gap: Option<f64>,
}

impl SweepFile {
    /// A file without a version is of version 1.
    pub fn parse(text: &str) -> Result<Self, String> {
        let table: toml::Table = toml::from_str(text).map_err(|error| error.to_string())?;
        match table.get("format_version") {
            None | Some(toml::Value::Integer(1)) => toml::from_str(text).map_err(|error| error.to_string()),
            Some(version) => {
                Err(format!("its format version is {version}, and this cosched knows only 1: upgrade cosched"))
            }
        }
    }
}
