//! The macro's input as one flat list, so that a position is a number and lookahead is cheap.

use ll1_grammar::diagnostic::{Diagnostic, Loc};
use ll1_grammar::vectors::CollectVec;
use proc_macro2::{Delimiter, Punct, Spacing, Span, TokenStream, TokenTree, token_stream};
use std::ops::Range;

/// Types and actions are passed on whole, so this also protects whatever walks them later.
const MAX_BRACKET_DEPTH: usize = 256;

pub enum Kind {
    Word { text: String, is_raw: bool },
    Punct(char),
    Literal(String),
    Open { delimiter: Delimiter, close: usize },
    Close(Delimiter),
}

struct Token {
    kind: Kind,
    span: Span,
    /// The whole group for an opening bracket, and nothing for a closing one.
    tree: Option<TokenTree>,
}

/// The undelimited group that `macro_rules!` puts around a `$fragment`.
struct Wrapper {
    covers: Range<usize>,
    tree: TokenTree,
}

#[derive(Default)]
pub struct Tokens {
    tokens: Vec<Token>,
    /// By their start, outermost first.
    wrappers: Vec<Wrapper>,
}

/// A group that is being flattened.
struct Frame {
    rest_of_parent: token_stream::IntoIter,
    delimiter: Delimiter,
    close_span: Span,
    /// Its place among the wrappers if it has no delimiter, or else among the tokens.
    index: usize,
}

impl Tokens {
    pub fn flatten(&mut self, input: TokenStream) -> Result<(), Diagnostic> {
        let mut frames = Vec::new();
        let mut rest = input.into_iter();
        loop {
            let Some(tree) = rest.next() else {
                let Some(frame) = frames.pop() else { return Ok(()) };
                self.close(&frame);
                rest = frame.rest_of_parent;
                continue;
            };
            let TokenTree::Group(group) = &tree else {
                self.push(kind_of(&tree), tree.span(), Some(tree));
                continue;
            };
            let (delimiter, open_span) = (group.delimiter(), group.span_open());
            if frames.len() == MAX_BRACKET_DEPTH {
                let at = self.push(kind_of(&tree), open_span, None);
                let message = format!("brackets are nested more than {MAX_BRACKET_DEPTH} deep");
                return Err(Diagnostic::error(Loc { first: at, last: at }, message)
                    .help("move the inner part to a rule or a function of its own"));
            }
            let close_span = group.span_close();
            let rest_of_parent = std::mem::replace(&mut rest, group.stream().into_iter());
            let index = if delimiter == Delimiter::None {
                self.wrappers.push(Wrapper { covers: self.len()..self.len(), tree });
                self.wrappers.len() - 1
            } else {
                self.push(kind_of(&tree), open_span, Some(tree))
            };
            frames.push(Frame { rest_of_parent, delimiter, close_span, index });
        }
    }

    fn push(&mut self, kind: Kind, span: Span, tree: Option<TokenTree>) -> usize {
        self.tokens.push(Token { kind, span, tree });
        self.len() - 1
    }

    fn close(&mut self, &Frame { delimiter, close_span, index, .. }: &Frame) {
        if delimiter == Delimiter::None {
            self.wrappers[index].covers.end = self.len();
        } else {
            let close = self.push(Kind::Close(delimiter), close_span, None);
            self.tokens[index].kind = Kind::Open { delimiter, close };
        }
    }

    /// One span for each token, and at least one.
    pub fn into_spans(self) -> Vec<Span> {
        if self.tokens.is_empty() {
            return vec![Span::call_site()];
        }
        self.tokens.iter().map(|token| token.span).collect_vec()
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    pub fn kind(&self, at: usize) -> Option<&Kind> {
        self.tokens.get(at).map(|token| &token.kind)
    }

    pub fn span(&self, at: usize) -> Span {
        self.tokens[at].span
    }

    /// The token at `at`, or the whole group that it opens, out of any `$fragment` around it.
    pub fn tree(&self, at: usize) -> Option<TokenTree> {
        self.tokens[at].tree.clone()
    }

    /// The position after the token at `at`, or after the whole group that it opens.
    pub fn after(&self, at: usize) -> usize {
        match self.kind(at) {
            Some(Kind::Open { close, .. }) => close + 1,
            _ => at + 1,
        }
    }

    /// The end of the largest `$fragment` that starts at `at` and ends by `limit`.
    pub fn fragment_end(&self, at: usize, limit: usize) -> Option<usize> {
        self.wrapper(at, limit).map(|wrapper| wrapper.covers.end)
    }

    fn wrapper(&self, at: usize, limit: usize) -> Option<&Wrapper> {
        let first = self.wrappers.partition_point(|wrapper| wrapper.covers.start < at);
        self.wrappers[first..]
            .iter()
            .take_while(|wrapper| wrapper.covers.start == at)
            .find(|wrapper| at < wrapper.covers.end && wrapper.covers.end <= limit)
    }

    /// The tokens in `range` as the user wrote them, with each `$fragment` still in one piece.
    pub fn stream(&self, range: Range<usize>) -> TokenStream {
        let mut trees = Vec::new();
        let mut at = range.start;
        while at < range.end {
            if let Some(wrapper) = self.wrapper(at, range.end) {
                trees.push(wrapper.tree.clone());
                at = wrapper.covers.end;
            } else {
                trees.extend(self.tree(at));
                at = self.after(at);
            }
        }
        // The `>` of `Vec<T>= …` must not join whatever generated code puts after it.
        if let Some(TokenTree::Punct(last)) = trees.last_mut() {
            let span = last.span();
            *last = Punct::new(last.as_char(), Spacing::Alone);
            last.set_span(span);
        }
        trees.into_iter().collect()
    }

    /// The tokens in `range` on one line, for a message.
    pub fn text(&self, range: Range<usize>) -> String {
        let mut text = String::new();
        for token in &self.tokens[range] {
            let piece = token.kind.text();
            let clings = piece.starts_with([')', ']', '?', '*', '+', ',', ':', '<', '>']);
            if !(text.is_empty() || clings || text.ends_with(['(', '[', '<', ':', '@'])) {
                text.push(' ');
            }
            text.push_str(&piece);
        }
        text.replace('\n', "\\n").replace('\r', "\\r")
    }
}

fn kind_of(tree: &TokenTree) -> Kind {
    match tree {
        TokenTree::Ident(ident) => {
            let text = ident.to_string();
            match text.strip_prefix("r#") {
                Some(bare) => Kind::Word { text: bare.to_owned(), is_raw: true },
                None => Kind::Word { text, is_raw: false },
            }
        }
        TokenTree::Punct(punct) => Kind::Punct(punct.as_char()),
        TokenTree::Literal(literal) => Kind::Literal(literal.to_string()),
        TokenTree::Group(group) => Kind::Open { delimiter: group.delimiter(), close: 0 },
    }
}

impl Kind {
    fn text(&self) -> String {
        let bracket = |delimiter: &Delimiter, side: usize| match delimiter {
            Delimiter::Parenthesis => ["(", ")"][side],
            Delimiter::Bracket => ["[", "]"][side],
            Delimiter::Brace => ["{", "}"][side],
            Delimiter::None => "",
        };
        match self {
            Kind::Word { text, is_raw: true } => format!("r#{text}"),
            Kind::Word { text, .. } | Kind::Literal(text) => text.clone(),
            Kind::Punct(sign) => sign.to_string(),
            Kind::Open { delimiter, .. } => bracket(delimiter, 0).to_owned(),
            Kind::Close(delimiter) => bracket(delimiter, 1).to_owned(),
        }
    }
}
