//! Lays a rule out in lines, in either notation.

use crate::text::{pad, width};

/// A rule that is wider gets a line for each alternative.
const LINE: usize = 88;
/// A longer head pushes its own arrow to the right, rather than every arrow.
const WIDEST_HEAD: usize = 16;

/// How wide to make every head, so that the arrows line up.
pub fn head_column<'a>(heads: impl Iterator<Item = &'a str>) -> usize {
    heads.map(width).filter(|&cells| cells <= WIDEST_HEAD).max().unwrap_or(0)
}

/// `head`, `arrow` and the alternatives, on one line if they fit and none needs one of its own.
pub fn rule_lines(
    head: &str,
    column: usize,
    arrow: &str,
    sides: &[String],
    is_tall: bool,
) -> Vec<String> {
    let lead = format!("{} {arrow}", pad(head, column));
    let line = format!("{lead} {}", sides.join(" | "));
    if width(&line) <= LINE && !is_tall {
        return vec![line];
    }
    let bar = format!("{:>1$}", "|", width(&lead));
    let leads = [&lead].into_iter().chain(std::iter::repeat(&bar));
    leads.zip(sides).map(|(lead, side)| format!("{lead} {side}")).collect()
}
