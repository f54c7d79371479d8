//! Reads the rows under a header.

mod measure;

use std::borrow::Cow;

use cosched_core::Seconds;

use super::plan::Plan;
use super::preamble::Hint;
use super::{Origin, filter, preamble};
use crate::read::error::{ReadError, Result, quoted, refuse};
use crate::read::load::Reading;
use crate::read::text::aligned;
use crate::read::text::row::{Kind, Row};
use crate::read::values::times::{Days, Marks};
use crate::read::{Decimal, Layout, Unit, unguard_cell};

pub struct Body<'a, 'r> {
    header: &'a Row<'a>,
    plan: Plan,
    origin: Origin,
    hint: Hint,
    reading: &'a mut Reading<'r>,
    marks: Marks,
    /// The runs whose time is another if the decimal mark turns out to be a comma.
    if_comma: Vec<(usize, Seconds)>,
    /// The name on the last row of data.
    last_name: Option<String>,
    /// What the suspect columns hold on the first row of data.
    first_values: Option<Vec<String>>,
    /// The line of a title between rows of data that would be misread as part of the same table.
    title: Option<usize>,
    /// The number of runs so far, the sum of their counts and the sum of their times.
    sums: (usize, u64, u128),
    days: Days,
    /// Some time was a bare number that nothing gave a unit.
    has_unitless: bool,
}

impl<'a, 'r> Body<'a, 'r> {
    pub fn new(header: &'a Row<'a>, plan: Plan, origin: Origin, hint: Hint, reading: &'a mut Reading<'r>) -> Self {
        Self {
            header,
            plan,
            origin,
            hint,
            reading,
            marks: Marks::default(),
            if_comma: Vec::new(),
            last_name: None,
            first_values: None,
            title: None,
            sums: (0, 0, 0),
            days: Days::default(),
            has_unitless: false,
        }
    }

    pub fn read(&mut self, mut row: Row) -> Result<()> {
        if row.is_rule() {
            return Ok(());
        }
        if let Some(reason) = self.sift(&mut row)? {
            self.reading.account.leave_out(&reason, Some(row.line));
            return Ok(());
        }
        if let Some(line) = self.title {
            let title = self.origin.row(line);
            refuse!("the table goes on under a title at {title}; give each table a file of its own");
        }
        self.check_suspects(&row)?;
        self.measure(&row)
    }

    /// Why the row is left out, if it is.
    fn sift(&mut self, row: &mut Row) -> Result<Option<Cow<'static, str>>> {
        if row.is_comment() {
            if !self.is_plain_measurement(row) {
                self.hint = self.hint.or_else(|| preamble::hint(row, self.origin));
                return Ok(Some("comments".into()));
            }
            self.reading.note("read rows that start with # as tasks, since they are whole measurements");
        }
        if row.repeats(self.header) || (self.origin.is_aligned() && aligned::phrases(row).repeats(self.header)) {
            return Ok(Some("repeated headers".into()));
        }
        if self.sums.0 == 0 && filter::is_units(row) {
            for time in &mut self.plan.times {
                time.unit = filter::unit_in(row.text(time.column)).or(time.unit);
            }
            return Ok(Some("rows of units".into()));
        }
        if filter::is_prose(row, self.header, self.origin) {
            let is_other = self.plan.layout == Layout::RowPerTask && preamble::announces_other_quantity(row);
            if is_other || (self.sums.0 > 0 && self.plan.names.is_empty()) {
                self.title = Some(row.line);
            }
            self.hint = self.hint.or_else(|| preamble::hint(row, self.origin));
            return Ok(Some("rows of text without a time".into()));
        }
        if self.origin.is_aligned() {
            aligned::fit(row, self.header)?;
        }
        filter::check_shape(row, self.header, &self.plan, self.origin)?;
        if let Some(reason) = filter::job_part(row, &self.plan)? {
            return Ok(Some(reason.into()));
        }
        if let Some(reason) = filter::failure(row, self.header, &self.plan) {
            let name = self.written_name(row);
            self.reading.runs.mention(&name);
            // The rows below that leave the name out still belong to this task.
            self.remember(&name);
            return Ok(Some(reason));
        }
        Ok(self.is_summary(row).then_some("rows of totals".into()))
    }

    /// The name in the row's own cells, which may be empty.
    fn written_name<'c>(&self, row: &'c Row) -> Cow<'c, str> {
        let is_text = matches!(self.origin, Origin::Text(_));
        let part = |&column: &usize| if is_text { unguard_cell(row.text(column)) } else { row.text(column) };
        match &self.plan.names[..] {
            [column] => part(column).into(),
            columns => columns.iter().map(part).collect::<Vec<_>>().join(" ").trim().to_owned().into(),
        }
    }

    fn remember(&mut self, name: &str) {
        if !name.is_empty() {
            name.clone_into(self.last_name.get_or_insert_default());
        }
    }

    /// The row's task. An empty name under another is a merged cell, except in a form that programs write.
    fn name<'c>(&mut self, row: &'c Row) -> Result<Cow<'c, str>> {
        let Some(&column) = self.plan.names.first() else { return Ok(self.reading.own_name.to_owned().into()) };
        let name = self.written_name(row);
        if row.kind(column) == Kind::Cut {
            refuse!("sacct cut the name {} short, so jobs could be mixed up; run it with --parsable2", quoted(&name));
        }
        if self.plan.layout == Layout::RowPerTask && !name.is_empty() && name == self.header.text(column) {
            refuse!("{} starts a second table, or the table has no header; give each table a file", quoted(&name));
        }
        let is_incomplete = self.plan.names.iter().any(|&column| row.text(column).is_empty());
        if !is_incomplete {
            self.remember(&name);
            return Ok(name);
        }
        let may_carry = name.is_empty() && !self.is_plain_text() && !self.plan.is_sacct && !row.follows_gap;
        let Some(above) = self.last_name.clone().filter(|_| may_carry) else { refuse!("the row has no task name") };
        self.reading.note("gave rows without a task name the name above them");
        Ok(above.into())
    }

    fn check_suspects(&mut self, row: &Row) -> Result<()> {
        let suspects = &self.plan.suspects;
        let values = || suspects.iter().map(|&(column, _)| row.text(column).to_owned()).collect();
        for (&(column, takes_numbers), first) in suspects.iter().zip(self.first_values.get_or_insert_with(values)) {
            let value = row.text(column);
            if first.is_empty() {
                value.clone_into(first);
            }
            if value != first && !value.is_empty() && (takes_numbers || value.contains(char::is_alphabetic)) {
                refuse!(
                    "column {} ({}) holds both {} and {}; pass --task-column {0} if these are tasks, or \
                     --task-column none if the file is one task",
                    column + 1,
                    quoted(self.header.text(column)),
                    quoted(first),
                    quoted(value),
                );
            }
        }
        Ok(())
    }

    pub fn finish(self) -> Result<()> {
        let Self { reading, plan, .. } = self;
        if let Some((unit, place)) = self.hint.filter(|_| self.has_unitless) {
            let cause =
                format!("this mentions the unit {unit}, but the times state none; pass --unit {unit} or --unit s");
            return Err(ReadError::new(cause).at(place));
        }
        self.days.check()?;
        let decimal = self.marks.settle(self.origin.delimiter())?;
        if decimal == Some(Decimal::Comma) {
            self.if_comma.into_iter().for_each(|(position, time)| reading.runs.correct(position, time));
        }
        let account = &mut reading.account;
        if plan.is_sacct && matches!(self.origin, Origin::Text(_)) {
            account.format = "sacct";
        }
        let default = reading.options.unit.unwrap_or(Unit::Seconds);
        let mut units = plan.times.iter().map(|time| time.unit.unwrap_or(default));
        account.unit = units.next().filter(|&first| units.all(|unit| unit == first) && plan.unit.is_none());
        account.decimal = reading.options.decimal.or(decimal);
        account.layout = Some(plan.layout);
        account.columns = plan.describe(self.header);
        reading.notes.extend(plan.notes);
        Ok(())
    }
}
