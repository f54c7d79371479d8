//! The splits that the interior method's solutions offer, each with a rough guess of its gains.

use std::cmp::Reverse;

use cosched_core::Time;

use super::areas::{self, Stretch};
use crate::model::{Model, Quantity, Tread};
use crate::tuning::{HEIGHTS_PER_PACK, ROUGHLY_WHOLE, TREADS_FOR_SETS};

pub(super) struct Offer {
    pub quantity: Quantity,
    pub value: f64,
    /// For the side that lowers the value, and for the side that raises it.
    pub rough: [f64; 2],
}

fn is_split(value: f64, whole: f64) -> bool {
    (value - value.round()).abs() > whole
}

/// A quarter for a value halfway between two whole numbers, and nothing for a whole one.
fn evenness(value: f64) -> f64 {
    value.fract() * (1.0 - value.fract())
}

/// The number of packs above a few heights between each two whole numbers.
pub(super) fn by_packs(treads: &[Tread]) -> Vec<Offer> {
    let (treads, mut offers) = (&treads[1..], Vec::new());
    let stretches: Vec<_> =
        treads.iter().map(|tread| Stretch { packs: tread.packs, depth: tread.depth() as f64 }).collect();
    let offer = |(place, rough): (usize, [f64; 2])| {
        let (height, value) = (treads[place].middle, treads[place].packs);
        is_split(value, ROUGHLY_WHOLE.0).then_some(Offer { quantity: Quantity::Packs { height }, value, rough })
    };
    for run in areas::runs(&stretches, ROUGHLY_WHOLE.0) {
        let mut own: Vec<Offer> = run.into_iter().filter_map(offer).collect();
        let score = |offer: &Offer| offer.rough[0] * offer.rough[1] * evenness(offer.value).sqrt();
        own.sort_by(|first, second| score(second).total_cmp(&score(first)));
        offers.extend(own.into_iter().take(HEIGHTS_PER_PACK));
    }
    offers
}

fn width(model: &Model, kind: usize, tread: &Tread) -> Option<u32> {
    model.profile(kind).within(Time(tread.above)).map(|step| step.procs)
}

/// The copies of `kinds` above `tread`, where they are `width` wide. Wide tasks and deep treads promise most.
fn copies(kinds: impl Iterator<Item = u32> + Clone, width: u32, tread: &Tread) -> Option<Offer> {
    let value: f64 = kinds.clone().map(|kind| tread.copies[kind as usize]).sum();
    let rough = (evenness(value) * tread.depth() as f64 * tread.above as f64 * f64::from(width)).sqrt();
    let quantity = || Quantity::Copies { kinds: kinds.collect(), height: tread.middle };
    is_split(value, ROUGHLY_WHOLE.1).then(|| Offer { quantity: quantity(), value, rough: [rough; 2] })
}

/// Each kind, at the tread that splits it most.
pub(super) fn by_kinds(model: &Model, treads: &[Tread]) -> Vec<Offer> {
    let of_kind = |kind: usize| {
        let weight = |tread: &&Tread| evenness(tread.copies[kind]) * tread.depth() as f64;
        let split = treads.iter().filter(|tread| is_split(tread.copies[kind], ROUGHLY_WHOLE.1));
        let tread = split.max_by(|first, second| weight(first).total_cmp(&weight(second)))?;
        copies(std::iter::once(kind as u32), width(model, kind, tread)?, tread)
    };
    (0..model.kinds.len()).filter_map(of_kind).collect()
}

/// All kinds of one width, or of up to that width, between two packs. Deciding a single task gains nothing where a
/// look-alike can take its place.
pub(super) fn by_widths(model: &Model, treads: &[Tread]) -> Vec<Offer> {
    let mut between: Vec<&Tread> =
        treads[1..].iter().filter(|tread| tread.below > 0 && !is_split(tread.packs, ROUGHLY_WHOLE.2)).collect();
    between.sort_by_key(|tread| Reverse(tread.depth()));
    let mut offers = Vec::new();
    for tread in between.into_iter().take(TREADS_FOR_SETS) {
        let fitting = (0..model.kinds.len()).filter_map(|kind| Some((width(model, kind, tread)?, kind as u32)));
        let (mut widths, mut end): (Vec<(u32, u32)>, _) = (fitting.collect(), 0);
        widths.sort_unstable();
        for class in widths.chunk_by(|first, second| first.0 == second.0) {
            end += class.len();
            let sets = [(class.len() > 1).then_some(class), (end > class.len()).then(|| &widths[..end])];
            offers.extend(
                sets.into_iter()
                    .flatten()
                    .filter_map(|set| copies(set.iter().map(|member| member.1), class[0].0, tread)),
            );
        }
    }
    offers
}
