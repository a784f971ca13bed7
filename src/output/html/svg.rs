//! Inline SVG in pixels, with y downwards. Colours and fonts come from the page's style sheet.

use std::fmt::Write;

use maud::{Markup, html};

pub type Point = (f64, f64);

/// The width of a drawing that spans the page, and of one that shares it with another.
pub const FULL_WIDTH: f64 = 860.0;
pub const HALF_WIDTH: f64 = 420.0;
/// A generous width for one character of a label.
pub const CHARACTER_WIDTH: f64 = 7.0;

/// A coordinate to a tenth of a pixel, and always a number that a browser can draw.
fn px(value: f64) -> f64 {
    if value.is_nan() { 0.0 } else { (10.0 * value.clamp(-1e5, 1e5)).round() / 10.0 + 0.0 }
}

/// `description` is for those who cannot see the drawing.
pub fn drawing((width, height): Point, description: &str, content: Markup) -> Markup {
    html! {
        svg viewBox={ "0 0 " (px(width)) " " (px(height)) } width=(px(width)) role="img"
            aria-label=(description) { (content) }
        "\n"
    }
}

/// Straight lines through the points.
pub fn path(class: &str, points: impl IntoIterator<Item = Point>) -> Markup {
    let mut kept: Vec<Point> = Vec::new();
    for point in points.into_iter().map(|(x, y)| (px(x), px(y))) {
        match kept.as_mut_slice() {
            [.., last] if *last == point => {}
            [.., before, last] if before.1 == last.1 && last.1 == point.1 => *last = point,
            _ => kept.push(point),
        }
    }
    let mut data = String::new();
    for (x, y) in kept {
        let _ = write!(data, "{}{x},{y}", if data.is_empty() { 'M' } else { ' ' });
    }
    html! { path class=(class) d=(data) {} }
}

/// A closed outline.
pub fn polygon(class: &str, corners: impl IntoIterator<Item = Point>) -> Markup {
    let corners: Vec<_> =
        corners.into_iter().map(|(x, y)| format!("{},{}", px(x), px(y))).collect();
    html! { polygon class=(class) points=(corners.join(" ")) {} }
}

/// By two opposite corners.
pub fn rectangle(class: &str, from: Point, to: Point) -> Markup {
    polygon(class, [from, (to.0, from.1), to, (from.0, to.1)])
}

pub fn circle(class: &str, (x, y): Point, radius: f64) -> Markup {
    html! { circle class=(class) cx=(px(x)) cy=(px(y)) r=(radius) {} }
}

/// Starts at the point, unless its class is `middle` or `end`, and is centred on it vertically.
pub fn text(class: &str, (x, y): Point, words: &str) -> Markup {
    let class = Some(class).filter(|class| !class.is_empty());
    html! { text class=[class] x=(px(x)) y=(px(y + 4.0)) { (words) } }
}

/// Centred on the point, and read upwards.
pub fn upright_text(class: &str, (x, y): Point, words: &str) -> Markup {
    html! {
        text class={ "middle " (class) } transform={ "translate(" (px(x)) " " (px(y)) ") rotate(-90)" }
            { (words) }
    }
}
