//! Says why a grammar has no parser, in the terms that its author wrote it in.
//!
//! The table's conflicts are first sorted by cause. Each cause then gets the shortest input that
//! reaches it, and a fix that was checked by analysing the grammar again with the fix applied.
//! That is many times the work of the analysis itself, so it has a budget, and a grammar without
//! conflicts pays none of it.

mod causes;
mod choice;
mod compare;
mod context;
mod description;
mod fix;
mod greedy;
mod guards;
mod paths;
mod reading;
mod recursion;
mod source;
mod unproductive;
mod words;

pub use causes::Kind;
pub use fix::{Edit, Fix, Sentence};
pub use paths::Example;

use crate::crash;
use crate::diagnostic::{Diagnostic, Help, Loc};
use crate::lower::Keep;
use crate::model::{Grammar, RuleId};
use crate::parse_tables::ParseTables;
use crate::table::Soft;
use crate::token_set::TokenSet;
use crate::vectors::{CollectVec, sort_by_number};
use causes::Cause;
use compare::Verdict;
use context::Context;
use description::Description;
use fix::{Fixer, Trials};
use paths::Paths;

/// Nobody reads more in one build, and each costs a search of the grammar.
const MAX_EXPLAINED: usize = 100;

/// One cause of conflicts: the data behind one error.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub kind: Kind,
    pub rule: RuleId,
    /// Where its diagnostic points.
    pub loc: Loc,
    pub tokens: TokenSet,
    pub example: Option<Example>,
    /// Each removes the conflict, once any left recursion elsewhere has had its own first fix.
    pub fixes: Vec<Fix>,
}

/// Adds the errors and warnings about `tables`, and gives the conflicts among them as data.
pub(crate) fn report(
    grammar: &Grammar,
    soft: &[Soft],
    tables: &ParseTables,
    keep: Keep,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Explanation> {
    let cx = Context { grammar, soft, tables, keep };
    let mut is_suppressed = grammar.rules.iter().map(|rule| rule.is_unreadable).collect_vec();
    unproductive::report(grammar, &tables.written.flat, &mut is_suppressed, diagnostics);
    guards::report_endless(cx, diagnostics);
    let causes = causes::find(cx, &is_suppressed);
    let explanations = explain_all(cx, &causes, &is_suppressed, diagnostics);
    if !diagnostics.iter().any(Diagnostic::is_error) {
        greedy::report(cx, diagnostics);
        guards::report_needless(cx, diagnostics);
    }
    explanations
}

fn explain_all(
    cx: Context<'_>,
    causes: &[Cause],
    is_suppressed: &[bool],
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Explanation> {
    if causes.is_empty() {
        return Vec::new();
    }
    let written = Paths::new(&cx.tables.written);
    let rewritten = cx.tables.rewritten.as_ref().map(Paths::new);
    let mut fixer = Fixer::new(Trials::new(cx, causes, is_suppressed, diagnostics));
    let (mut explanations, mut cycle_fixes) = (Vec::new(), Vec::new());
    for (index, cause) in causes.iter().enumerate().take(MAX_EXPLAINED) {
        let _place = crash::working_on(cx.grammar.rules[cause.rule].name.loc);
        let description = if cause.cycle.is_empty() {
            choice::describe(cx, rewritten.as_ref().unwrap_or(&written), cause)
        } else {
            recursion::describe(cx, &written, cause)
        };
        let fixes = fixer.fixes(index, &description);
        // What goes with the fix for a cycle is a part of that mistake.
        let is_known = |fix: &Fix| cycle_fixes.contains(&(cause.rule, fix.help.clone()));
        if fixes.iter().any(is_known) {
            continue;
        }
        if !cause.cycle.is_empty() {
            cycle_fixes.extend(fixes.iter().map(|fix| (cause.rule, fix.help.clone())));
        }
        let finding = finding(cx, cause, &description, !fixes.iter().all(Fix::is_guard));
        let Description { mut diagnostic, example, verdict, .. } = description;
        diagnostic.notes.extend(finding);
        diagnostic.notes.extend(why_not_rewritten(cx, cause, &verdict));
        if fixes.iter().all(|fix| fix.lost.is_some() || fix.is_guard()) {
            diagnostic.help.extend(fixer.advice(cause, &verdict));
        }
        for Fix { help, .. } in &fixes {
            let or = if diagnostic.help.is_empty() { "" } else { "or " };
            diagnostic.help.push(Help { text: format!("{or}{}", help.text), ..help.clone() });
        }
        if index + 1 == MAX_EXPLAINED && causes.len() > MAX_EXPLAINED {
            let more = causes.len() - MAX_EXPLAINED;
            diagnostic.notes.push(format!("the grammar has {more} more conflicts, not shown"));
        }
        let (kind, rule, tokens) = (cause.kind, cause.rule, cause.tokens.clone());
        explanations.push(Explanation { kind, rule, loc: diagnostic.loc, tokens, example, fixes });
        diagnostics.push(diagnostic);
    }
    sort_by_number(&mut explanations, |explanation| explanation.loc.first);
    explanations
}

/// What comparing the two readings showed.
fn finding(
    cx: Context<'_>,
    cause: &Cause,
    description: &Description,
    has_fix: bool,
) -> Option<String> {
    let is_exhausted = cx.tables.exhausted.contains(&cause.rule);
    match description.verdict {
        Verdict::Ambiguous => {
            let input = words::ambiguous_input(cx.grammar, description.example.as_ref()?)?;
            Some(format!("the grammar is ambiguous, since both readings fit: {input}"))
        }
        _ if has_fix || !cause.cycle.is_empty() => None,
        Verdict::Lookahead(count) if !is_exhausted => Some(format!(
            "it would have to see {count} tokens ahead in this example, and perhaps more in others"
        )),
        _ => Some("the two readings may stay alike for any number of tokens".to_owned()),
    }
}

fn why_not_rewritten(cx: Context<'_>, cause: &Cause, verdict: &Verdict) -> Option<String> {
    let reason = match verdict {
        _ if !cause.is_marked(cx) => return None,
        Verdict::Ambiguous => "cannot remove this, because it never chooses between two readings",
        _ if cause.involves(&cx.tables.held_by_actions) => {
            "cannot put this choice off, because actions would then run in another order"
        }
        _ if cause.involves(&cx.tables.exhausted) => {
            "gave up at its size limit: putting this choice off kept leading to new ones"
        }
        _ => "has done what it can, and this choice is left",
    };
    let rewrite = if cx.grammar.metasyntax.has_attributes { "`#[rewrite]`" } else { "the rewrite" };
    Some(format!("{rewrite} {reason}"))
}
