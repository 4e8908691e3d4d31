//! Gives rules, variants and literals names that the macro can make Rust of.

use heck::ToUpperCamelCase;
use ll1_frontend::resolve::variant_name;
use ll1_grammar::model::{Expr, ExprKind, GENERATED_TYPES, Grammar, TokenId};
use std::collections::{HashMap, HashSet};

/// A variant is named after no more symbols than this, and then numbered.
const MAX_NAME_SYMBOLS: usize = 4;

pub struct Names<'a> {
    grammar: &'a Grammar,
    pub rules: Vec<String>,
    /// The literals that need a `token` declaration, as too many would have one `TokenKind` name.
    pub declared: Vec<(TokenId, String)>,
}

impl<'a> Names<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let tokens = grammar.tokens.iter().filter_map(|token| token.name.as_ref());
        let lexical = tokens.chain(grammar.fragments.iter().map(|fragment| &fragment.name));
        let reserved = GENERATED_TYPES.into_iter().chain(["Self"]);
        let mut taken = Taken::new(reserved.chain(lexical.map(|name| &*name.text)));
        let wanted: Vec<String> = grammar.rules.iter().map(|r| type_name(&r.name.text)).collect();
        // The groups of `S` get the types `S1`, `S2` and so on.
        let grouping = grammar.rules.iter().zip(&wanted).filter(|(rule, _)| {
            rule.alternatives.iter().flat_map(|alternative| alternative.symbols()).any(has_choice)
        });
        let stems: HashSet<String> = grouping.map(|(_, name)| name.to_lowercase()).collect();
        let rules = wanted.iter().map(|name| {
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            let is_group = stem != name && stems.contains(&stem.to_lowercase());
            taken.claim(&if is_group { format!("{name}Rule") } else { name.clone() }, "Rule")
        });
        let rules = rules.collect();
        Self { grammar, rules, declared: crowded_literals(grammar, &mut taken) }
    }

    /// For each of a rule's or group's alternatives, the `=> Name` that it needs, if any.
    pub fn variants(&self, sides: &[Vec<&Expr>]) -> Vec<Option<String>> {
        let sides: Vec<Vec<&Expr>> = sides
            .iter()
            .map(|side| side.iter().copied().filter(|symbol| !symbol.is_guard()).collect())
            .collect();
        let after = |side: &[&Expr], count: usize| -> String {
            let name: String = side.iter().take(count).map(|symbol| self.after(symbol)).collect();
            if side.is_empty() { "Empty".to_owned() } else { name }
        };
        let defaults: Vec<String> = sides.iter().map(|side| after(side, 1)).collect();
        let clashes = repeated(&defaults);
        let mut taken =
            Taken::new(defaults.iter().map(String::as_str).filter(|d| !clashes.contains(d)));
        taken.claim("Self", "");
        let mut variants = vec![None; sides.len()];
        for (index, default) in defaults.iter().enumerate() {
            if clashes.contains(default.as_str()) {
                let rivals: Vec<_> =
                    sides.iter().zip(&defaults).filter(|r| r.1 == default).map(|r| r.0).collect();
                let is_telling = |&count: &usize| {
                    let name = after(&sides[index], count);
                    rivals.iter().filter(|rival| after(rival, count) == name).take(2).count() == 1
                };
                let name = match &sides[index][..] {
                    [first, second, ..]
                        if !is_token(first) && is_token(second) && is_telling(&2) =>
                    {
                        self.after(second)
                    }
                    side => after(side, (2..=MAX_NAME_SYMBOLS).find(is_telling).unwrap_or(1)),
                };
                variants[index] = Some(taken.claim(&name, ""));
            }
        }
        variants
    }

    /// What the macro calls a variant that starts with `symbol`.
    fn after(&self, symbol: &Expr) -> String {
        match &symbol.kind {
            ExprKind::Rule(id, _) => self.rules[id.0].to_upper_camel_case(),
            ExprKind::Literal(id) | ExprKind::Token(id) => {
                self.grammar.tokens[*id].variant.clone().unwrap_or_default()
            }
            _ => symbol
                .children()
                .into_iter()
                .find(|inner| !inner.is_guard())
                .map_or("Empty".to_owned(), |first| self.after(first)),
        }
    }
}

/// Names that differ only in case or underscores count as one, as their other forms may be.
struct Taken(HashSet<String>);

impl Taken {
    fn new<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        Self(names.map(Self::key).collect())
    }

    fn key(name: &str) -> String {
        name.replace('_', "").to_lowercase()
    }

    /// `name`, or failing that, it with `suffix` and then with a number.
    fn claim(&mut self, name: &str, suffix: &str) -> String {
        let mut candidate = name.to_owned();
        for number in 1.. {
            if self.0.insert(Self::key(&candidate)) {
                break;
            }
            let number = if number == 1 { String::new() } else { number.to_string() };
            candidate = format!("{name}{suffix}{number}");
        }
        candidate
    }
}

/// `E'` is `EPrime`, `E''` is `EPrime2`, `A₁` is `A1`, and `<type name>` is `TypeName`.
fn type_name(name: &str) -> String {
    let name: String = name.chars().map(plain_digit).collect();
    let stem = name.trim_end_matches('\'');
    let spelt = match name.len() - stem.len() {
        0 | 1 => name.replace('\'', " Prime "),
        primes => format!("{} Prime {primes}", stem.replace('\'', " Prime ")),
    };
    let word = |word: &str| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    let is_kept = |c: char| c.is_alphabetic() || c.is_ascii_digit();
    let name: String = spelt.split(|c| !is_kept(c)).map(word).collect();
    if name.starts_with(char::is_alphabetic) { name } else { format!("Rule{name}") }
}

/// The digit that `c` is a subscript or superscript of, or else `c`.
fn plain_digit(c: char) -> char {
    let mut digits = "₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip(('0'..='9').cycle());
    digits.find(|&(small, _)| small == c).map_or(c, |(_, digit)| digit)
}

/// The macro has a plain name and a suffixed one for the literals that share a name.
fn crowded_literals(grammar: &Grammar, taken: &mut Taken) -> Vec<(TokenId, String)> {
    let mut uses = HashMap::from([("Self".to_owned(), 1)]);
    let mut declared = Vec::new();
    for (index, token) in grammar.tokens.iter().enumerate().filter(|(_, t)| t.name.is_none()) {
        let Some(name) = token.variant.as_ref().and(token.literal()).map(variant_name) else {
            continue;
        };
        if *uses.entry(name.clone()).and_modify(|uses| *uses += 1).or_insert(1) > 2 {
            declared.push((TokenId(index), taken.claim(&format!("{name}Token"), "")));
        }
    }
    declared
}

fn repeated(names: &[String]) -> HashSet<&str> {
    let mut seen = HashSet::new();
    names.iter().map(String::as_str).filter(|name| !seen.insert(*name)).collect()
}

fn is_token(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Literal(_) | ExprKind::Token(_))
}

fn has_choice(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Choice(_)) || expr.children().into_iter().any(has_choice)
}
