//! What each column of a table is for.

use super::columns::Headings;
use super::{long, wide};
use crate::read::error::{Result, listed, quoted, refuse};
use crate::read::text::row::Row;
use crate::read::{Columns, Layout, ReadOptions, Unit, clean};

/// A column of times, with whatever its heading says about them.
#[derive(Clone, Debug, Default)]
pub struct TimeColumn {
    pub column: usize,
    pub unit: Option<Unit>,
    pub procs: Option<u32>,
    pub task: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub layout: Layout,
    /// The columns that together name a row's task.
    pub names: Vec<usize>,
    pub procs: Option<usize>,
    pub times: Vec<TimeColumn>,
    /// The column of each row's unit.
    pub unit: Option<usize>,
    /// The column that says which quantity a row holds.
    pub metric: Option<usize>,
    pub state: Option<usize>,
    pub job_id: Option<usize>,
    /// Columns that may name tasks, in a table that seems to have only one. `true` if numbers could be names too.
    pub suspects: Vec<(usize, bool)>,
    /// Rows may be quantities (time, speedup) of one task, not tasks.
    pub has_quantity_rows: bool,
    /// The header starts with `task,procs,time`.
    pub is_plain: bool,
    pub is_sacct: bool,
    pub notes: Vec<String>,
}

impl Plan {
    pub fn new(headings: &Headings, options: &ReadOptions) -> Result<Self> {
        let procs = || match headings.procs(options)? {
            Some(column) => Ok(column),
            None => refuse!(
                "none of the headings {} names the processor counts; pass --procs-column and --time-column, each \
                 a heading or a position, or --layout row-per-task if the headings are the counts",
                listed(headings.row.filled())
            ),
        };
        let has_flag = options.procs_column.is_some() || options.time_column.is_some();
        let layout = options.layout.unwrap_or_else(|| {
            let has_times = options.time_column.is_some() || long::has_times(headings);
            if !has_flag && wide::has_counts(headings, options) {
                Layout::RowPerTask
            } else if has_times || !headings.names(options).is_ok_and(|names| names.is_empty()) {
                Layout::RowPerMeasurement
            } else {
                Layout::RowPerCount
            }
        });
        let mut plan = Self {
            layout,
            names: Vec::new(),
            procs: None,
            times: Vec::new(),
            unit: headings.keyed("unit units timeunit einheit"),
            metric: headings.keyed("metric quantity"),
            state: headings.keyed("state status jobstate").or(headings.keyed("exitcode exitstatus returncode")),
            job_id: None,
            suspects: Vec::new(),
            has_quantity_rows: false,
            is_plain: clean::HEADER.split(',').enumerate().all(|(column, text)| headings.row.text(column) == text),
            is_sacct: false,
            notes: Vec::new(),
        };
        match layout {
            Layout::RowPerMeasurement => long::plan(&mut plan, procs()?, headings, options)?,
            Layout::RowPerCount => wide::plan_per_count(&mut plan, procs()?, headings, options)?,
            Layout::RowPerTask => wide::plan_per_task(&mut plan, headings, options)?,
        }
        plan.metric.take_if(|metric| plan.names.contains(metric));
        let input = headings.keyed("size problemsize input dataset class").filter(|&column| !plan.uses(column));
        if let Some(column) = input.filter(|_| layout == Layout::RowPerMeasurement && options.task_column.is_none()) {
            let heading = quoted(headings.row.text(column));
            plan.notes
                .push(format!("did not read the column {heading}; if it tells tasks apart, add it: --task-column A,B"));
        }
        if let Some(both) = plan.names.iter().chain(&plan.procs).find(|&&column| plan.is_time(column)) {
            refuse!("the column {} cannot hold the times and something else", quoted(headings.row.text(*both)));
        }
        Ok(plan)
    }

    fn is_time(&self, column: usize) -> bool {
        self.times.binary_search_by_key(&column, |time| time.column).is_ok()
    }

    pub fn uses(&self, column: usize) -> bool {
        let singles = [self.procs, self.unit, self.metric, self.state, self.job_id];
        self.names.contains(&column) || singles.contains(&Some(column)) || self.is_time(column)
    }

    /// The plan in words.
    pub fn describe(&self, header: &Row) -> Columns {
        let columns = |columns: &[usize]| match columns {
            [column] if header.text(*column).is_empty() => format!("column {}", column + 1),
            [column] => format!("column {}", quoted(header.text(*column))),
            _ => format!("columns {}", listed(columns.iter().map(|&column| header.text(column)))),
        };
        let headings = || "the headings".to_owned();
        let ignored = (0..header.width()).filter(|&column| !self.uses(column)).map(|column| header.text(column));
        Columns {
            task: match self.layout {
                Layout::RowPerCount => headings(),
                _ if self.names.is_empty() => "the file's name".to_owned(),
                _ => columns(&self.names),
            },
            procs: self.procs.map_or_else(headings, |column| columns(&[column])),
            time: columns(&self.times.iter().map(|time| time.column).collect::<Vec<_>>()),
            ignored: ignored.filter(|text| !text.is_empty()).map(str::to_owned).collect(),
        }
    }
}
