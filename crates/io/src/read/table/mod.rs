//! Tables of timings, from text or from a sheet: find the header, plan the columns, read the rows.

mod body;
pub mod columns;
mod filter;
pub mod header;
mod long;
mod plan;
mod preamble;
mod wide;

use super::Delimiter;
use super::error::{Place, Result, refuse};
use super::formats::hyperfine;
use super::limits::MAX_AREA;
use super::load::Reading;
use super::text::row::Row;
use header::Found;

/// Where rows come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Text(Delimiter),
    Sheet,
    /// JSON objects, numbered from 1.
    Records,
}

impl Origin {
    pub fn row(self, line: usize) -> Place {
        match self {
            Self::Text(_) => Place::Line(line),
            Self::Sheet => Place::Row(line),
            Self::Records => Place::Record(line),
        }
    }

    fn cell(self, line: usize, column: usize) -> Place {
        if self == Self::Sheet { Place::Cell(line, column) } else { self.row(line) }
    }

    fn delimiter(self) -> Option<Delimiter> {
        if let Self::Text(delimiter) = self { Some(delimiter) } else { None }
    }

    fn is_aligned(self) -> bool {
        self == Self::Text(Delimiter::Spaces)
    }
}

/// Reads the table whose header was `found` among `rows`.
pub fn read<'a>(found: Found<'a>, rows: impl Iterator<Item = Result<Row<'a>>>, reading: &mut Reading) -> Result<()> {
    let Found { header, above, body_start, origin, plan, .. } = found;
    let rows = rows.skip(body_start);
    reading.account.delimiter = origin.delimiter();
    if reading.options.procs_column.is_none() && hyperfine::is_header(&header) {
        return hyperfine::read_table(&header, rows, origin, reading);
    }
    let mut plan = plan.map_err(|error| error.at(origin.row(header.line)))?;
    let hint = preamble::read(&above, &header, &mut plan, origin, reading)?;
    let mut body = body::Body::new(&header, plan, origin, hint, reading);
    for (row, count) in rows.zip(1..) {
        let row = row?;
        if count * header.cells.len() > MAX_AREA {
            refuse!("the table spans more than {MAX_AREA} cells, which is the limit");
        }
        let place = origin.row(row.line);
        body.read(row).map_err(|error| error.at(place))?;
    }
    body.finish()
}
