// A language whose blocks are set off by indentation, as Python's are.

use ll1::{Error, Span};

ll1::ll1! {
    skip r"[ \t\r\n]+";
    skip r"#[^\r\n]*";
    #[name("a name")]
    token Name = r"[A-Za-z_][A-Za-z0-9_]*";
    #[name("a number")]
    token Number = r"[0-9]+";

    // These have no pattern: `tokens` adds them to what `lex` finds.
    #[name("the end of the line")]
    token Newline;
    #[name("an indented line")]
    token Indent;
    #[name("the end of the block")]
    token Dedent;

    pub Program = Statement*;

    #[name("a statement")]
    Statement = name:Name "=" value:Expr _:Newline => Assign
              | "print" Expr _:Newline
              | "if" condition:Expr then:Block otherwise:("else" Block)?
              | "while" condition:Expr body:Block
              | #[error("unexpected indentation")] _:Indent Statement+ _:Dedent => Stray;

    Block = ":" _:Newline Body;

    // Without the two error productions, an `Indent` and its `Dedent` would be an error each.
    #[greedy(Indent)]
    Body -> Vec<Statement<'src>> =
          _:Indent Statement+ _:Dedent
        | #[error("expected an indented block")] () => { Vec::new() };

    #[name("an expression")]
    Expr = Name | Number | "(" Expr ")" => Parenthesised
         | #[nonassoc(1)] Expr ("==" | "<" | ">") Expr => Compare
         | #[left(2)]     Expr ("+" | "-") Expr => Sum
         | #[left(3)]     Expr ("*" | "/" | "%") Expr => Product;
}

type Item = Result<(TokenKind, Span), Error>;

/// The tokens of `src` with its layout made explicit, for `Parser::from_tokens`.
pub fn tokens(src: &str) -> Vec<Item> {
    let mut layout = Layout { items: Vec::new(), margins: Vec::new() };
    let (mut end, mut open_brackets) = (0, 0_usize);
    for token in lex(src) {
        let span = token.as_ref().map_or_else(Error::span, Token::span);
        let gap = src[end..span.start()].trim_start_matches('\u{feff}');
        let margin = gap.rsplit_once(['\r', '\n']).map(|(_, margin)| margin);
        // A line goes on while a bracket is open.
        if let Some(margin) = margin.or((end == 0).then_some(gap)).filter(|_| open_brackets == 0) {
            layout.end_line(end);
            layout.start_line(margin, span.start());
        }
        match token.as_ref().map(Token::kind) {
            Ok(TokenKind::LParen) => open_brackets += 1,
            Ok(TokenKind::RParen) => open_brackets = open_brackets.saturating_sub(1),
            _ => {}
        }
        layout.items.push(token.map(|token| (token.kind(), span)));
        end = span.end();
    }
    layout.end_line(end);
    layout.start_line("", src.len());
    layout.items
}

struct Layout<'src> {
    items: Vec<Item>,
    /// The indentation of each open block. As text, it needs no width for a tab.
    margins: Vec<&'src str>,
}

impl<'src> Layout<'src> {
    fn end_line(&mut self, at: usize) {
        if !self.items.is_empty() {
            self.items.push(Ok((TokenKind::Newline, Span::new(at, at))));
        }
    }

    fn start_line(&mut self, margin: &'src str, at: usize) {
        let (here, depth) = (Span::new(at, at), self.margins.len());
        while self.margins.pop_if(|open| !margin.starts_with(*open)).is_some() {
            self.items.push(Ok((TokenKind::Dedent, here)));
        }
        if margin == self.margins.last().copied().unwrap_or("") {
            return;
        }
        if self.margins.len() < depth {
            let span = Span::new(at - margin.len(), at);
            self.items.push(Err(Error::custom(span, "this indentation matches no open block")));
        } else {
            self.margins.push(margin);
            self.items.push(Ok((TokenKind::Indent, here)));
        }
    }
}
