//! `ll1 report`: one page that needs no network and has no script.
//!
//! All text from the grammar goes through [`html`], or through the diagram library's own escaping,
//! and anchors are numbers.

mod diagram;
mod tables;

use crate::args::Report;
use crate::console::{Console, Failure, Outcome, Palette};
use crate::message::{MAX_SHOWN, Message};
use crate::subject::{Need, Subject};
use crate::symbols::Symbols;
use crate::text::{count, escape_lines};
use crate::write::rust::{declarations, patterns};
use ll1_grammar::model::{Grammar, Rule, RuleId, TokenId};
use std::path::Path;

const STYLE: &str = include_str!("style.css");

pub fn run(args: &Report, console: &mut Console) -> Outcome {
    let subject = Subject::open(&args.source, args.remedies, Need::Rules, console)?;
    let page = page(&subject);
    let Some(path) = args.output.as_deref().filter(|path| *path != Path::new("-")) else {
        return console.print(&page);
    };
    let real = |path: &Path| path.canonicalize().ok();
    if real(path).is_some_and(|page| Some(page) == real(&args.source.file)) {
        return Err(Failure::Usage(format!("{} is the grammar itself", path.display())));
    }
    std::fs::write(path, page)
        .map_err(|error| Failure::Usage(format!("{} cannot be written: {error}", path.display())))
}

fn page(subject: &Subject) -> String {
    let (grammar, table, messages) = (subject.grammar(), subject.table(), subject.messages());
    let symbols = Symbols::new(grammar, &table.flat);
    let problems =
        if messages.iter().any(|m| m.is_error) { "Conflicts and errors" } else { "Warnings" };
    let sections = [
        ("problems", problems, self::problems(subject, &messages)),
        ("rules", "Rules", grammar.rule_ids().map(|id| rule(subject, id, &messages)).collect()),
        ("tokens", "Tokens", tokens(subject, &symbols)),
        ("sets", "Sets", tables::sets(table, &symbols)),
        ("table", "Predictive table", tables::predictive(subject, &symbols)),
    ];
    let (mut links, mut main) = (String::new(), String::new());
    for (id, title, content) in sections.iter().filter(|section| !section.2.is_empty()) {
        links += &format!("<a href=\"#{id}\">{title}</a>\n");
        main += &format!("<section id=\"{id}\">\n<h2>{title}</h2>\n{content}</section>\n");
    }
    let index: String =
        grammar.rule_ids().map(|id| rule_link(id, name(grammar, id)) + "\n").collect();
    let (title, verdict) = (html(&title(subject)), verdict(subject, &messages));
    let size = [count(grammar.rules.len(), "rule"), count(symbols.alphabet.len(), "terminal")];
    let (size, docs) = (size.join(", "), paragraph(&grammar.docs));
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<nav>
{links}<div class="index">
{index}</div>
</nav>
<main>
<h1>{title}</h1>
<p>{verdict} {size}</p>
{docs}{main}</main>
</body>
</html>
"#
    )
}

fn title(subject: &Subject) -> String {
    let path = Path::new(&subject.file.name);
    let file = path.file_name().unwrap_or_default().to_string_lossy();
    if subject.scope.is_empty() { file.into_owned() } else { format!("{file}: {}", subject.scope) }
}

fn verdict(subject: &Subject, messages: &[Message]) -> String {
    match messages.iter().filter(|message| message.is_error).count() {
        0 if subject.analysis.tables.rewritten.is_some() => badge("good", "LL(1) once rewritten"),
        0 => badge("good", "LL(1)"),
        errors => badge("bad", &count(errors, "error")),
    }
}

fn problems(subject: &Subject, messages: &[Message]) -> String {
    let shown = messages.iter().take(MAX_SHOWN).enumerate().map(|(index, message)| {
        let class = if message.is_error { "error" } else { "warning" };
        let text = message.render(&subject.file, Palette::OFF);
        let (title, rest) = text.split_once('\n').unwrap_or((&text, ""));
        let (title, rest) = (html(title), html(rest));
        format!("<pre class=\"{class}\" id=\"problem-{index}\"><b>{title}</b>\n{rest}</pre>\n")
    });
    let more = messages.len().checked_sub(MAX_SHOWN).filter(|&more| more > 0);
    shown.chain(more.map(|more| format!("<p>{more} more are not shown.</p>\n"))).collect()
}

fn rule(subject: &Subject, id: RuleId, messages: &[Message]) -> String {
    let (grammar, anchor) = (subject.grammar(), rule_anchor(id));
    let rule = &grammar.rules[id];
    let mut heading = html(&rule.name.text);
    if !rule.params.is_empty() {
        heading += &html(&format!("<{}>", rule.param_names().join(", ")));
    }
    if rule.is_entry {
        heading += &badge("plain", "start");
    }
    let is_about = |message: &Message| message.is_error && holds(subject, rule, message);
    if let Some(index) = messages.iter().take(MAX_SHOWN).position(is_about) {
        heading += &format!("<a href=\"#problem-{index}\">{}</a>", badge("bad", "error"));
    }
    let (docs, svg) = (paragraph(&rule.docs), diagram::svg(grammar, rule));
    format!("<article id=\"{anchor}\">\n<h3>{heading}</h3>\n{docs}{svg}\n</article>\n")
}

/// Whether `message` points into `rule`.
fn holds(subject: &Subject, rule: &Rule, message: &Message) -> bool {
    let mut places = rule.alternatives.iter().map(|side| side.loc).chain([rule.name.loc]);
    places.any(|loc| subject.bytes(loc).contains(&message.range.start))
}

fn tokens(subject: &Subject, symbols: &Symbols) -> String {
    let grammar = subject.grammar();
    let is_literal = |id: &&TokenId| grammar.tokens[**id].name.is_none();
    let literals =
        symbols.alphabet.iter().filter(is_literal).map(|&id| chip(symbols.terminal(id), false));
    let mut content = format!("<p>{}</p>\n", literals.collect::<String>());
    let line = |anchor: String, text: &str| {
        format!("<pre class=\"token\" id=\"{anchor}\">{}</pre>\n", html(text))
    };
    for (index, token) in grammar.tokens.iter().enumerate().filter(|_| !subject.is_textbook()) {
        let text = declarations(token).join("\n");
        content.extend((!text.is_empty()).then(|| line(token_anchor(TokenId(index)), &text)));
    }
    for (index, fragment) in grammar.fragments.iter().enumerate() {
        let text = format!("fragment {} = {};", fragment.name.text, patterns(&fragment.patterns));
        content += &line(format!("fragment-{index}"), &text);
    }
    content
}

fn name(grammar: &Grammar, id: RuleId) -> &str {
    &grammar.rules[id].name.text
}

fn paragraph(docs: &[String]) -> String {
    if docs.is_empty() {
        String::new()
    } else {
        format!("<p>{}</p>\n", html(docs.join("\n").trim()))
    }
}

fn badge(class: &str, text: &str) -> String {
    format!("<span class=\"badge {class}\">{text}</span>")
}

/// A terminal among others.
fn chip(terminal: &str, is_conflict: bool) -> String {
    let class = if is_conflict { " class=\"conflict\"" } else { "" };
    format!("<code{class}>{}</code> ", html(terminal))
}

fn rule_link(id: RuleId, text: &str) -> String {
    format!("<a href=\"#{}\">{}</a>", rule_anchor(id), html(text))
}

fn rule_anchor(id: RuleId) -> String {
    format!("rule-{}", id.0)
}

fn token_anchor(id: TokenId) -> String {
    format!("token-{}", id.0)
}

fn html(text: &str) -> String {
    railroad::svg::encode_minimal(&escape_lines(text)).into_owned()
}
