//! Diagrams as files. Each writer is told how every part looks, so it can show any step of a construction.

pub mod dot;
pub mod svg;
pub mod tex;
pub mod tikz;

/// A coordinate to one decimal place, with no `.0` or `-0`.
fn number(value: f64) -> String {
    let tenths = (value * 10.0).round() as i64;
    let sign = if tenths < 0 { "-" } else { "" };
    match (tenths.abs() / 10, tenths.abs() % 10) {
        (whole, 0) => format!("{sign}{whole}"),
        (whole, tenth) => format!("{sign}{whole}.{tenth}"),
    }
}
