//! What splits really gained, against what was guessed for them.
//!
//! The same few decisions come up all over the tree, since tall and short tasks hardly affect each other.

use std::collections::BTreeMap;

use super::rules::Candidate;
use crate::model::Quantity;
use crate::tuning::{GAIN_RATIO_RANGE, PROBED_GAIN_NOISE, PROBED_PRIOR_SPLITS, USUAL_GAIN_RATIOS};

/// Splits that are expected to behave alike: their rule, and the pack's rank or the kind.
type Family = (u8, u32);

/// For each side of a family's splits, the sum of the logarithms of real over guessed gain, and their number.
#[derive(Clone, Default)]
pub(crate) struct History(BTreeMap<Family, [(f64, f64); 2]>);

const ANY: u32 = u32::MAX;

fn family(Candidate { split, is_probed, .. }: &Candidate) -> Family {
    let (rule, member) = match &split.quantity {
        Quantity::Packs { .. } => (0, split.at_most),
        Quantity::Copies { kinds, .. } if kinds.len() == 1 => (1, kinds[0]),
        Quantity::Copies { .. } => (2, split.at_most),
        _ => (2, 0),
    };
    (rule + if *is_probed { USUAL_GAIN_RATIOS.len() as u8 } else { 0 }, member)
}

impl History {
    pub fn record(&mut self, candidate: &Candidate, side: usize, real: f64) {
        let noise = if candidate.is_probed { PROBED_GAIN_NOISE } else { 0.0 };
        let ratio = (real.max(0.0) + noise) / (candidate.guessed[side] + noise);
        let (ratio, (rule, member)) = (ratio.clamp(GAIN_RATIO_RANGE.0, GAIN_RATIO_RANGE.1).ln(), family(candidate));
        for family in [(rule, member), (rule, ANY)].into_iter().filter(|_| ratio.is_finite()) {
            let (sum, count) = &mut self.0.entry(family).or_default()[side];
            (*sum, *count) = (*sum + ratio, *count + 1.0);
        }
    }

    /// The guessed gains, corrected by the family's record and, while that is short, by its rule's.
    pub fn correct(&self, candidate: &Candidate) -> [f64; 2] {
        let (rule, member) = family(candidate);
        let (prior, weight) =
            USUAL_GAIN_RATIOS.get(rule as usize).map_or((0.0, PROBED_PRIOR_SPLITS), |usual| (usual.ln(), 1.0));
        [0, 1].map(|side| {
            let blend = |prior: f64, family| {
                self.0.get(&family).map_or(prior, |sides| (weight * prior + sides[side].0) / (weight + sides[side].1))
            };
            candidate.guessed[side] * blend(blend(prior, (rule, ANY)), (rule, member)).exp()
        })
    }
}
