//! What a split on N(h), the number of packs at least h high, may gain.
//!
//! The cost is the integral of N. So each side's gain is guessed as the area between N and the whole number that it is
//! pushed to.

/// A stretch of heights over which N stays the same.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub packs: f64,
    pub depth: f64,
}

/// For each run of `stretches` between two whole numbers: their places, with the areas of a split halfway down each.
///
/// The stretches go from the highest down. A number that is less than `whole` short of a whole one counts as that.
pub(super) fn runs(stretches: &[Stretch], whole: f64) -> impl Iterator<Item = Vec<(usize, [f64; 2])>> {
    let floor = move |stretch: &Stretch| (stretch.packs + whole).floor();
    let area = |stretches: &[Stretch], target: f64| -> f64 {
        stretches.iter().map(|stretch| (stretch.packs - target).abs() * stretch.depth).sum()
    };
    let mut start = 0;
    stretches.chunk_by(move |first, second| floor(first) == floor(second)).map(move |run| {
        let (first, below) = (start, floor(&run[0]));
        start += run.len();
        let areas = |index: usize| {
            let side = |others, target| area(others, target) + area(&run[index..=index], target) / 2.0;
            (first + index, [side(&run[..index], below), side(&run[index + 1..], below + 1.0)])
        };
        (0..run.len()).map(areas).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_side_pushes_only_its_own_part_of_a_run() {
        let stretches = [(0.25, 8.0), (0.5, 4.0), (1.75, 16.0)].map(|(packs, depth)| Stretch { packs, depth });
        let expected = [vec![(0, [1.0, 5.0]), (1, [3.0, 1.0])], vec![(2, [6.0, 2.0])]];
        assert_eq!(runs(&stretches, 0.01).collect::<Vec<_>>(), expected);
    }
}
