//! Hands an analysed grammar to the runtime's interpreter, without generating code.

use crate::analysis::Analysis;
use crate::export;
use ll1_runtime::grammar::{
    Alias, Class, Grammar, KindSet, Nonterminal, Production, Symbol, Tables, Terminal,
};

impl Analysis {
    /// The runtime's tables are `'static`, so this leaks them. Entry `i` of the grammar is
    /// nonterminal `tables.parser().flat.entries[i]`.
    pub fn load(&self) -> &'static Grammar {
        let export::Export {
            terminals,
            nonterminals,
            has_actions,
            actions_can_fail,
            recover_actions,
        } = self.export();
        let (terminals, nonterminals) = (all(terminals, terminal), all(nonterminals, nonterminal));
        let tables = Tables {
            terminals,
            nonterminals,
            lexer: self.lexer.load(),
            has_actions,
            actions_can_fail,
            recover_actions,
        };
        Box::leak(Box::new(Grammar { tables }))
    }
}

fn terminal(export::Terminal { symbol, phrase, alias, class, soft }: export::Terminal) -> Terminal {
    let class = match class {
        export::Class::Literal => Class::Literal,
        export::Class::Declared => Class::Declared,
        export::Class::NamedSkip => Class::NamedSkip,
        export::Class::Skip => Class::Skip,
        export::Class::End => Class::End,
    };
    Terminal { symbol: text(symbol), phrase: text(phrase), alias: alias.map(text), class, soft }
}

fn nonterminal(owned: export::Nonterminal) -> Nonterminal {
    Nonterminal {
        symbol: text(owned.symbol),
        aliases: all(owned.aliases, alias),
        is_nullable: owned.is_nullable,
        first: KindSet(owned.first.leak()),
        follow: KindSet(owned.follow.leak()),
        productions: all(owned.productions, production),
    }
}

fn alias(export::Alias { name, first }: export::Alias) -> Alias {
    Alias { name: text(name), first: KindSet(first.leak()) }
}

fn production(export::Production { symbols, predict, error }: export::Production) -> Production {
    let symbols = all(symbols, |symbol| match symbol {
        export::Symbol::Terminal(kind) => Symbol::Terminal(kind),
        export::Symbol::Nonterminal(index) => Symbol::Nonterminal(index),
    });
    Production { symbols, predict: KindSet(predict.leak()), error: error.map(text) }
}

fn all<A, B>(items: Vec<A>, convert: fn(A) -> B) -> &'static [B] {
    items.into_iter().map(convert).collect::<Vec<B>>().leak()
}

fn text(owned: String) -> &'static str {
    owned.leak()
}
