//! Offers `#[contextual]` for a token that can never win, once the lexer has been built with it.

use crate::lexer::Compiler;
use ll1_grammar::analysis::Analysis;
use ll1_grammar::contexts::Contexts;
use ll1_grammar::diagnostic::{Diagnostic, Remedy};
use ll1_grammar::model::{Role, TokenId};
use ll1_grammar::vectors::CollectVec;

/// Each trial builds the automaton twice, so only the first few errors get any.
const MAX_ADVISED: usize = 4;

pub(crate) fn offer_contextual(analysis: &mut Analysis, compiler: &Compiler) {
    let tokens = analysis.lexer.tokens.iter().enumerate();
    let losers = tokens.filter_map(|(id, info)| Some((TokenId(id), info.beaten_by?)));
    for (loser, winner) in losers.take(MAX_ADVISED).collect_vec() {
        let candidates: [&[TokenId]; 3] = [&[loser], &[winner], &[loser, winner]];
        let is_cure = |ids: &&[TokenId]| cures(analysis, compiler, loser, ids);
        let Some(marked) = candidates.into_iter().find(is_cure) else { continue };
        let grammar = &analysis.grammar;
        let names = marked
            .iter()
            .map(|&id| format!("`{}`", grammar.token_symbol(id)))
            .collect_vec()
            .join(" and ");
        let help = format!("or put #[contextual] on {names}, so that the place decides");
        let loc = grammar.tokens[loser].loc;
        if let Some(error) = analysis.diagnostics.iter_mut().find(|d| d.loc == loc && d.is_error())
        {
            error.help.push(Remedy::Contextual.help(help));
        }
    }
}

/// Whether `loser` can win once the `marked` tokens are contextual, with no new error.
fn cures(analysis: &Analysis, compiler: &Compiler, loser: TokenId, marked: &[TokenId]) -> bool {
    let is_used = |id: TokenId| analysis.lexer.tokens[id.0].uses > 0;
    let can_mark = |&id: &TokenId| {
        let token = &analysis.grammar.tokens[id];
        token.name.is_some() && token.role == Role::Normal && !token.is_contextual && is_used(id)
    };
    if !is_used(loser) || !marked.iter().all(can_mark) {
        return false;
    }
    let mut grammar = analysis.grammar.clone();
    marked.iter().for_each(|&id| grammar.tokens[id].is_contextual = true);
    // The parser's table is the same, however its tokens are found.
    let (table, mut diagnostics) = (analysis.tables.parser(), Vec::new());
    let mut lexer = compiler.lexer(&grammar, &mut diagnostics);
    let contexts = Contexts::new(&grammar, &lexer, &analysis.soft, table, &mut diagnostics);
    compiler.add_starts(&grammar, &mut lexer, &contexts, &mut diagnostics);
    let is_old = |new: &Diagnostic| {
        analysis.diagnostics.iter().any(|old| (old.loc, &old.message) == (new.loc, &new.message))
    };
    contexts.tables.are_used()
        && lexer.tokens[loser.0].beaten_by.is_none()
        && diagnostics.iter().filter(|new| new.is_error()).all(is_old)
}
