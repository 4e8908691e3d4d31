//! Tests of `lexer::build`, with its automaton run by the runtime's matcher.

mod limits;
mod linear;
mod linear_in_context;
mod messages;
mod oracle;
mod tokens;

use ll1_frontend::lexer;
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::lexer::Lexer;
use ll1_grammar::model::{Grammar, Role, TokenId};
use ll1_runtime::lexer::{Lexeme, Matcher};
use ll1_runtime::tables::{Automaton, BAD, UNTERMINATED};

struct Built {
    grammar: Grammar,
    lexer: Lexer,
    automaton: &'static Automaton,
    /// The lexer's own, without the reader's.
    diagnostics: Vec<Diagnostic>,
}

impl Built {
    fn new(grammar: Grammar) -> Self {
        let mut diagnostics = Vec::new();
        let lexer = lexer::build(&grammar, &mut diagnostics);
        Self { automaton: Box::leak(Box::new(lexer.export(&grammar))), grammar, lexer, diagnostics }
    }

    fn read(source: &str) -> Self {
        Self::new(ll1_frontend::resolve::read(source.parse().unwrap()).grammar)
    }

    fn valid(source: &str) -> Self {
        let built = Self::read(source);
        assert_eq!(built.diagnostics, [], "in {source}");
        built
    }

    fn id(&self, symbol: &str) -> TokenId {
        let mut ids = (0..self.grammar.tokens.len()).map(TokenId);
        ids.find(|&id| self.grammar.token_symbol(id) == symbol).unwrap()
    }

    fn is_skip(&self, kind: u16) -> bool {
        self.grammar.tokens.get(usize::from(kind)).is_some_and(|token| token.role == Role::Skip)
    }

    /// Skips are among them, and each bad character is one.
    fn lexemes(&self, src: &str) -> Vec<Lexeme> {
        self.lexemes_by(&mut Matcher::default(), src)
    }

    fn lexemes_by(&self, matcher: &mut Matcher, src: &str) -> Vec<Lexeme> {
        let (mut lexemes, mut at) = (Vec::new(), if src.starts_with('\u{feff}') { 3 } else { 0 });
        while at < src.len() {
            let (kind, end) = matcher.lexeme(self.automaton, src, at);
            lexemes.push(Lexeme::new(kind, at, end));
            at = if kind == UNTERMINATED { src.len() } else { end };
        }
        lexemes
    }

    /// Each lexeme that is not skipped, as `Name‹text›`, or as `‹text›` for a literal.
    fn lex(&self, src: &str) -> String {
        let show = |lexeme: Lexeme| {
            let name = match lexeme.kind {
                BAD => "bad",
                UNTERMINATED => "unterminated",
                kind => {
                    self.grammar.tokens[usize::from(kind)].name.as_ref().map_or("", |n| &n.text)
                }
            };
            format!("{name}‹{}›", &src[lexeme.start..lexeme.end])
        };
        let kept = self.lexemes(src).into_iter().filter(|lexeme| !self.is_skip(lexeme.kind));
        kept.map(show).collect::<Vec<_>>().join(" ")
    }
}
