//! Makes the model from a yacc file's declarations and productions.

use super::parse::{File, Production};
use super::precedence::{self, Level, Levels};
use super::scan::{Kind, Token};
use crate::notation::limits;
use crate::notation::model::{Builder, Read, branch, pattern};
use crate::notation::options::Notation;
use ll1_grammar::diagnostic::{Diagnostic, Loc};
use ll1_grammar::graph::reachable;
use ll1_grammar::model::{Expr, ExprKind, Name, RuleId, TokenId};
use std::collections::{HashMap, HashSet};

/// What tells two symbols apart: whether it is a name, and its text.
type Key<'a> = (bool, &'a str);

pub fn read(file: &File<'_>) -> Result<Read, Diagnostic> {
    let symbols = Symbols::new(file)?;
    let mut rules = vec![Vec::new(); symbols.rules.len()];
    limits::SYMBOLS.check_all(file.productions.iter().map(|production| production.loc))?;
    for production in &file.productions {
        rules[symbols.rules[production.head.text.as_str()].0].push(production);
    }
    let mut warnings = Vec::from_iter(drop_recovery(&mut rules, &symbols));
    warnings.extend(symbols.undeclared(file));

    let is_followed = followed(&rules, &symbols);
    let mut inner_end = None;
    let texts = symbols.quoted.iter().map(|&text| text.to_owned()).collect();
    let mut terminals =
        Terminals { symbols: &symbols, builder: Builder::default(), named: HashMap::new(), texts };
    let mut count = 0;
    for (index, productions) in rules.iter().enumerate() {
        for Production { head, symbols: written, loc, .. } in productions {
            count += written.len();
            limits::SYMBOLS.check(count, *loc)?;
            let kept = if is_followed[index] { written } else { symbols.before_end(written) };
            inner_end = inner_end.or(kept.iter().find(|symbol| symbols.is_end(symbol)));
            let exprs = kept.iter().map(|symbol| terminals.expr(symbol));
            let side = branch(exprs.collect::<Result<_, _>>()?, *loc);
            let name = Name { text: head.text.clone(), loc: head.loc };
            terminals.builder.rule(RuleId(index), name, vec![side])?;
        }
    }
    warnings.extend(inner_end.map(|Token { text, loc, .. }| {
        Diagnostic::warning(
            *loc,
            format!("`{text}` is the end of input, but is read as a terminal"),
        )
        .note("a grammar here can ask for the end only where nothing else can follow")
        .help("move it to the end of the start rule, or leave this alternative out")
    }));
    terminals.builder.skip(if symbols.quoted.contains("\n") { r"[ \t\r]+" } else { r"\s+" });
    let grammar = terminals.builder.grammar;
    let levels = rules.iter().map(|rule| rule.iter().map(|side| symbols.levels(side)).collect());
    let precedence = precedence::operators(&grammar, &levels.collect::<Vec<_>>());
    Ok(Read { notation: Notation::Yacc, grammar, precedence, warnings })
}

/// An alternative with `error` adds no sentence. A rule that has no other keeps it, as a terminal.
fn drop_recovery(rules: &mut [Vec<&Production<'_>>], symbols: &Symbols<'_>) -> Option<Diagnostic> {
    let is_error = |symbol: &&Token| symbols.key(symbol) == (true, "error");
    let recovers = |side: &&Production<'_>| side.symbols.iter().any(is_error);
    let mut dropped = Vec::new();
    for rule in rules.iter_mut().filter(|_| !symbols.rules.contains_key("error")) {
        if !rule.iter().all(recovers) {
            dropped.extend(rule.extract_if(.., |side| recovers(side)).map(|side| side.loc));
        }
    }
    let warning =
        Diagnostic::warning(*dropped.iter().min()?, "alternatives with `error` are left out");
    Some(warning.note("they are yacc's way to recover from errors, and ll1 recovers without them"))
}

/// For each rule, whether anything but the end of input can come after it.
fn followed(rules: &[Vec<&Production<'_>>], symbols: &Symbols<'_>) -> Vec<bool> {
    let (mut inner, mut endings) = (Vec::new(), vec![Vec::new(); rules.len()]);
    for (head, sides) in rules.iter().enumerate() {
        for (last, before) in
            sides.iter().filter_map(|s| symbols.before_end(&s.symbols).split_last())
        {
            inner.extend(before.iter().filter_map(|symbol| Some(symbols.rule(symbol)?.0)));
            endings[head].extend(symbols.rule(last).map(|id| id.0));
        }
    }
    reachable(&endings, inner)
}

/// What the file says about each symbol.
struct Symbols<'a> {
    /// The start rule is the first.
    rules: HashMap<&'a str, RuleId>,
    /// From a token's string to its name, and back.
    names: HashMap<&'a str, &'a str>,
    strings: HashMap<&'a str, &'a str>,
    levels: HashMap<Key<'a>, Level>,
    /// The texts that rules have in quotes, and that stand for no name.
    quoted: HashSet<&'a str>,
    /// The name of the end of input.
    end: &'a str,
}

impl<'a> Symbols<'a> {
    fn new(file: &File<'a>) -> Result<Self, Diagnostic> {
        let heads = || file.productions.iter().map(|production| production.head);
        let Some(start) = file.start.or(heads().next()) else {
            return Err(Diagnostic::error(Loc::default(), "there is no rule in this yacc file"));
        };
        if heads().all(|head| head.text != start.text) {
            return Err(Diagnostic::error(start.loc, format!("`{}` has no rule", start.text)));
        }
        let mut rules = HashMap::new();
        for head in [start].into_iter().chain(heads()) {
            let next = RuleId(rules.len());
            rules.entry(head.text.as_str()).or_insert(next);
        }
        let named = file.tokens.iter().filter(|(name, _)| name.kind == Kind::Name);
        let pairs = named.filter_map(|&(name, string)| Some((&*string?.text, &*name.text)));
        let names: HashMap<_, _> = pairs.collect();
        let strings = names.iter().map(|(&string, &name)| (name, string)).collect();
        let end = file.end.map_or("YYEOF", |name| &name.text);
        let mut symbols =
            Self { rules, names, strings, levels: HashMap::new(), quoted: HashSet::new(), end };
        for ((fixity, members), number) in file.levels.iter().zip(1..) {
            for member in members {
                symbols.levels.insert(symbols.key(member), Level { number, fixity: *fixity });
            }
        }
        let keys = file.productions.iter().flat_map(|side| &side.symbols).map(|s| symbols.key(s));
        symbols.quoted = keys.filter(|key| !key.0).map(|key| key.1).collect();
        Ok(symbols)
    }

    fn key<'t>(&self, symbol: &'t Token) -> Key<'t>
    where
        'a: 't,
    {
        match (symbol.kind, self.names.get(symbol.text.as_str())) {
            (Kind::String, Some(name)) => (true, name),
            (kind, _) => (kind == Kind::Name, &symbol.text),
        }
    }

    fn rule(&self, symbol: &Token) -> Option<RuleId> {
        self.rules.get(symbol.text.as_str()).copied().filter(|_| symbol.kind == Kind::Name)
    }

    fn is_end(&self, symbol: &Token) -> bool {
        self.key(symbol) == (true, self.end) && self.rule(symbol).is_none()
    }

    /// `side` without the end of input, if it ends in that.
    fn before_end<'s, 't>(&self, side: &'s [&'t Token]) -> &'s [&'t Token] {
        side.split_last().filter(|(last, _)| self.is_end(last)).map_or(side, |(_, before)| before)
    }

    fn levels(&self, side: &Production<'a>) -> Levels {
        let level = |symbol: &'a Token| self.levels.get(&self.key(symbol)).copied();
        let last = side.symbols.iter().copied().rfind(|symbol| self.rule(symbol).is_none());
        Levels {
            production: side.precedence.or(last).and_then(level),
            is_explicit: side.precedence.is_some(),
            lookahead: side.symbols.get(1).copied().and_then(level),
        }
    }

    /// An excerpt declares nothing, and then capitals mark its terminals.
    fn undeclared(&self, file: &File<'a>) -> Vec<Diagnostic> {
        let mut seen: HashSet<&str> = file.tokens.iter().map(|(name, _)| &*name.text).collect();
        seen.insert("error");
        let symbols = file.productions.iter().flat_map(|side| side.symbols.iter().copied());
        let unknown = symbols.filter(|symbol| {
            symbol.kind == Kind::Name
                && self.rule(symbol).is_none()
                && !self.levels.contains_key(&self.key(symbol))
                && symbol.text.contains(char::is_lowercase)
                && seen.insert(&symbol.text)
        });
        let warning = |Token { text, loc, .. }: &Token| {
            Diagnostic::warning(*loc, format!("`{text}` has no rule, so it is read as a terminal"))
                .help("give it a rule, or declare it with `%token`")
        };
        unknown.map(warning).collect()
    }
}

struct Terminals<'a> {
    symbols: &'a Symbols<'a>,
    builder: Builder,
    named: HashMap<&'a str, TokenId>,
    /// What the terminals so far match, and all those in quotes.
    texts: HashSet<String>,
}

impl<'a> Terminals<'a> {
    fn expr(&mut self, symbol: &'a Token) -> Result<Expr, Diagnostic> {
        let kind = match (self.symbols.rule(symbol), self.symbols.key(symbol)) {
            (Some(id), _) => ExprKind::Rule(id, Vec::new()),
            (None, (true, name)) => ExprKind::Token(self.named(name, symbol.loc)?),
            (None, (false, text)) => ExprKind::Literal(self.builder.literal(text, symbol.loc)?),
        };
        Ok(Expr { kind, loc: symbol.loc })
    }

    /// The lexer is in another file, so a token matches its name. A string such as `"<="` or `"if"`
    /// is its text, but `"a number"` only describes it. Beside `'A'`, the token `A` matches `<A>`.
    fn named(&mut self, name: &'a str, loc: Loc) -> Result<TokenId, Diagnostic> {
        if let Some(&id) = self.named.get(name) {
            return Ok(id);
        }
        let is_text = |string: &&str| {
            let is_sign = !string.is_empty() && string.chars().all(|c| c.is_ascii_punctuation());
            (is_sign || name.to_lowercase().ends_with(&string.to_lowercase()) && !string.is_empty())
                && !self.symbols.quoted.contains(string)
        };
        let text = self.symbols.strings.get(name).copied().filter(is_text).unwrap_or(name);
        let mut text = text.to_owned();
        while !self.texts.insert(text.clone()) {
            text = format!("<{}>", if text.contains(name) { &text } else { name });
        }
        let identifier = Name { text: self.builder.identifier(name), loc };
        let id = self.builder.token(identifier, Some(pattern(&text, false, loc)))?;
        self.named.insert(name, id);
        Ok(id)
    }
}
