//! Reads from the grammar which tokens are brackets, so that an error can say where one opened.
//!
//! Tokens are paired in the rules as written. A rewrite moves the rest of an alternative into other
//! nonterminals, so those that cannot end without a closing token count as closers too.

use crate::flat::{Flat, Op, Production};
use crate::model::{Grammar, TokenId};
use crate::parse_tables::ParseTables;
use crate::shortest::deriving;
use crate::token_set::TokenSet;
use crate::vectors::{CollectVec, distinct};
use ll1_runtime::tables::{Kind, Symbol};

/// How many nonterminals are searched for the end of one alternative.
const FUEL: u32 = 32;

/// For each token, and for the end of input, the symbols of the parser that close it.
pub(crate) fn closers(grammar: &Grammar, tables: &ParseTables) -> Vec<Vec<Symbol>> {
    let written = Written { grammar, flat: &tables.written.flat };
    let mut partners = vec![TokenSet::default(); grammar.tokens.len() + 1];
    for production in written.flat.productions() {
        written.pair(&ops(production), &mut partners);
    }

    let flat = &tables.parser().flat;
    let mut callees = vec![Vec::new(); partners.len()];
    let mut searched: Vec<(&TokenSet, Vec<bool>)> = Vec::new();
    for production in flat.productions() {
        let mut later = Vec::new();
        for step in production.symbols().rev() {
            later.extend(step.callee());
            if let Op::Token(opener) = step.op
                && !partners[opener.0].is_empty()
            {
                let tokens = &partners[opener.0];
                let known = searched.iter().position(|(set, _)| *set == tokens);
                searched.extend(known.is_none().then(|| (tokens, can_avoid(flat, tokens))));
                let (_, can_avoid) = &searched[known.unwrap_or(searched.len() - 1)];
                callees[opener.0].extend(later.iter().map(|id| id.0).filter(|&id| !can_avoid[id]));
            }
        }
    }
    let symbols = |(tokens, callees): (&TokenSet, Vec<usize>)| {
        let callees = distinct(callees, |id| *id).into_iter();
        let tokens = tokens.iter().map(|id| Symbol::Terminal(id.0 as Kind));
        tokens.chain(callees.map(|id| Symbol::Nonterminal(id as u16))).collect_vec()
    };
    partners.iter().zip(callees).map(symbols).collect_vec()
}

/// For each nonterminal, whether it has a sentence with none of `tokens` in it.
fn can_avoid(flat: &Flat, tokens: &TokenSet) -> Vec<bool> {
    let is_one = |op| matches!(op, Op::Token(token) if tokens.contains(token));
    deriving(flat, &|production| !production.symbols().any(|step| is_one(step.op)), &|_, _| true)
}

fn ops(production: &Production) -> Vec<Op> {
    production.symbols().map(|step| step.op).collect_vec()
}

fn mirror(text: &str) -> Option<char> {
    text.chars().rev().find_map(|character| match character {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        '<' => Some('>'),
        '"' | '\'' | '`' => Some(character),
        _ => None,
    })
}

struct Written<'a> {
    grammar: &'a Grammar,
    flat: &'a Flat,
}

impl Written<'_> {
    /// Adds the pairs that one production has. In `while … do … end`, only `while` opens.
    fn pair(&self, symbols: &[Op], partners: &mut [TokenSet]) {
        let first = symbols.iter().position(|&op| self.is_keyword(op)).unwrap_or(symbols.len());
        let count = symbols[first..].iter().take_while(|&&op| self.is_keyword(op)).count();
        for (place, &op) in symbols.iter().enumerate() {
            let (Op::Token(opener), Some(text)) = (op, self.text(op)) else { continue };
            let rest = &symbols[place + 1..];
            let closers = match mirror(text) {
                Some(mirror) => self.mirror_images(rest, mirror),
                None if (first..first + count).contains(&place) => self.closing_keyword(rest),
                None => None,
            };
            partners[opener.0].add_all(&closers.unwrap_or_default());
        }
    }

    /// The next literal with `mirror` in it, or else those in which a later part always ends.
    fn mirror_images(&self, rest: &[Op], mirror: char) -> Option<TokenSet> {
        let has_it = |op| self.text(op).is_some_and(|text| text.contains(mirror));
        let mut places = rest.iter().find(|&&op| has_it(op)).into_iter().chain(rest);
        let last = |symbols: &[Op]| symbols.last().copied();
        places.find_map(|&op| {
            let endings = self.endings(op, &last, &mut { FUEL })?;
            let all_have_it = endings.iter().all(|token| has_it(Op::Token(token)));
            all_have_it.then_some(endings)
        })
    }

    /// The one keyword in which `rest` ends, if that has more in it than tokens.
    fn closing_keyword(&self, rest: &[Op]) -> Option<TokenSet> {
        rest.iter().find(|op| matches!(op, Op::Call(_)))?;
        // In `"{%" "end" "if" "%}"`, it is `end`.
        let last = |symbols: &[Op]| {
            let literals = symbols.iter().rev().take_while(|&&op| self.text(op).is_some());
            literals.filter(|&&op| self.is_keyword(op)).last().or(symbols.last()).copied()
        };
        let endings = self.endings(last(rest)?, &last, &mut { FUEL })?;
        let [only] = endings.iter().collect_vec()[..] else { return None };
        self.is_keyword(Op::Token(only)).then_some(endings)
    }

    /// The tokens in which `op` ends, where `last` says in which symbol a production does.
    fn endings(
        &self,
        op: Op,
        last: &dyn Fn(&[Op]) -> Option<Op>,
        fuel: &mut u32,
    ) -> Option<TokenSet> {
        let id = match op {
            Op::Token(token) => return Some([token].into_iter().collect()),
            Op::Call(id) => id,
            _ => return None,
        };
        *fuel = fuel.checked_sub(1)?;
        let mut endings = TokenSet::default();
        for production in &self.flat.nonterminals[id].productions {
            let last_symbol = last(&ops(production))?;
            if last_symbol != op {
                endings.add_all(&self.endings(last_symbol, last, fuel)?);
            }
        }
        Some(endings)
    }

    /// That of a token with one spelling, whether it has a name or not.
    fn text(&self, op: Op) -> Option<&str> {
        let Op::Token(TokenId(index)) = op else { return None };
        self.grammar.tokens.get(index)?.literal()
    }

    fn is_keyword(&self, op: Op) -> bool {
        self.text(op).is_some_and(|text| text.chars().any(char::is_alphanumeric))
    }
}
