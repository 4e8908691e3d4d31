//! The contents of the runtime's `Grammar`, as owned data: the macro writes it out as a `static`,
//! and `Analysis::load` hands it to the interpreter directly.

use crate::analysis::Analysis;
use crate::flat::{Builder, Named, NonterminalId, Op, Step};
use crate::model::{Role, Token, TokenId};
use crate::vectors::CollectVec;

pub struct Export {
    pub terminals: Vec<Terminal>,
    pub nonterminals: Vec<Nonterminal>,
    pub has_actions: bool,
    pub actions_can_fail: bool,
    pub recover_actions: bool,
}

pub struct Terminal {
    pub symbol: String,
    pub phrase: String,
    pub alias: Option<String>,
    pub class: Class,
    pub soft: Option<u16>,
}

#[derive(Clone, Copy, Debug)]
pub enum Class {
    Literal,
    Declared,
    NamedSkip,
    Skip,
    End,
}

pub struct Nonterminal {
    pub symbol: String,
    pub aliases: Vec<Alias>,
    pub is_nullable: bool,
    pub first: Vec<u8>,
    pub follow: Vec<u8>,
    pub productions: Vec<Production>,
}

pub struct Alias {
    pub name: String,
    pub first: Vec<u8>,
}

pub struct Production {
    pub symbols: Vec<Symbol>,
    pub predict: Vec<u8>,
    pub error: Option<String>,
}

#[derive(Clone, Copy)]
pub enum Symbol {
    Terminal(u16),
    Nonterminal(u16),
}

impl Analysis {
    /// Numbers fit 16 bits in a grammar without errors.
    pub fn export(&self) -> Export {
        let flat = &self.tables.parser().flat;
        let actions = flat.all_steps().filter_map(can_fail).collect_vec();
        Export {
            terminals: (0..=self.grammar.end().0)
                .map(|id| self.export_terminal(TokenId(id)))
                .collect_vec(),
            nonterminals: flat.ids().map(|id| self.export_nonterminal(id)).collect_vec(),
            has_actions: !actions.is_empty(),
            actions_can_fail: actions.contains(&true),
            recover_actions: self.grammar.options.recover_actions,
        }
    }

    fn export_terminal(&self, id: TokenId) -> Terminal {
        let token = self.grammar.tokens.get(id.0);
        let class = match token {
            None => Class::End,
            Some(Token { role: Role::Skip, name: Some(_), .. }) => Class::NamedSkip,
            Some(Token { role: Role::Skip, .. }) => Class::Skip,
            Some(Token { name: None, .. }) => Class::Literal,
            Some(_) => Class::Declared,
        };
        Terminal {
            symbol: self.grammar.token_symbol(id),
            phrase: self.grammar.token_phrase(id),
            alias: token.and_then(|token| token.alias.clone()),
            class,
            soft: token.and_then(|_| self.lexer.soft(id)).map(|name| name.0 as u16),
        }
    }

    fn export_nonterminal(&self, id: NonterminalId) -> Nonterminal {
        let table = self.tables.parser();
        let nonterminal = &table.flat.nonterminals[id];
        let symbol = |op| match op {
            Op::Token(token) => Some(Symbol::Terminal(token.0 as u16)),
            Op::Call(callee) => Some(Symbol::Nonterminal(callee.0 as u16)),
            Op::Mark | Op::Build(_) => None,
        };
        let productions = nonterminal.productions.iter().zip(&table.predict[id.0]).map(
            |(production, predict)| Production {
                symbols: production.steps.iter().filter_map(|step| symbol(step.op)).collect_vec(),
                predict: predict.to_bytes(),
                error: table.flat.error_message(production).map(str::to_owned),
            },
        );
        let named = nonterminal.named(&self.grammar, &table.starts.first[id.0]);
        let aliases = named.iter().filter_map(|Named { rule, first }| {
            Some(Alias { name: self.grammar.rules[*rule].alias.clone()?, first: first.to_bytes() })
        });
        Nonterminal {
            symbol: nonterminal.name.clone(),
            aliases: aliases.collect_vec(),
            is_nullable: table.starts.nullable[id.0],
            first: table.starts.first[id.0].to_bytes(),
            follow: table.follow[id.0].to_bytes(),
            productions: productions.collect_vec(),
        }
    }
}

/// For an action, whether it can fail.
fn can_fail(step: &Step) -> Option<bool> {
    if let Op::Build(Builder::Action { can_fail, .. }) = step.op { Some(can_fail) } else { None }
}
