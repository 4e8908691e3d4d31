//! Puts the analysis's messages in a textbook's terms: it has no attributes, and it writes
//! `S -> a S | ε` for `S = "a" S | ()`.

use ll1_grammar::diagnostic::{Diagnostic, Help, Remedy};
use ll1_grammar::model::{Grammar, Rule, Token};

const REWRITE: &str = "`ll1 rewrite` prints the grammar without this, and --rewrite tries that";
const GREEDY: &str = "--greedy takes the token rather than stop, wherever that loses no sentence";
const PRECEDENCE: &str = "\
give each level of precedence a rule, as in `E -> E + T | T` and `T -> T * F | F`;
or let `ll1 convert` give the operators levels";

pub fn for_textbook(diagnostic: &Diagnostic, grammar: &Grammar) -> Diagnostic {
    let respell = |text: &String| respell(text, grammar).replace("`#[rewrite]`", "the rewrite");
    let mut help: Vec<Help> = diagnostic.help.iter().flat_map(hints).map(Help::from).collect();
    help.dedup();
    let notes = diagnostic.notes.iter().map(respell).collect();
    Diagnostic { message: respell(&diagnostic.message), notes, help, ..diagnostic.clone() }
}

fn hints(Help { text, remedies }: &Help) -> Vec<String> {
    let hint = |remedy: &Remedy| {
        Some(match remedy {
            Remedy::Precedence => PRECEDENCE.to_owned(),
            // Separated lists have no spelling here.
            Remedy::Rewrite | Remedy::SeparatedList => REWRITE.to_owned(),
            Remedy::Greedy { lost: None } => GREEDY.to_owned(),
            Remedy::Greedy { lost: Some(input) } => {
                format!("--greedy is no cure, since always taking the token would reject: {input}")
            }
            Remedy::Contextual => "or `ll1 convert` it, and use #[contextual] there".to_owned(),
            // Its quotes are what make the signs EBNF.
            Remedy::Ebnf => format!("in EBNF, {}", text.replace("()", "ε")),
            // Guards have no spelling here either.
            Remedy::Guard => return None,
        })
    };
    match remedies[..] {
        [] => vec![text.replace("`()`", "`ε`")],
        _ => remedies.iter().filter_map(hint).collect(),
    }
}

/// Rules that are quoted in `text`, as the file would have them.
fn respell(text: &str, grammar: &Grammar) -> String {
    let line = |line: &str| {
        let is_rule = |head: &str| grammar.rules.iter().any(|rule| rule.name.text == head);
        match line.strip_prefix("    ").and_then(|rule| rule.split_once(" = ")) {
            Some((head, side)) if is_rule(head) => format!("    {head} -> {side}"),
            _ => line.to_owned(),
        }
    };
    let text = text.split('\n').map(line).collect::<Vec<_>>().join("\n").replace("`()`", "`ε`");
    unquote(&text, grammar)
}

/// Takes the quotes off each terminal that is clear without them.
fn unquote(text: &str, grammar: &Grammar) -> String {
    let has_ebnf = grammar.rules.iter().flat_map(Rule::exprs).any(|e| !e.children().is_empty());
    let is_plain = |terminal: &str| {
        let is_special = |c: char| c.is_whitespace() || c == '|' || has_ebnf && "()*+?".contains(c);
        !terminal.contains(is_special) && grammar.rules.iter().all(|r| r.name.text != terminal)
    };
    let terminals = grammar.tokens.iter().filter_map(Token::literal);
    let (mut plain, mut rest) = (String::new(), text);
    while let Some((before, inside)) = rest.split_once('"') {
        plain.push_str(before);
        let quoted = terminals.clone().find_map(|terminal| {
            Some((terminal, inside.strip_prefix(terminal)?.strip_prefix('"')?))
        });
        let (terminal, after) = quoted.unwrap_or(("", inside));
        match quoted {
            Some(_) if is_plain(terminal) => plain.push_str(terminal),
            Some(_) => plain.extend(["\"", terminal, "\""]),
            None => plain.push('"'),
        }
        rest = after;
    }
    plain + rest
}
