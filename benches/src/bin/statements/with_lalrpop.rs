use logos::Logos;

lalrpop_util::lalrpop_mod!(grammar, "/bin/statements/grammar.rs");

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token<'a> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'a str),
    #[regex("[0-9]+")]
    Number(&'a str),
    #[regex("'[^']*'")]
    Quoted(&'a str),
    #[token("declare")]
    Declare,
    #[token("default")]
    Default,
    #[token("set")]
    Set,
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[token("end")]
    End,
    #[token("while")]
    While,
    #[token("loop")]
    Loop,
    #[token("for")]
    For,
    #[token("in")]
    In,
    #[token("select")]
    Select,
    #[token("from")]
    From,
    #[token("where")]
    Where,
    #[token("order")]
    Order,
    #[token("by")]
    By,
    #[token("insert")]
    Insert,
    #[token("into")]
    Into,
    #[token("values")]
    Values,
    #[token("delete")]
    Delete,
    #[token("return")]
    Return,
    #[token("raise")]
    Raise,
    #[token("break")]
    Break,
    #[token("continue")]
    Continue,
    #[token("commit")]
    Commit,
    #[token("rollback")]
    Rollback,
    #[token("work")]
    Work,
    #[token("integer")]
    Integer,
    #[token("real")]
    Real,
    #[token("text")]
    Text,
    #[token("boolean")]
    Boolean,
    #[token("or")]
    Or,
    #[token("xor")]
    Xor,
    #[token("and")]
    And,
    #[token("not")]
    Not,
    #[token("like")]
    Like,
    #[token("mod")]
    Mod,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[token("=")]
    Equal,
    #[token("<>")]
    Unequal,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("||")]
    Concat,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
}

pub fn parse(text: &str) -> Option<Vec<crate::tree::Stmt<'_>>> {
    let tokens =
        Token::lexer(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)));
    grammar::ProgramParser::new().parse(tokens).ok()
}
