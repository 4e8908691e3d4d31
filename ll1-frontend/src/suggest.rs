//! Finds the name that a misspelt word was most likely meant to be.

use ll1_grammar::vectors::CollectVec;

/// Longer words get no suggestion, which bounds the cost of one comparison.
const MAX_LENGTH: usize = 64;

/// The candidate nearest to `word`, if one is near enough to be a slip of the fingers.
///
/// A difference of letter case alone is nearest of all. On a tie the earlier candidate wins.
pub fn did_you_mean<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let folded = fold(word);
    if folded.len() > MAX_LENGTH {
        return None;
    }
    // Every short word is near every other, so one edit is allowed for each three characters.
    let mut too_far = folded.len() / 3 + 1;
    let mut best = None;
    for candidate in candidates {
        if candidate == word || candidate.chars().count().abs_diff(folded.len()) >= too_far {
            continue;
        }
        if let Some(edits) = edits_below(too_far, &folded, &fold(candidate)) {
            (best, too_far) = (Some(candidate), edits);
        }
    }
    best
}

fn fold(word: &str) -> Vec<char> {
    word.to_lowercase().chars().collect_vec()
}

/// How many insertions, deletions, replacements and swaps of neighbours turn `a` into `b`, if
/// fewer than `limit` do.
fn edits_below(limit: usize, a: &[char], b: &[char]) -> Option<usize> {
    let mut older = vec![0; b.len() + 1];
    let mut previous = (0..=b.len()).collect_vec();
    for i in 0..a.len() {
        let mut row = vec![i + 1; b.len() + 1];
        for j in 0..b.len() {
            let replace = previous[j] + usize::from(a[i] != b[j]);
            row[j + 1] = replace.min(previous[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                row[j + 1] = row[j + 1].min(older[j - 1] + 1);
            }
        }
        if row.iter().all(|&edits| edits >= limit) {
            return None;
        }
        older = std::mem::replace(&mut previous, row);
    }
    Some(previous[b.len()]).filter(|&edits| edits < limit)
}

#[cfg(test)]
mod tests {
    use super::did_you_mean;

    #[test]
    fn finds_each_kind_of_slip() {
        for slip in ["Exp", "Exprs", "Expt", "Epxr", "EXPR"] {
            assert_eq!(did_you_mean(slip, ["Term", "Expr"]), Some("Expr"), "{slip}");
        }
    }

    #[test]
    fn prefers_the_nearest_and_then_the_first() {
        assert_eq!(did_you_mean("value", ["values", "Value"]), Some("Value"));
        assert_eq!(did_you_mean("Item", ["Item1", "Item2"]), Some("Item1"));
    }

    #[test]
    fn stays_silent_when_nothing_is_near() {
        assert_eq!(did_you_mean("A", ["B"]), None);
        assert_eq!(did_you_mean("Number", ["Name", "Number"]), None);
        assert_eq!(did_you_mean("", ["a"]), None);
    }
}
