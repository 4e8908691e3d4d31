//! Lists the contexts in which the lexer can be asked for a token. The runtime's `Contexts` says
//! what they are for.
//!
//! `expectation` cuts the exact set of tokens that could come next down to what the lexer has to
//! know, `closure` finds every such set that a parse can reach, and `start_states` turns each into
//! start states of the automaton.

mod closure;
mod expectation;
mod start_states;

pub use start_states::Start;

use crate::diagnostic::Diagnostic;
use crate::flat::NonterminalId;
use crate::lexer::Lexer;
use crate::model::{Grammar, Layout};
use crate::table::{Soft, Table};
use crate::token_set::TokenSet;
use crate::vectors::CollectVec;
use closure::{Closure, MAX_CONTEXTS, ProductionItems};
use expectation::Expectations;
use ll1_runtime::tables::{self, Item};
use start_states::StartStates;

/// Lists of skips are bits of a `u64` at run time.
const MAX_SKIP_LISTS: usize = 64;

pub struct Contexts {
    pub tables: tables::Contexts,
    /// Start `i` is state `i + 1` of the automaton.
    pub starts: Vec<Start>,
    /// For each context, the tokens that could come, among those that matter to the lexer.
    pub expected: Vec<TokenSet>,
    /// For each nonterminal and production. Empty if tokens depend on no place.
    productions: Vec<Vec<ProductionItems>>,
}

impl Contexts {
    pub fn new(
        grammar: &Grammar,
        lexer: &Lexer,
        soft: &[Soft],
        table: &Table,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut closure = Closure::default();
        if grammar.has_contexts() && !table.flat.is_cut_short {
            match close(grammar, lexer, soft, table) {
                Ok(found) => closure = found,
                Err(error) => diagnostics.push(error),
            }
        }
        let mut starts = StartStates::new(grammar, lexer);
        let mut all = vec![starts.without_parser()];
        all.extend(closure.contexts.iter().map(|context| starts.context(context)));
        let expected = closure.contexts.iter().map(|context| context.tokens.clone());
        let expected = [TokenSet::default()].into_iter().chain(expected).collect_vec();
        let tables = tables::Contexts {
            contextual: grammar.contextual_tokens().to_kind_set(),
            all: all.into(),
            untils: starts.untils.into(),
            maps: closure.maps.into(),
            skip_checks: closure.skip_checks.into(),
            entries: closure.entries.into(),
        };
        Self { tables, starts: starts.all, expected, productions: closure.productions }
    }

    /// One for each symbol of a production, or none if tokens depend on no place.
    pub fn items(&self, id: NonterminalId, production: usize) -> &[Item] {
        self.productions.get(id.0).map_or(&[], |all| &all[production].items)
    }

    /// The check that chooses a production, or 0. Those of one nonterminal are consecutive.
    pub fn skip_check(&self, id: NonterminalId, production: usize) -> u16 {
        self.productions.get(id.0).map_or(0, |all| all[production].skip_check)
    }
}

fn close(
    grammar: &Grammar,
    lexer: &Lexer,
    soft: &[Soft],
    table: &Table,
) -> Result<Closure, Diagnostic> {
    let flat = &table.flat;
    if let Some(rule) = flat.rule_skips.iter().position(|list| list.0 >= MAX_SKIP_LISTS) {
        let message =
            format!("the grammar has more than {MAX_SKIP_LISTS} different lists of skips");
        return Err(Diagnostic::error(grammar.rules[rule].name.loc, message));
    }
    let expectations = Expectations::new(grammar, lexer, soft, table);
    let line_break = grammar.layout.map(Layout::line_break_in_brackets);
    Closure::new(&expectations, table, line_break).map_err(|id| {
        let message = format!("the lexer would have to tell more than {MAX_CONTEXTS} places apart");
        Diagnostic::error(flat.nonterminals[id].loc, message)
            .note("each set of contextual tokens, and of their rivals, that can come next is one")
            .help("make fewer tokens `#[contextual]`, or have fewer of them start alike")
    })
}
