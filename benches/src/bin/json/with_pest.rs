//! pest, with silent and atomic rules, and then a walk over its pairs.

use pest::Parser;
use pest::iterators::Pair;
use race::Json;

#[derive(pest_derive::Parser)]
#[grammar = "bin/json/json.pest"]
struct JsonParser;

pub fn parse(text: &str) -> Option<Json<'_>> {
    JsonParser::parse(Rule::document, text).ok()?.next().map(value)
}

fn value(pair: Pair<'_, Rule>) -> Json<'_> {
    match pair.as_rule() {
        Rule::object => Json::Object(pair.into_inner().filter_map(member).collect()),
        Rule::array => Json::Array(pair.into_inner().map(value).collect()),
        Rule::text => Json::String(pair.as_str()),
        Rule::number => Json::Number(pair.as_str()),
        Rule::yes => Json::Bool(true),
        Rule::no => Json::Bool(false),
        _ => Json::Null,
    }
}

fn member(pair: Pair<'_, Rule>) -> Option<(&str, Json<'_>)> {
    let mut parts = pair.into_inner();
    Some((parts.next()?.as_str(), value(parts.next()?)))
}
