//! An `ll1!` call whose rules build trees. Labels, actions and parameters are not written.

use super::lines::rule_lines;
use super::names::Names;
use crate::text::escape;
use ll1_grammar::model::{
    Alternative, Expr, ExprKind, Fragment, Grammar, Layout, List, Pattern, Role, Rule, Token,
    TokenId, raw_string,
};

pub fn call(grammar: &Grammar) -> Vec<String> {
    let body = body(grammar).into_iter().map(|line| format!("    {line}"));
    ["ll1::ll1! {".to_owned()].into_iter().chain(body).chain(["}".to_owned()]).collect()
}

/// The lines between the braces.
pub fn body(grammar: &Grammar) -> Vec<String> {
    let writer = Writer { grammar, names: Names::new(grammar) };
    let mut lines = Vec::new();
    if grammar.rules.iter().any(|rule| rule.rewrite) {
        lines.push("#![rewrite]".to_owned());
    }
    lines.extend(grammar.fragments.iter().map(fragment_item));
    lines.extend(layout_item(grammar));
    let tokens = grammar.tokens.iter().enumerate();
    let tokens = tokens.filter(|(index, _)| !grammar.is_layout(TokenId(*index)));
    lines.extend(tokens.flat_map(|(_, token)| declarations(token)));
    for (id, name) in &writer.names.declared {
        lines.push(format!("token {name} = {};", patterns(&grammar.tokens[*id].patterns)));
    }
    if !lines.is_empty() {
        lines.push(String::new());
    }
    for (index, is_used) in grammar.used_rules().into_iter().enumerate() {
        lines.extend((!is_used).then(|| "#[allow(unused)]".to_owned()));
        lines.extend(writer.rule(&grammar.rules[index], &writer.names.rules[index]));
    }
    lines
}

struct Writer<'a> {
    grammar: &'a Grammar,
    names: Names<'a>,
}

impl Writer<'_> {
    fn rule(&self, rule: &Rule, name: &str) -> Vec<String> {
        let mut lines = Vec::from_iter(rule.alias.as_deref().map(alias));
        lines.extend(skips(self.grammar, rule));
        if !rule.greedy.is_empty() {
            let tokens: Vec<_> = rule.greedy.iter().map(|(id, _)| self.token(*id)).collect();
            lines.push(format!("#[greedy({})]", tokens.join(", ")));
        }
        let sides: Vec<_> = rule.alternatives.iter().map(|side| side.symbols().collect()).collect();
        let marked = rule.alternatives.iter().map(attributes).zip(self.alternatives(&sides));
        let sides: Vec<String> = marked.map(|(attributes, side)| attributes + &side).collect();
        let head = if rule.is_entry { format!("pub {name}") } else { name.to_owned() };
        let is_tall = sides.iter().any(|side| side.starts_with('#'));
        lines.extend(rule_lines(&head, 0, "=", &sides, is_tall));
        lines.last_mut().into_iter().for_each(|last| last.push(';'));
        lines
    }

    fn alternatives(&self, sides: &[Vec<&Expr>]) -> Vec<String> {
        let named = sides.iter().zip(self.names.variants(sides)).map(|(side, variant)| {
            let variant = variant.map(|name| format!(" => {name}")).unwrap_or_default();
            self.sequence(side.iter().copied()) + &variant
        });
        named.collect()
    }

    fn sequence<'e>(&self, symbols: impl IntoIterator<Item = &'e Expr>) -> String {
        let symbols: Vec<String> = symbols.into_iter().map(|symbol| self.expr(symbol)).collect();
        if symbols.is_empty() { "()".to_owned() } else { symbols.join(" ") }
    }

    fn expr(&self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Empty | ExprKind::Param(_) => "()".to_owned(),
            ExprKind::Literal(id) | ExprKind::Token(id) => self.token(*id),
            ExprKind::Rule(id, _) => self.names.rules[id.0].clone(),
            ExprKind::Sequence(symbols) => format!("({})", self.sequence(symbols)),
            ExprKind::Choice(branches) if expr.is_token_choice() => {
                let tokens: Vec<_> = branches.iter().map(|b| self.sequence(&b.symbols)).collect();
                format!("({})", tokens.join(" | "))
            }
            ExprKind::Choice(branches) => {
                let sides: Vec<_> = branches.iter().map(|b| b.symbols.iter().collect()).collect();
                format!("({})", self.alternatives(&sides).join(" | "))
            }
            ExprKind::Optional(item) => format!("{}?", self.operand(item)),
            ExprKind::List(list) => self.list(list),
            ExprKind::Guard { symbol, is_negated } => {
                format!("{}{}", if *is_negated { '!' } else { '&' }, self.expr(symbol))
            }
        }
    }

    fn list(&self, List { item, separator, may_be_empty, may_trail }: &List) -> String {
        let (item, sign) = (self.operand(item), if *may_be_empty { "*" } else { "+" });
        let trail = if *may_trail { "?" } else { "" };
        match separator {
            None => format!("{item}{sign}"),
            Some(separator) => format!("{item} {sign}{sign}{trail} {}", self.operand(separator)),
        }
    }

    /// `expr` as one thing for a sign to apply to.
    fn operand(&self, expr: &Expr) -> String {
        match expr.kind {
            ExprKind::Optional(_) | ExprKind::List(_) => format!("({})", self.expr(expr)),
            _ => self.expr(expr),
        }
    }

    fn token(&self, id: TokenId) -> String {
        reference(&self.grammar.tokens[id])
    }
}

fn reference(token: &Token) -> String {
    token.name.as_ref().map_or_else(|| patterns(&token.patterns), |name| name.text.clone())
}

/// The rule's `#[skip(…)]`, if it has one.
pub fn skips(grammar: &Grammar, rule: &Rule) -> Option<String> {
    let mut listed: Vec<&Token> =
        rule.skips.as_ref()?.iter().map(|&id| &grammar.tokens[id]).collect();
    // A skip without a name can be listed only as one of the grammar's.
    let has_all = listed.iter().any(|token| token.role == Role::Skip && token.name.is_none());
    listed.retain(|token| !has_all || token.role != Role::Skip);
    let names =
        has_all.then(|| "..".to_owned()).into_iter().chain(listed.into_iter().map(reference));
    Some(format!("#[skip({})]", names.collect::<Vec<_>>().join(", ")))
}

fn attributes(alternative: &Alternative) -> String {
    let operator = alternative.operator.map(|operator| format!("#[{operator}] "));
    let error = alternative.error.as_ref().map(|message| format!("#[error({message:?})] "));
    operator.into_iter().chain(error).collect()
}

fn alias(alias: &str) -> String {
    format!("#[name({alias:?})]")
}

/// The grammar's `layout`, if it has one.
pub fn layout_item(grammar: &Grammar) -> Option<String> {
    let Layout { newline, indent, dedent } = grammar.layout?;
    let names = [newline, indent, dedent].map(|id| {
        let token = &grammar.tokens[id];
        token.alias.as_deref().map(|text| alias(text) + " ").unwrap_or_default() + &reference(token)
    });
    Some(format!("layout {};", names.join(", ")))
}

/// None for an ordinary literal, and two for a soft keyword with a name.
pub fn declarations(token: &Token) -> Vec<String> {
    let until = if token.is_until { "until " } else { "" };
    let texts = format!("{until}{}", patterns(&token.patterns));
    let scanner = token.scanner.as_ref().map(|path| path.to_string().replace(' ', ""));
    let scanner = scanner.map(|path| format!(" with {path}")).unwrap_or_default();
    let keyword = if token.role == Role::Skip { "skip" } else { "token" };
    let declaration = match &token.name {
        Some(name) if texts.is_empty() => Some(format!("{keyword} {};", name.text)),
        Some(name) => Some(format!("{keyword} {} = {texts}{scanner};", name.text)),
        None => (token.role == Role::Skip).then(|| format!("skip {texts}{scanner};")),
    };
    let allow = token.allow_unused.then(|| "#[allow(unused)]".to_owned());
    let contextual = (token.is_contextual && !token.is_until).then(|| "#[contextual]".to_owned());
    let marks = [allow, token.alias.as_deref().map(alias), contextual];
    let marks: Vec<String> = marks.into_iter().flatten().collect();
    let soft = match token.role {
        Role::Soft { prefer: true } => Some(format!("#[prefer] soft {texts};")),
        Role::Soft { prefer: false } => Some(format!("soft {texts};")),
        _ => None,
    };
    let marked = declaration.map(|text| [marks, vec![text]].concat().join(" "));
    marked.into_iter().chain(soft).collect()
}

pub fn fragment_item(fragment: &Fragment) -> String {
    format!("fragment {} = {};", fragment.name.text, patterns(&fragment.patterns))
}

fn patterns(patterns: &[Pattern]) -> String {
    patterns.iter().map(pattern).collect::<Vec<_>>().join(" | ")
}

fn pattern(pattern: &Pattern) -> String {
    let Pattern { text, is_regex, .. } = pattern;
    if !is_regex {
        return pattern.quoted();
    }
    // A regex reads these escapes as Rust does. Its line ends stay, as `(?x)` ignores them.
    let text = text.split('\n').map(|line| escape(&line.replace('\t', blank(text))));
    raw_string(&text.collect::<Vec<_>>().join("\n"))
}

/// What a tab in `regex` can be written as.
fn blank(regex: &str) -> &'static str {
    if regex.contains("(?x") { " " } else { "\t" }
}
