//! How each algorithm's front looks on a plot.

use wattspan::internal::charts::{Ink, Mark, Series};
use wattspan::internal::model::Point;
use wattspan::internal::solvers::Algorithm;

pub fn front_series(algorithm: Algorithm, proven: bool, points: &[Point]) -> Series<'_> {
    let (label, mark, ink) = match algorithm {
        Algorithm::Exact if proven => ("True front", Mark::Fine, Ink::Exact),
        Algorithm::Exact => ("Best front found", Mark::Fine, Ink::Exact),
        Algorithm::Eevbih => ("EEVBIH", Mark::Dot, Ink::Eevbih),
        Algorithm::Milp => ("MILP", Mark::Diamond, Ink::Milp),
    };
    Series { label, points, mark, ink }
}
