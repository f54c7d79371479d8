//! A sparse matrix, by columns. A column's entries lie near each other, so they are also kept in runs of `LANES` rows.

use multiversion::multiversion;

pub(super) const LANES: usize = 8;
pub(super) type Lanes = [f64; LANES];

pub(super) struct Matrix {
    /// Rows with their values.
    entries: Vec<(u32, f32)>,
    runs: Vec<Run>,
    cells: Vec<[f32; LANES]>,
    /// Where each column's runs start, and where the last one's end.
    starts: Vec<u32>,
    /// For each run of rows, the first row that shares a column with it. The nearer, the smaller the factor.
    reaches: Vec<u32>,
    /// The multiplications, of whole runs, in the matrix times its transpose.
    pub crossings: u64,
}

#[derive(Clone, Copy)]
struct Run {
    /// Its first row over `LANES`.
    rows: u32,
    column: u32,
    /// Where its entries end.
    end: u32,
}

#[inline(always)]
fn plus(sum: Lanes, cells: [f32; LANES], factor: f64) -> Lanes {
    std::array::from_fn(|lane| sum[lane] + f64::from(cells[lane]) * factor)
}

impl Matrix {
    pub fn new(rows: usize) -> Self {
        let reaches = (0..rows as u32).step_by(LANES).collect();
        Self { entries: Vec::new(), runs: Vec::new(), cells: Vec::new(), starts: vec![0], reaches, crossings: 0 }
    }

    /// `entries` are rows with their values, by rising row.
    pub fn push(&mut self, entries: &[(u32, f32)]) {
        let (start, column) = (self.entries.len(), self.starts.len() as u32 - 1);
        for run in entries.chunk_by(|first, second| first.0 as usize / LANES == second.0 as usize / LANES) {
            let (index, mut cells) = (run[0].0 as usize / LANES, [0.0; LANES]);
            for &entry in run {
                cells[entry.0 as usize % LANES] = entry.1;
                self.entries.push(entry);
            }
            self.runs.push(Run { rows: index as u32, column, end: self.entries.len() as u32 });
            self.cells.push(cells);
            self.reaches[index] = self.reaches[index].min(entries[0].0);
            self.crossings += (self.entries.len() - start) as u64;
        }
        self.starts.push(self.runs.len() as u32);
    }

    pub fn runs(&self) -> usize {
        self.runs.len()
    }

    pub fn reaches(&self) -> &[u32] {
        &self.reaches
    }

    /// Adds the lower triangle of the matrix times `weights` times its transpose. `origins` has, for each run of rows,
    /// the place of its column 0 in `sums`.
    pub fn add_square(&self, weights: &[f64], origins: &[usize], sums: &mut [Lanes]) {
        add_square(self, weights, origins, sums);
    }

    /// Adds the matrix times `by_column` to `by_row`, which is padded to whole runs.
    pub fn add_times(&self, by_column: &[f64], by_row: &mut [f64]) {
        add_times(self, by_column, by_row.as_chunks_mut().0);
    }

    /// Each column times `by_row`, which is padded likewise.
    pub fn products(&self, by_row: &[f64]) -> Vec<f64> {
        let mut out = vec![0.0; self.starts.len() - 1];
        products(self, by_row.as_chunks().0, &mut out);
        out
    }

    #[inline(always)]
    fn column(&self, column: usize) -> impl Iterator<Item = (&Run, &[f32; LANES])> {
        let span = self.starts[column] as usize..self.starts[column + 1] as usize;
        self.runs[span.clone()].iter().zip(&self.cells[span])
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn add_square(matrix: &Matrix, weights: &[f64], origins: &[usize], sums: &mut [Lanes]) {
    let mut start = 0;
    for (column, &weight) in weights.iter().enumerate() {
        let mut last = start;
        for (run, cells) in matrix.column(column) {
            let (weighted, sums) =
                (cells.map(|cell| f64::from(cell) * weight), &mut sums[origins[run.rows as usize]..]);
            last = run.end as usize;
            for &(row, value) in &matrix.entries[start..last] {
                let sum = &mut sums[row as usize];
                *sum = std::array::from_fn(|lane| sum[lane] + weighted[lane] * f64::from(value));
            }
        }
        start = last;
    }
}

/// All runs are taken in one loop. One loop per column would mostly wait on its mispredicted end.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn add_times(matrix: &Matrix, by_column: &[f64], by_row: &mut [Lanes]) {
    for (run, cells) in matrix.runs.iter().zip(&matrix.cells) {
        let sum = &mut by_row[run.rows as usize];
        *sum = plus(*sum, *cells, by_column[run.column as usize]);
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn products(matrix: &Matrix, by_row: &[Lanes], out: &mut [f64]) {
    for (column, out) in out.iter_mut().enumerate() {
        let mut sum = [0.0; LANES];
        for (run, cells) in matrix.column(column) {
            let factors = by_row[run.rows as usize];
            sum = std::array::from_fn(|lane| sum[lane] + f64::from(cells[lane]) * factors[lane]);
        }
        *out = total(sum);
    }
}

/// In a fixed order, so that every processor gives the same bits.
#[inline(always)]
pub(super) fn total(lanes: Lanes) -> f64 {
    // Without `black_box`, the loop that made `lanes` would be compiled one lane at a time.
    let halves: [f64; LANES / 2] =
        std::hint::black_box(std::array::from_fn(|lane| lanes[lane] + lanes[lane + LANES / 2]));
    (halves[0] + halves[1]) + (halves[2] + halves[3])
}
