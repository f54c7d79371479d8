//! First duals, from letting tasks flow freely between packs of the same height.
//!
//! A pack of height h may charge a task of width w the price h (a w / p + (1 - a) / k), for any a in [0, 1],
//! without its tasks paying more than h together. Each task's dual is the least price that it can find, and a is
//! tuned for each band of heights so that processors and places run out together.

use cosched_core::Control;

use crate::model::Model;

/// The ratio between the heights at which neighbouring bands start.
const BAND: f64 = 1.25;

struct Band {
    start: f64,
    share: f64,
    step: f64,
    pull: f64,
}

/// Nearly feasible duals for the kinds, in ticks.
pub(crate) fn fluid_duals(model: &Model, control: &Control) -> Vec<f64> {
    let (lowest, highest) = (model.height(model.levels.len() as u32 - 1) as f64, model.height(0) as f64);
    let starts = std::iter::successors(Some(lowest), |start| Some(start * BAND)).take_while(|&start| start <= highest);
    let binding = model.problem.most_tasks() < model.problem.p() as usize;
    let share = if binding { 0.5 } else { 1.0 };
    let mut bands: Vec<Band> = starts.map(|start| Band { start, share, step: 0.1, pull: 0.0 }).collect();
    let mut best = (0.0, vec![0.0; model.kinds.len()]);
    for _ in (0..if binding { 40 } else { 1 }).take_while(|_| control.interrupted().is_none()) {
        let (duals, pulls) = cheapest_prices(model, &bands);
        let objective = duals.iter().enumerate().map(|(kind, dual)| dual * f64::from(model.demand(kind))).sum();
        if objective > best.0 {
            best = (objective, duals);
        }
        for (band, pull) in bands.iter_mut().zip(pulls) {
            // An unused band follows nothing; a reversal means that the step overshot.
            band.step *= if pull * band.pull < 0.0 { 0.6 } else { 1.0 };
            band.share = (band.share + band.step * if pull == 0.0 { 0.0 } else { pull.signum() }).clamp(0.0, 1.0);
            band.pull = if pull == 0.0 { band.pull } else { pull };
        }
    }
    best.1
}

/// Each kind's least price, and for each band the slope of their sum in its share.
fn cheapest_prices(model: &Model, bands: &[Band]) -> (Vec<f64>, Vec<f64>) {
    let (p, place) = (f64::from(model.problem.p()), 1.0 / model.problem.most_tasks() as f64);
    let mut cheapest = vec![(f64::INFINITY, 0, 0.0); model.kinds.len()];
    let mut first = bands.len() - 1;
    for event in &model.events {
        while bands[first].start > event.time as f64 {
            first -= 1;
        }
        let (width, best) = (f64::from(event.width) / p, &mut cheapest[event.kind as usize]);
        for (index, band) in bands.iter().enumerate().skip(first) {
            let height = band.start.max(event.time as f64);
            if height * width.min(place) >= best.0 {
                break;
            }
            let price = height * (place + band.share * (width - place));
            if price < best.0 {
                *best = (price, index, height * (width - place));
            }
        }
    }
    let mut pulls = vec![0.0; bands.len()];
    for (kind, &(_, band, slope)) in cheapest.iter().enumerate() {
        pulls[band] += slope * f64::from(model.demand(kind));
    }
    (cheapest.into_iter().map(|(price, ..)| price).collect(), pulls)
}
