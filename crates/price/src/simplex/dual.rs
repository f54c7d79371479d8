//! The dual simplex with steepest edges, for after rows were added.

use super::inverse::dot;
use super::{FEASIBILITY, NONBASIC, SMALLEST_PIVOT, Simplex, product};

impl<T: Clone> Simplex<T> {
    /// Pivots out negative values, as far as it can. Negative reduced costs count as zero meanwhile.
    pub(super) fn restore(&mut self) {
        let mut norms = self.inverse.row_norms();
        let (mut direction, mut row, mut slopes) = (Vec::new(), Vec::new(), Vec::new());
        self.weights.fill(0.0);
        for turn in 0..100 + 20 * self.limits.len() {
            let negative =
                self.values.iter().zip(&norms).enumerate().filter(|(_, (value, _))| **value < -10.0 * FEASIBILITY);
            let scores = negative.map(|(place, (value, norm))| (place, value * value / norm));
            let Some((place, _)) = scores.max_by(|first, second| first.1.total_cmp(&second.1)) else { break };
            if turn % 16 == 15 && self.control.interrupted().is_some() {
                break;
            }
            self.inverse.row(place, &mut row);
            let Some((entering, step)) = self.dual_ratio(&row, &mut slopes) else { break };
            for &(column, slope) in &slopes {
                self.reduced[column] += step * slope;
            }
            self.reduced[self.basis[place]] = step;
            self.inverse.times_column(self.column(entering), &mut direction);
            let overlaps = self.inverse.times_dense(&row);
            row.resize(self.inverse.stride, 0.0);
            let (norm, scale) = (dot(&row, &row), 1.0 / direction[place]);
            for ((known, change), overlap) in norms.iter_mut().zip(&direction).zip(overlaps) {
                let ratio = change * scale;
                *known = (*known + ratio * (ratio * norm - 2.0 * overlap)).max(1e-4);
            }
            norms[place] = norm * scale * scale;
            self.inverse.pivot(place, &direction, None);
            self.exchange(entering, place, &direction, self.values[place] * scale);
        }
        self.refresh();
    }

    /// The column whose reduced cost reaches zero first, by Harris's test, and the step to there.
    fn dual_ratio(&self, row: &[f64], slopes: &mut Vec<(usize, f64)>) -> Option<(usize, f64)> {
        slopes.clear();
        let mut reach = f64::INFINITY;
        for column in (0..self.tags.len()).filter(|&column| self.places[column] == NONBASIC) {
            let slope = product(self.column(column), row);
            if slope != 0.0 {
                slopes.push((column, slope));
                if slope < -SMALLEST_PIVOT {
                    reach = reach.min((self.reduced[column].max(0.0) + self.tolerance) / -slope);
                }
            }
        }
        let near =
            slopes.iter().filter(|&&(column, slope)| slope < -SMALLEST_PIVOT && self.reduced[column] <= reach * -slope);
        let &(column, slope) = near.min_by(|first, second| first.1.total_cmp(&second.1))?;
        Some((column, self.reduced[column].max(0.0) / -slope))
    }
}
