//! Thins a series as it comes, without losing its peaks or troughs.

use super::svg::Point;

/// Cuts a span of x into slices, and keeps the first, lowest, highest and last point of each.
#[derive(Clone, Debug)]
pub struct Trace {
    slice_width: f64,
    points: Vec<Point>,
    /// The number of the latest slice, and its four points, each with its turn in that slice.
    open: Option<(f64, [(usize, Point); 4])>,
}

impl Trace {
    pub fn new(span: f64, slices: usize) -> Self {
        Self { slice_width: span.abs() / slices as f64, points: Vec::new(), open: None }
    }

    /// Points come in order of x, rising or falling.
    pub fn push(&mut self, point: Point) {
        let slice = (point.0 / self.slice_width).floor();
        match &mut self.open {
            Some((open, [_, lowest, highest, last])) if *open == slice => {
                *last = (last.0 + 1, point);
                *lowest = if point.1 < lowest.1.1 { *last } else { *lowest };
                *highest = if point.1 > highest.1.1 { *last } else { *highest };
            }
            _ => {
                self.close();
                self.open = Some((slice, [(0, point); 4]));
            }
        }
    }

    pub fn points(&self) -> Vec<Point> {
        let mut ended = self.clone();
        ended.close();
        ended.points.dedup();
        ended.points
    }

    fn close(&mut self) {
        if let Some((_, mut kept)) = self.open.take() {
            kept.sort_by_key(|(turn, _)| *turn);
            self.points.extend(kept.map(|(_, point)| point));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn thinned(points: impl Iterator<Item = Point>, span: f64) -> Vec<Point> {
        let mut trace = Trace::new(span, 10);
        points.for_each(|point| trace.push(point));
        trace.points()
    }

    #[test]
    fn one_spike_and_one_dip_survive_in_either_direction() {
        let point =
            |x: i32| (f64::from(x), f64::from(9 * i32::from(x == 777) - i32::from(x == 731)));
        let rising = thinned((0..10_000).map(point), 1e4);
        assert!(rising.len() <= 40 && rising.is_sorted_by(|a, b| a.0 < b.0));
        assert_eq!(rising[..4], [(0.0, 0.0), (731.0, -1.0), (777.0, 9.0), (999.0, 0.0)]);
        let falling = thinned((0..10_000).rev().map(point), -1e4);
        assert!(falling.iter().eq(rising.iter().rev()));
    }

    #[test]
    fn a_short_series_is_kept_whole() {
        let points = [(0.0, 1.0), (1.0, 3.0), (1.0, 2.0), (2.0, 2.0), (2.0, 4.0), (5.0, 0.0)];
        assert_eq!(thinned(points.into_iter(), 5.0), points);
    }
}
