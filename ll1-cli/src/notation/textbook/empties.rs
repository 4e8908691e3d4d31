//! The spellings of the empty string, and which of the doubtful ones a file means.

use super::rule::{Rule, pieces};
use super::scan::{Kind, Piece};
use crate::notation::options::Options;
use ll1_grammar::diagnostic::Diagnostic;
use std::collections::{BTreeMap, HashSet};

/// These are empty wherever they stand. The last is `e` in a word processor's symbol font.
pub const ANYWHERE: [&str; 16] =
    ["ε", "ϵ", "ɛ", "Ɛ", "𝜀", "𝜖", "𝛆", "𝛜", "𝜺", "𝝐", "𝝴", "ℇ", "ԑ", "%empty", "", "\u{f065}"];
/// The rest are empty only as a whole alternative: `λ x . E` has a terminal `λ`.
const SURE: [&str; 15] = [
    "λ", "Λ", "𝜆", "∈", "∊", "є", "Є", "ℰ", "\u{f0ce}", "\u{f06c}", "epsilon", "Epsilon",
    "EPSILON", "eps", "EPS",
];
/// These are more often empty than terminals. `Î` is `∈` without its symbol font.
const LIKELY: [&str; 9] = ["€", "Î", "#", "lambda", "Lambda", "LAMBDA", "empty", "Empty", "EMPTY"];
/// These are more often terminals, in either case. So is any other sign that is not in ASCII.
const POSSIBLE: &str = "e ^ & @ _ $ ~ ? ø φ ϕ ξ э ε null nul nil none nothing";
/// These are empty in brackets, as in `<empty>` and `(empty string)`.
const IN_WORDS: [&str; 7] =
    ["empty", "empty string", "empty word", "epsilon", "lambda", "nothing", "null"];

pub fn is_likely(piece: &Piece) -> bool {
    let text = piece.text.as_str();
    is_bare(piece) && (ANYWHERE.contains(&text) || SURE.contains(&text) || text == "€")
}

/// The texts that are the empty string in this file, if they are a whole alternative.
pub fn when_alone(
    rules: &mut [Rule],
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> HashSet<String> {
    let heads: HashSet<String> = rules.iter().map(|rule| rule.head.text.clone()).collect();
    rules.iter_mut().for_each(|rule| respell_words(rule, &heads));
    let mut empties: HashSet<String> = SURE.map(String::from).into();
    empties.extend(options.empties.iter().cloned());
    let sides = || rules.iter().flat_map(Rule::alternatives);
    let has_sure = sides().any(|side| match side {
        [only] => {
            is_bare(only) && (ANYWHERE.contains(&&*only.text) || empties.contains(&only.text))
        }
        side => side.is_empty(),
    });
    let crowded = sides().filter(|side| side.len() > 1).flatten().map(|p| &*p.text).collect();
    let used = pieces(rules).map(|piece| &*piece.text).collect();
    let context = Context { has_sure, crowded, used };

    let mut lone = BTreeMap::<&str, Vec<&Piece>>::new();
    for rule in rules.iter() {
        let sides = rule.alternatives().filter(|side| side.len() == 1).flatten();
        lone.entry(&rule.head.text).or_default().extend(sides.filter(|piece| is_bare(piece)));
    }
    let mut seen: HashSet<&str> =
        heads.iter().chain(&options.empties).map(String::as_str).collect();
    for siblings in lone.values() {
        let has_signs = siblings.iter().filter(|piece| piece.kind == Kind::Sign).count() > 1;
        for piece in siblings.iter().filter(|piece| seen.insert(&piece.text)) {
            let Guess { is_empty, is_sure } =
                context.guess(piece, has_signs && piece.kind == Kind::Sign);
            empties.extend(is_empty.then(|| piece.text.clone()));
            warnings.extend((!is_sure).then(|| guess_warning(piece, is_empty)));
        }
    }
    empties
}

/// What the rest of the file says about a symbol that is a whole alternative.
struct Context<'a> {
    /// Whether some alternative is empty beyond doubt.
    has_sure: bool,
    /// The texts that stand beside others somewhere, and all texts.
    crowded: HashSet<&'a str>,
    used: HashSet<&'a str>,
}

struct Guess {
    is_empty: bool,
    is_sure: bool,
}

impl Context<'_> {
    /// `is_operator` if its rule is a choice of signs.
    fn guess(&self, piece: &Piece, is_operator: bool) -> Guess {
        let (text, is_sign) = (piece.text.as_str(), piece.kind == Kind::Sign);
        let has = |texts: &[&str]| texts.iter().any(|text| self.used.contains(text));
        let is_terminal = self.has_sure || self.crowded.contains(text);
        let small = text.to_lowercase();
        let is_possible = POSSIBLE.split(' ').any(|possible| possible == small) && text != "E"
            || small.starts_with("epsi")
            || is_sign && !text.is_ascii();
        let (is_empty, is_sure) = match text {
            "€" if has(&["£", "¥"]) || self.crowded.contains(text) => (false, false),
            "€" => (true, !(is_operator && has(&["$"]))),
            "∈" | "∊" => (true, !(is_operator && has(&["=", "<", "⊂", "⊆", "∉"]))),
            // These need no guess.
            _ if SURE.contains(&text) || ANYWHERE.contains(&text) => (false, true),
            _ if LIKELY.contains(&text) => (!is_terminal && !is_operator, is_terminal && is_sign),
            "e" if has(&["d", "f"]) => (false, true),
            _ if small.starts_with('n') && has(&["true", "TRUE", "True"]) => (false, true),
            _ => (false, !is_possible || is_terminal || is_operator),
        };
        Guess { is_empty, is_sure }
    }
}

fn guess_warning(Piece { text, loc, .. }: &Piece, is_empty: bool) -> Diagnostic {
    let reading = if is_empty { "the empty string" } else { "a terminal" };
    Diagnostic::warning(*loc, format!("`{text}` is read as {reading}"))
        .help(format!("pass --empty '{text}' if it is the empty string, or --terminal '{text}'"))
}

/// Puts `ε` for an alternative such as `<empty>`, `(empty)` or `empty string`.
fn respell_words(rule: &mut Rule, heads: &HashSet<String>) {
    for side in rule.body.split_mut(|piece| piece.kind == Kind::Bar) {
        let words = match &*side {
            [open, words @ .., close] if open.is_sign("(") && close.is_sign(")") => words,
            [only] if only.kind != Kind::Angled => continue,
            words => words,
        };
        let texts: Vec<&str> = words.iter().map(|word| &*word.text).collect();
        let is_free = |word: &Piece| word.is_name() && !heads.contains(&word.text);
        if words.iter().all(is_free) && IN_WORDS.contains(&&*texts.join(" ").to_lowercase()) {
            side.iter_mut()
                .for_each(|piece| (piece.kind, piece.text) = (Kind::Word, String::new()));
        }
    }
}

fn is_bare(piece: &Piece) -> bool {
    matches!(piece.kind, Kind::Word | Kind::Sign)
}
