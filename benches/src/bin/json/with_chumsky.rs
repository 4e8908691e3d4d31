//! chumsky, with its cheapest error type and no boxing.

use chumsky::prelude::*;
use race::Json;

pub fn parse(text: &str) -> Option<Json<'_>> {
    value().parse(text).into_output()
}

fn value<'a>() -> impl Parser<'a, &'a str, Json<'a>> {
    let space = any().filter(|c| matches!(c, ' ' | '\t' | '\r' | '\n')).repeated();
    let fraction = just('.').then(text::digits(10));
    let exponent = one_of(['e', 'E']).then(one_of(['+', '-']).or_not()).then(text::digits(10));
    let number = just('-')
        .or_not()
        .then(text::int(10))
        .then(fraction.or_not())
        .then(exponent.or_not())
        .to_slice();

    let unicode = just('u').then(text::digits(16).exactly(4)).ignored();
    let escape = just('\\').ignore_then(one_of(r#""\/bfnrt"#).ignored().or(unicode));
    let plain = any().filter(|c| !matches!(c, '"' | '\\' | '\0'..='\x1f')).ignored();
    let string = plain.or(escape).repeated().delimited_by(just('"'), just('"')).to_slice();

    recursive(move |value| {
        let member = string.padded_by(space).then_ignore(just(':')).then(value.clone());
        let items = value.separated_by(just(',')).collect();
        let members = member.separated_by(just(',')).collect();
        choice((
            string.map(Json::String),
            number.map(Json::Number),
            items.delimited_by(just('['), space.then(just(']'))).map(Json::Array),
            members.delimited_by(just('{'), space.then(just('}'))).map(Json::Object),
            just("true").map(|_| Json::Bool(true)),
            just("false").map(|_| Json::Bool(false)),
            just("null").map(|_| Json::Null),
        ))
        .padded_by(space)
    })
}
