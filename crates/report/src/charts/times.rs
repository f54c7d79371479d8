//! Running times against k.

use super::{against_k, range, series};
use crate::draw::{Axis, Canvas, Point, Series};
use crate::summary::{Method, Study, mean};

pub fn draw(study: &Study) -> Canvas {
    let line = |method| {
        series(study, method, |k| {
            let rows = study.rows(method, k)?;
            let hollow = method == Method::Reference && rows.iter().any(|row| !row.proven);
            Some(Point { y: mean(rows.iter().map(|row| row.seconds)), hollow, ..Point::default() })
        })
    };
    let lines: Vec<Series> = study.methods().into_iter().map(line).collect();
    let (mut canvas, frame) = against_k(study, "running time", Axis::seconds("Running time, log scale", range(&lines)));
    frame.lines(&mut canvas, &study.ks, &lines, 0.0);
    canvas.legend(&lines.iter().map(Series::key).collect::<Vec<_>>());
    if lines.iter().flat_map(|line| line.points.iter().flatten()).any(|point| point.hollow) {
        canvas.note("A hollow marker includes a run that stopped before it had a proof.");
    }
    canvas
}
