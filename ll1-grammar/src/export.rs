//! Fills in the runtime's tables, which the macro writes out and the command runs.

use crate::analysis::Analysis;
use crate::brackets;
use crate::flat::{Builder, Flat, Named, NonterminalId, Op, Origin, Step};
use crate::layout;
use crate::model::{Role, Token, TokenId};
use crate::shortest::{Cheapest, cheapest};
use crate::table::Table;
use crate::token_set::TokenSet;
use crate::vectors::CollectVec;
use ll1_runtime::tables::{
    self, Alias, Category, Grammar, Guard, Kind, Nonterminal, Production, Symbol, Tables, Terminal,
};

// Weights in the shortest sentences that recovery inserts: a missing token says less than a made-up
// literal, an inserted token passes no guard that it can avoid, and an error production is the last
// resort.
const DECLARED: usize = 10;
const LITERAL: usize = 11;
const GUARD: usize = 1 << 14;
const ERROR_PRODUCTION: usize = 1 << 28;

impl Analysis {
    /// Numbers fit 16 bits in a grammar without errors. Entry `i` of the grammar is nonterminal
    /// `tables.parser().flat.entries[i]`.
    pub fn export(&self) -> Tables {
        let flat = &self.tables.parser().flat;
        let closers = brackets::closers(&self.grammar, &self.tables).into_iter().enumerate();
        let terminals = closers.map(|(id, own)| self.terminal(TokenId(id), own)).collect_vec();
        let shortest = first_of_shortest(flat, &terminals);
        let nonterminals = flat.ids().map(|id| self.nonterminal(id, shortest[id.0]));
        let mut closers = TokenSet::default();
        for closer in terminals.iter().flat_map(|terminal| &*terminal.closers) {
            if let Symbol::Terminal(kind) = *closer {
                closers.insert(TokenId(kind.into()));
            }
        }
        Tables {
            nonterminals: nonterminals.collect_vec().into(),
            terminals: terminals.into(),
            closers: closers.to_kind_set(),
            lexer: self.lexer.export(&self.grammar),
            contexts: self.contexts.tables.clone(),
            layout: layout::export(&self.grammar, &self.tables.written.flat),
            has_actions: flat
                .all_steps()
                .any(|s| matches!(s.op, Op::Build(Builder::Action { .. }))),
            recover_actions: self.grammar.options.recover_actions,
        }
    }

    /// The grammar for the interpreter, whose errors borrow from it for ever. It is leaked.
    pub fn load(&self) -> &'static Grammar {
        Box::leak(Box::new(Grammar { tables: self.export(), scan: None }))
    }

    fn terminal(&self, id: TokenId, closers: Vec<Symbol>) -> Terminal {
        let token = self.grammar.tokens.get(id.0);
        let category = match token {
            None => Category::End,
            Some(_) if self.grammar.is_layout(id) => Category::Layout,
            Some(Token { role: Role::Skip, name: Some(_), .. }) => Category::NamedSkip,
            Some(Token { role: Role::Skip, .. }) => Category::Skip,
            Some(Token { name: None, .. }) => Category::Literal,
            Some(_) => Category::Declared,
        };
        let symbol = self.grammar.token_symbol(id);
        Terminal {
            is_keyword: category == Category::Literal && symbol.contains(char::is_alphanumeric),
            symbol: symbol.into(),
            phrase: self.grammar.token_phrase(id).into(),
            alias: token.and_then(|token| Some(token.alias.clone()?.into())),
            category,
            soft: self.lexer.soft(id).map(|name| name.0 as Kind),
            closers: closers.into(),
        }
    }

    fn nonterminal(&self, id: NonterminalId, shortest: Option<Kind>) -> Nonterminal {
        let table = self.tables.parser();
        let nonterminal = &table.flat.nonterminals[id];
        let productions =
            (0..nonterminal.productions.len()).map(|index| self.production(id, index));
        let named = nonterminal.named(&self.grammar, &table.starts.first[id.0]);
        let aliases = named.iter().filter_map(|Named { rule, first }| {
            let name = self.grammar.rules[*rule].alias.clone()?.into();
            Some(Alias { name, first: first.to_kind_set() })
        });
        Nonterminal {
            symbol: nonterminal.name.clone().into(),
            aliases: aliases.collect_vec().into(),
            role: match nonterminal.origin {
                Origin::Rule | Origin::Operand => tables::Role::Rule,
                Origin::Operator => tables::Role::Operator,
                _ => tables::Role::Part,
            },
            has_guards: nonterminal.has_guards(),
            is_nullable: table.starts.nullable[id.0],
            first: table.starts.first[id.0].to_kind_set(),
            follow: table.follow[id.0].to_kind_set(),
            shortest,
            productions: productions.collect_vec().into(),
        }
    }

    fn production(&self, id: NonterminalId, index: usize) -> Production {
        let Table { flat, predict, .. } = self.tables.parser();
        let production = &flat.nonterminals[id].productions[index];
        let (mut symbols, mut fallible_actions) = (Vec::new(), Vec::new());
        for step in production.steps.iter().rev() {
            match step.op {
                Op::Token(token) => symbols.push(Symbol::Terminal(token.0 as Kind)),
                Op::Call(callee) => symbols.push(Symbol::Nonterminal(callee.0 as u16)),
                _ if self.can_fail(step) => fallible_actions.push(symbols.len() as u16),
                Op::Mark | Op::Build(_) => {}
            }
        }
        symbols.reverse();
        Production {
            symbols: symbols.into(),
            items: self.contexts.items(id, index).to_vec().into(),
            predict: predict[id.0][index].to_kind_set(),
            guard: production.guard.map(|id| Guard {
                nonterminal: flat.guards[id].nonterminal.0 as u16,
                is_negated: flat.guards[id].is_negated,
            }),
            skip_check: self.contexts.skip_check(id, index),
            error: flat.error_message(production).map(|message| message.to_owned().into()),
            fallible_actions: fallible_actions.into_iter().collect(),
        }
    }

    fn can_fail(&self, step: &Step) -> bool {
        match step.op {
            Op::Build(Builder::Action { can_fail, .. }) => can_fail,
            Op::Build(Builder::Reduce(id, _)) => {
                let deferred = &self.tables.parser().flat.operators[id].deferred;
                deferred.iter().flat_map(|each| &each.steps).any(|step| self.can_fail(step))
            }
            _ => false,
        }
    }
}

/// For each nonterminal, the first token of its shortest sentence.
fn first_of_shortest(flat: &Flat, terminals: &[Terminal]) -> Vec<Option<Kind>> {
    let weight = |step: &Step| match step.op {
        Op::Token(token) if terminals[token.0].category == Category::Declared => DECLARED,
        Op::Token(_) => LITERAL,
        Op::Build(Builder::Report(_)) => ERROR_PRODUCTION,
        _ => 0,
    };
    let best = cheapest(flat, &|production| {
        let is_avoidable = production.guard.is_some() && production.leader().is_some();
        Some(production.steps.iter().map(weight).sum::<usize>() + usize::from(is_avoidable) * GUARD)
    });
    let first = |id: NonterminalId| {
        let mut pending = vec![Op::Call(id)];
        loop {
            match pending.pop()? {
                Op::Token(token) => return Some(token.0 as Kind),
                Op::Call(id) => {
                    let Some(Cheapest { production, cost: 1.. }) = best[id.0] else { continue };
                    let steps = &flat.nonterminals[id].productions[production].steps;
                    pending.extend(steps.iter().rev().map(|step| step.op));
                }
                Op::Mark | Op::Build(_) => {}
            }
        }
    };
    flat.ids().map(first).collect_vec()
}
