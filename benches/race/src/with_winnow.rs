//! winnow, tuned: `dispatch!`, byte input, an empty error type, no cuts.

use crate::Json;
use winnow::combinator::{alt, delimited, dispatch, fail, opt, peek, repeat, separated};
use winnow::token::{any, one_of, take_while};
use winnow::{Parser, ascii::digit1, error::EmptyError, stream::Stateful};

/// The unread bytes, and the whole text to cut `&str` slices from.
type Input<'a> = Stateful<&'a [u8], &'a str>;
type Result<T> = winnow::Result<T, EmptyError>;

pub fn parse(text: &str) -> Option<Json<'_>> {
    let (input, state) = (text.as_bytes(), text);
    value.parse(Input { input, state }).ok()
}

fn value<'a>(i: &mut Input<'a>) -> Result<Json<'a>> {
    let members = || separated(0.., member, b',');
    let bare = dispatch! { peek(any);
        b'n' => b"null".map(|_| Json::Null),
        b't' => b"true".map(|_| Json::Bool(true)),
        b'f' => b"false".map(|_| Json::Bool(false)),
        b'"' => slice(string).map(Json::String),
        b'-' | b'0'..=b'9' => slice(number).map(Json::Number),
        b'[' => delimited((b'[', space), separated(0.., value, b','), b']').map(Json::Array),
        b'{' => delimited((b'{', space), members(), b'}').map(Json::Object),
        _ => fail,
    };
    delimited(space, bare, space).parse_next(i)
}

fn member<'a>(i: &mut Input<'a>) -> Result<(&'a str, Json<'a>)> {
    (delimited(space, slice(string), (space, b':')), value).parse_next(i)
}

fn string(i: &mut Input) -> Result<()> {
    let plain = || take_while(0.., |c| c >= 0x20 && c != b'"' && c != b'\\');
    let escape = dispatch! { any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => winnow::combinator::empty,
        b'u' => take_while(4, |c: u8| c.is_ascii_hexdigit()).void(),
        _ => fail,
    };
    delimited((b'"', plain()), repeat(0.., (b'\\', escape, plain())), b'"').parse_next(i)
}

fn number(i: &mut Input) -> Result<()> {
    let whole = (opt(b'-'), alt((b'0'.void(), digit1.void())));
    let exponent = (one_of(b"eE"), opt(one_of(b"+-")), digit1);
    let all = (whole, opt((b'.', digit1)), opt(exponent));
    all.void().parse_next(i)
}

fn space(i: &mut Input) -> Result<()> {
    take_while(0.., (b' ', b'\t', b'\n', b'\r')).void().parse_next(i)
}

/// Like `Parser::take`, but gives `&str` without validating UTF-8 again.
fn slice<'a>(
    scan: impl Fn(&mut Input) -> Result<()>,
) -> impl Parser<Input<'a>, &'a str, EmptyError> {
    move |i: &mut Input<'a>| {
        let start = i.state.len() - i.input.len();
        scan(i)?;
        Ok(&i.state[start..i.state.len() - i.input.len()])
    }
}
