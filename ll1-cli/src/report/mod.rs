//! `ll1 report`: one page that needs no network and has no script.
//!
//! All text from the grammar goes through [`html`], or through the diagram library's own escaping,
//! and anchors are numbers.

mod diagram;
mod markup;
mod tables;

use crate::args::Report;
use crate::colour::Palette;
use crate::console::{Console, Failure, Outcome};
use crate::loaded::{LoadedGrammar, Need};
use crate::message::{MAX_SHOWN, Message};
use crate::symbols::Symbols;
use crate::text::count;
use crate::write::rust::{declarations, fragment_item, layout_item, skips};
use ll1_grammar::model::{Rule, RuleId, TokenId};
use markup::{badge, chip, html, paragraph, rule_anchor, rule_link, token_anchor};
use std::path::Path;

const STYLE: &str = include_str!("style.css");

pub fn run(args: &Report, console: &mut Console) -> Outcome {
    let loaded = LoadedGrammar::open(&args.source, args.remedies, Need::Rules, console)?;
    let page = page(&loaded);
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

fn page(loaded: &LoadedGrammar) -> String {
    let (grammar, table, messages) = (loaded.grammar(), loaded.table(), loaded.messages());
    let symbols = Symbols::new(grammar, &table.flat);
    let problems =
        if messages.iter().any(|m| m.is_error) { "Conflicts and errors" } else { "Warnings" };
    let sections = [
        ("problems", problems, self::problems(loaded, &messages)),
        ("rules", "Rules", grammar.rule_ids().map(|id| rule(loaded, id, &messages)).collect()),
        ("tokens", "Tokens", tokens(loaded, &symbols)),
        ("sets", "Sets", tables::sets(table, &symbols)),
        ("table", "Predictive table", tables::predictive(loaded, &symbols)),
    ];
    let (mut links, mut main) = (String::new(), String::new());
    for (id, title, content) in sections.iter().filter(|section| !section.2.is_empty()) {
        links += &format!("<a href=\"#{id}\">{title}</a>\n");
        main += &format!("<section id=\"{id}\">\n<h2>{title}</h2>\n{content}</section>\n");
    }
    let index: String =
        grammar.rule_ids().map(|id| rule_link(id, &grammar.rules[id].name.text) + "\n").collect();
    let (title, verdict) = (html(&title(loaded)), verdict(loaded, &messages));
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

fn title(loaded: &LoadedGrammar) -> String {
    let path = Path::new(&loaded.file.name);
    let file = path.file_name().unwrap_or_default().to_string_lossy();
    if loaded.scope.is_empty() { file.into_owned() } else { format!("{file}: {}", loaded.scope) }
}

fn verdict(loaded: &LoadedGrammar, messages: &[Message]) -> String {
    match messages.iter().filter(|message| message.is_error).count() {
        0 => badge("good", &loaded.description()),
        errors if loaded.omits_precedence => {
            badge("bad", &format!("{} without its precedence", count(errors, "error")))
        }
        errors => badge("bad", &count(errors, "error")),
    }
}

fn problems(loaded: &LoadedGrammar, messages: &[Message]) -> String {
    let shown = messages.iter().take(MAX_SHOWN).enumerate().map(|(index, message)| {
        let class = if message.is_error { "error" } else { "warning" };
        let text = message.render(&loaded.file, Palette::OFF);
        let (title, rest) = text.split_once('\n').unwrap_or((&text, ""));
        let (title, rest) = (html(title), html(rest));
        format!("<pre class=\"{class}\" id=\"problem-{index}\"><b>{title}</b>\n{rest}</pre>\n")
    });
    let more = messages.len().checked_sub(MAX_SHOWN).filter(|&more| more > 0);
    shown.chain(more.map(|more| format!("<p>{more} more are not shown.</p>\n"))).collect()
}

fn rule(loaded: &LoadedGrammar, id: RuleId, messages: &[Message]) -> String {
    let (grammar, anchor) = (loaded.grammar(), rule_anchor(id));
    let rule = &grammar.rules[id];
    let mut heading = html(&rule.name.with_params(&rule.params));
    if rule.is_entry {
        heading += &badge("plain", "start");
    }
    heading.extend(skips(grammar, rule).map(|mark| badge("plain", &html(&mark))));
    let is_about = |message: &Message| message.is_error && holds(loaded, rule, message);
    if let Some(index) = messages.iter().take(MAX_SHOWN).position(is_about) {
        heading += &format!("<a href=\"#problem-{index}\">{}</a>", badge("bad", "error"));
    }
    let (docs, svg) = (paragraph(&rule.docs), diagram::svg(grammar, rule));
    format!("<article id=\"{anchor}\">\n<h3>{heading}</h3>\n{docs}{svg}\n</article>\n")
}

/// Whether `message` points into `rule`.
fn holds(loaded: &LoadedGrammar, rule: &Rule, message: &Message) -> bool {
    let mut places = rule.alternatives.iter().map(|side| side.loc).chain([rule.name.loc]);
    places.any(|loc| loaded.bytes(loc).contains(&message.range.start))
}

fn tokens(loaded: &LoadedGrammar, symbols: &Symbols) -> String {
    let grammar = loaded.grammar();
    let is_literal = |id: &&TokenId| grammar.tokens[**id].name.is_none();
    let literals =
        symbols.alphabet.iter().filter(is_literal).map(|&id| chip(symbols.terminal(id), false));
    let mut content = format!("<p>{}</p>\n", literals.collect::<String>());
    let line = |anchor: String, text: &str| {
        format!("<pre class=\"token\" id=\"{anchor}\">{}</pre>\n", html(text))
    };
    for (index, token) in grammar.tokens.iter().enumerate().filter(|_| !loaded.is_textbook()) {
        let layout = layout_item(grammar).filter(|_| grammar.is_layout(TokenId(index)));
        let text = layout.unwrap_or_else(|| declarations(token).join("\n"));
        content.extend((!text.is_empty()).then(|| line(token_anchor(TokenId(index)), &text)));
    }
    for (index, fragment) in grammar.fragments.iter().enumerate() {
        content += &line(format!("fragment-{index}"), &fragment_item(fragment));
    }
    content
}
