//! Tells from an expansion on which side of the code generator's thresholds its grammar fell.
//!
//! It reads the text that a token stream prints. A side that no longer shows there counts as never
//! reached, so a change to the generator makes the tests fail rather than cover less.

use crate::grammar::{Alternative, Grammar, Symbol, Token};
use std::collections::BTreeSet;

type Sign = fn(&Expansion<'_>) -> bool;

/// Each side, after the constant that sets its threshold, and how it shows.
const SIDES: &[(&str, Sign)] = &[
    ("MAX_SIZE: under", |e| e.choices().any(|rule| !rule.is_inlined && rule.outlined == 0)),
    ("MAX_SIZE: over", |e| e.choices().any(|rule| !rule.is_inlined && rule.outlined > 0)),
    ("MIN_ARM_SIZE: an arm on each side", |e| {
        e.choices().any(|rule| !rule.is_inlined && (1..rule.arms).contains(&rule.outlined))
    }),
    ("LEAVES: under", |e| e.mostly_leaves().any(|rule| rule.leaves == 1 && !rule.is_inlined)),
    ("LEAVES: within", |e| e.mostly_leaves().any(|rule| rule.is_inlined && rule.outlined > 0)),
    ("LEAVES: over", |e| e.mostly_leaves().any(|rule| rule.leaves > 8 && !rule.is_inlined)),
    ("LEAVES and MAX_SIZE at once", |e| {
        e.mostly_leaves().any(|rule| rule.is_inlined && rule.outlined > rule.arms - rule.leaves)
    }),
    ("MAX_COPIES: under", |e| e.choices().any(|rule| rule.calls == 4 && rule.is_inlined)),
    ("MAX_COPIES: over", |e| {
        e.mostly_leaves().any(|r| (2..=8).contains(&r.leaves) && r.calls > 4 && !r.is_inlined)
    }),
    ("MAX_SYMBOLS: under", |e| e.self_contained().any(|rule| rule.arms == 1 && rule.is_inlined)),
    ("MAX_SYMBOLS: over", |e| e.self_contained().any(|rule| rule.calls == 1 && !rule.is_inlined)),
    ("a shortcut past several exits", |e| e.code.matches(" fn rest_of_rule_").count() > 3),
    ("MAX_GROWTH: under", |e| e.has(" fn rest_of_part_") && !e.has(" fn chain_")),
    ("MAX_GROWTH: over", |e| e.has(" fn chain_") && !e.has("Some (__frame)")),
    ("a shortcut beside a chain", |e| e.has(" fn rest_of_") && e.has(" fn chain_")),
    ("a shortcut that ends above an index", |e| {
        e.has(" fn finish_rule_") && e.source.contains(r#"("[" R"#)
    }),
    ("a chain past a shortcut's exit", |e| e.has(" fn finish_rule_") && e.has(" fn up_chain_")),
    ("a chain with an exit at its first token", |e| e.has(" fn chain_of_")),
    ("MAX_PATTERNS: under", |e| e.has("| __kind ::")),
    ("MAX_PATTERNS: over", |e| e.has("__next if ")),
    ("MAX_INLINE_DEPTH: under", |e| (8..12).contains(&e.depth()) && e.has_parts() == Some(false)),
    ("MAX_INLINE_DEPTH: over", |e| e.depth() > 12 && e.has_parts() == Some(true)),
    ("MAX_INLINED_SEGMENTS: under", |e| e.has("[inline] fn segment_")),
    ("MAX_INLINED_SEGMENTS: over", |e| e.has("[inline (never)] fn segment_")),
    ("MAX_DROP_BYTES_PER_LEVEL: under", |e| e.has("reserve_for_drop (192)")),
    ("MAX_DROP_BYTES_PER_LEVEL: over", |e| e.has("reserve_for_drop (1536)")),
    ("MIN_KEYWORDS: under", |e| {
        e.declares(Token::Name) && e.keywords().count() == 2 && !e.looks_up()
    }),
    ("MIN_KEYWORDS: over", |e| e.keywords().count() == 3 && e.looks_up()),
    ("HASHED_LENGTH: under", |e| e.keywords().any(|word| word.len() == 16 && e.is_hashed(word))),
    ("HASHED_LENGTH: over", |e| e.keywords().any(|word| e.has(&format!("(b{word:?} ,")))),
    ("MAX_PREFIXES: under", |e| e.looks_up()),
    ("MAX_PREFIXES: over", |e| {
        e.declares(Token::Register) && e.looks_up() && !e.is_hashed(r"r1\0")
    }),
    ("MAX_USES_TO_INLINE: under", |e| e.has("inline (always))] fn __scan_")),
    ("MAX_USES_TO_INLINE: over", |e| e.has("inline (never))] fn __scan_")),
    ("MAX_STATES: under", |e| e.serials().any(|(digits, has_code)| digits == 47 && has_code)),
    ("MAX_STATES: over", |e| e.serials().any(|(digits, has_code)| digits == 48 && !has_code)),
    ("STATE_BUDGET: under", |e| e.serials().filter(|(_, has_code)| *has_code).count() > 1),
    ("STATE_BUDGET: over", |e| e.serials().any(|(digits, has_code)| digits < 48 && !has_code)),
    ("MIN_RUN_BYTES: under", |e| e.scanner(Token::Bits).is_some_and(|code| code.contains("loop"))),
    ("MIN_RUN_BYTES: over", |e| e.scanner(Token::Number).is_some_and(|code| code.contains("run_"))),
    ("MAX_STOP_RANGES: under", |e| {
        e.scanner(Token::Quoted).is_some_and(|c| c.contains("run_until"))
    }),
    ("MAX_STOP_RANGES: over", |e| {
        e.scanner(Token::Bracketed).is_some_and(|c| c.contains("run_while"))
    }),
];

pub fn all_sides() -> BTreeSet<&'static str> {
    SIDES.iter().map(|(side, _)| *side).collect()
}

/// `code` is the expansion of `grammar` on either back end.
pub fn sides_reached(grammar: &Grammar, code: &str) -> BTreeSet<&'static str> {
    let mut expansion = Expansion { grammar, source: grammar.to_string(), code, rules: Vec::new() };
    expansion.rules = (0..grammar.rules.len()).filter_map(|id| expansion.rule(id)).collect();
    SIDES.iter().filter(|(_, shows)| shows(&expansion)).map(|(side, _)| *side).collect()
}

struct Expansion<'a> {
    grammar: &'a Grammar,
    source: String,
    code: &'a str,
    rules: Vec<RuleMethod>,
}

/// What the descent back end made of a rule that has no parameter and no operators.
struct RuleMethod {
    arms: usize,
    leaves: usize,
    outlined: usize,
    calls: usize,
    is_inlined: bool,
    has_only_tokens: bool,
}

impl Expansion<'_> {
    fn has(&self, text: &str) -> bool {
        self.code.contains(text)
    }

    fn rule(&self, id: usize) -> Option<RuleMethod> {
        let alternatives = &self.grammar.rules[id].alternatives;
        let (before, _) = self.code.split_once(&format!(" fn rule_r{id} "))?;
        let is_token = |symbol: &Symbol| matches!(symbol, Symbol::Literal(_) | Symbol::Token(_));
        let is_leaf = |each: &&Alternative| matches!(Vec::from_iter(each.symbols())[..], [only] if is_token(only));
        let is_as_written = alternatives.iter().all(|each| each.operator.is_none());
        is_as_written.then(|| RuleMethod {
            arms: alternatives.len(),
            leaves: alternatives.iter().filter(is_leaf).count(),
            // Each is defined once and called once.
            outlined: self.code.matches(&format!("_of_rule_r{id} ")).count() / 2,
            calls: self.code.matches(&format!(". rule_r{id} ")).count(),
            is_inlined: before.ends_with("inline (always))]"),
            has_only_tokens: alternatives.iter().flat_map(Alternative::symbols).all(is_token),
        })
    }

    fn choices(&self) -> impl Iterator<Item = &RuleMethod> {
        self.rules.iter().filter(|rule| rule.arms > 1)
    }

    fn self_contained(&self) -> impl Iterator<Item = &RuleMethod> {
        self.rules.iter().filter(|rule| rule.has_only_tokens)
    }

    fn mostly_leaves(&self) -> impl Iterator<Item = &RuleMethod> {
        self.choices().filter(|rule| 2 * rule.leaves >= rule.arms)
    }

    /// How deep the options and lists of the entry nest.
    fn depth(&self) -> usize {
        fn depth(symbol: &Symbol) -> usize {
            match symbol {
                Symbol::Sequence(symbols) => symbols.iter().map(depth).max().unwrap_or(0),
                Symbol::Optional(item) => 1 + depth(item),
                Symbol::List(list) => 1 + depth(&list.item),
                _ => 0,
            }
        }
        let symbols = self.grammar.rules[0].alternatives.iter().flat_map(Alternative::symbols);
        symbols.map(depth).max().unwrap_or(0)
    }

    /// On the descent back end, whether some group of the entry has a method of its own.
    fn has_parts(&self) -> Option<bool> {
        let mut names = self.code.split(" fn ").filter_map(|function| function.split(' ').next());
        let is_part = |name: &str| name.starts_with("part_") && name.ends_with("_of_r0");
        self.has(" fn rule_r0 ").then(|| names.any(is_part))
    }

    fn declares(&self, token: Token) -> bool {
        self.grammar.tokens.contains(&token)
    }

    fn keywords(&self) -> impl Iterator<Item = &str> {
        BTreeSet::from_iter(self.source.split('"').filter(|text| text.starts_with('k'))).into_iter()
    }

    fn looks_up(&self) -> bool {
        self.has(", words : ")
    }

    fn is_hashed(&self, word: &str) -> bool {
        let mut tables = self.code.split(", words : ").skip(1);
        tables.any(|rest| rest.split(" , kinds").next().is_some_and(|words| words.contains(word)))
    }

    /// The code of a token's own scanner. Named tokens are numbered first, in their order.
    fn scanner(&self, token: Token) -> Option<&str> {
        let id = self.grammar.tokens.iter().position(|each| *each == token)?;
        let (_, rest) = self.code.split_once(&format!(" fn __scan_{id} "))?;
        rest.split(" fn ").next()
    }

    /// The digits of each serial number, and whether it has a scanner.
    fn serials(&self) -> impl Iterator<Item = (usize, bool)> {
        self.grammar.tokens.iter().filter_map(|&token| match token {
            Token::Serial(_, digits) => Some((digits, self.scanner(token).is_some())),
            _ => None,
        })
    }
}
