//! Random token sets, against a lexer that tries every prefix with the `regex` crate.

use crate::Built;
use ll1_grammar::diagnostic::Loc;
use ll1_grammar::model::{Grammar, Pattern, Token};
use ll1_runtime::lexer::Lexeme;
use regex::Regex;

/// With the Kelvin sign and a final sigma, which fold to other letters here.
const LETTERS: &[&str] = &["a", "b", "k", "K", "\u{212a}", "σ", "ς", "Σ", "7", "\n", "🦀"];
const CLASSES: &[&str] =
    &["[ab]", "[^a]", ".", "(?s:.)", r"\p{Greek}", r"\s", "(?i:k)", "(?i:[σa])", r"(?-u:\w)"];
const REPEATS: &[&str] = &["*", "+", "?", "{2}", "{0,2}", "{2,}"];

struct Random(fastrand::Rng);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0.usize(..bound)
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    fn text(&mut self, letters: &[&'static str], most: usize) -> String {
        (0..=self.below(most)).map(|_| self.pick(letters)).collect()
    }

    fn regex(&mut self, depth: u32) -> String {
        match self.below(if depth == 0 { 2 } else { 7 }) {
            0 => self.pick(LETTERS).to_owned(),
            1 => self.pick(CLASSES).to_owned(),
            2 | 3 => self.regex(depth - 1) + &self.regex(depth - 1),
            4 => format!("({}|{})", self.regex(depth - 1), self.regex(depth - 1)),
            _ => format!("({}){}", self.regex(depth - 1), self.pick(REPEATS)),
        }
    }
}

struct Rule {
    pattern: Pattern,
    whole: Regex,
    is_lazy: bool,
    is_opening: bool,
}

impl Rule {
    fn random(random: &mut Random, place: usize) -> Self {
        let (is_regex, is_opening) = (random.below(3) > 0, random.below(10) == 0);
        let (is_lazy, ignore_case) = (is_regex && random.below(4) == 0, random.below(3) == 0);
        let text = match (is_regex, is_lazy) {
            (false, _) => random.text(LETTERS, 3),
            (true, false) => random.regex(3),
            (true, true) => {
                format!("{}({})*?{}", random.regex(1), random.regex(1), random.regex(1))
            }
        };
        let whole =
            Regex::new(&format!("^(?{}:{text})$", if ignore_case { "i" } else { "" })).unwrap();
        let loc = Loc { first: place, last: place };
        Self { pattern: Pattern { text, is_regex, ignore_case, loc }, whole, is_lazy, is_opening }
    }

    fn token(&self) -> Token {
        let scanner = self.is_opening.then(Default::default);
        Token { patterns: vec![self.pattern.clone()], scanner, ..Token::default() }
    }

    fn rank(&self) -> impl Ord + use<> {
        let Pattern { is_regex, ignore_case, .. } = self.pattern;
        (!self.is_opening, is_regex, ignore_case && !is_regex)
    }
}

/// The kind and the length of the lexeme that `rest` starts with.
fn first_lexeme(rules: &[Rule], rest: &str) -> (u16, usize) {
    let ends = rest.char_indices().map(|(at, c)| at + c.len_utf8());
    let mut best = (Lexeme::BAD, ends.clone().next().unwrap());
    let mut alive: Vec<(u16, &Rule)> =
        (0..).zip(rules).filter(|r| !r.1.whole.is_match("")).collect();
    for end in ends {
        let matches = |rule: &Rule| rule.whole.is_match(&rest[..end]);
        let winners = alive.iter().copied().filter(|(_, rule)| matches(rule));
        let Some((kind, winner)) = winners.min_by_key(|(_, rule)| rule.rank()) else { continue };
        best = (kind, end);
        alive.retain(|(_, rule)| !(rule.is_lazy && matches(rule)));
        alive.retain(|(_, rule)| !winner.is_opening || rule.is_opening || !rule.pattern.is_regex);
    }
    best
}

#[test]
fn random_token_sets_lex_as_the_regex_crate_says() {
    let mut tokens_seen = 0;
    for seed in 0..200 {
        let random = &mut Random(fastrand::Rng::with_seed(seed));
        let rules: Vec<Rule> = (0..2 + random.below(5)).map(|i| Rule::random(random, i)).collect();
        let tokens = rules.iter().map(Rule::token).collect();
        let built = Built::new(Grammar { tokens, ..Grammar::default() });
        for longest in [6, 6, 6, 12, 12, 30] {
            let letters = [(); 4].map(|()| random.pick(LETTERS));
            let (src, mut at) = (random.text(&letters, longest), 0);
            for lexeme in built.automaton.lexemes(&src) {
                let (kind, length) = first_lexeme(&rules, &src[at..]);
                let expected = Lexeme { kind, start: at, end: at + length, is_missing: false };
                assert_eq!(lexeme, expected, "seed {seed}, text {src:?}");
                at += length;
                tokens_seen += usize::from(kind != Lexeme::BAD);
            }
            assert_eq!(at, src.len());
        }
    }
    assert!(tokens_seen > 1000, "only {tokens_seen} lexemes were tokens");
}
