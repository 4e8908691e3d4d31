//! The TOML example.

#[path = "../../examples/toml/datetime.rs"]
mod datetime;
#[path = "../../examples/toml/decode.rs"]
mod decode;
#[path = "../../examples/toml/document.rs"]
mod document;
#[path = "../../examples/toml/entries.rs"]
mod entries;
#[path = "../../examples/toml/json.rs"]
mod json;
#[path = "../../examples/toml/source.rs"]
mod source;

use crate::example::saved_differently;
use ll1_test_support::{corpus, files_in, on_small_stack};
use serde_json::Value;
use std::fs;
use std::path::PathBuf;

const SAMPLE: &str = r#"# A comment
title = """
two
lines"""

[[part]]
sizes = [ # in millimetres
    1,
    { min = 2.5, max.hard = 0x10 },
]
"#;

/// The `.toml` files of a folder of toml-test, and of the folders in it.
fn suite(folder: &str) -> Vec<PathBuf> {
    let below = |path: PathBuf| if path.is_dir() { files_in(path) } else { vec![path] };
    let paths = files_in(corpus("toml").join(folder)).into_iter().flat_map(below);
    paths.filter(|path| path.extension().is_some_and(|own| own == "toml")).collect()
}

/// Tagged JSON with one spelling of each float and of each fraction of a second.
fn canonical(json: &str) -> Value {
    fn respell(value: &mut Value) {
        let is_time = |tag: &Value| tag.as_str().is_some_and(|tag| tag.contains("time"));
        match value {
            Value::Object(scalar) if scalar.get("type").is_some_and(|tag| tag == "float") => {
                let number: f64 = scalar["value"].as_str().unwrap().parse().unwrap();
                scalar["value"] = number.to_string().into();
            }
            Value::Object(scalar) if scalar.get("type").is_some_and(is_time) => {
                if let Some((whole, rest)) = scalar["value"].as_str().unwrap().split_once('.') {
                    let offset = rest.trim_start_matches(|c: char| c.is_ascii_digit());
                    let fraction = &rest[..rest.len() - offset.len()];
                    scalar["value"] = format!("{whole}.{fraction:0<9}{offset}").into();
                }
            }
            Value::Object(table) => table.values_mut().for_each(respell),
            Value::Array(values) => values.iter_mut().for_each(respell),
            _ => {}
        }
    }
    let mut value = serde_json::from_str(json).unwrap();
    respell(&mut value);
    value
}

#[test]
fn text_that_is_not_utf8_is_shown_at_its_first_bad_byte() {
    let error = source::decode(b"a = 1\nb = '\xc3\xa9\xff'").unwrap_err();
    assert!(error.starts_with("this is not UTF-8"), "{error}");
    assert!(error.ends_with("2 | b = 'é\u{fffd}'\n  |       ^"), "{error}");
}

example_on_both_backends! {
    "toml";

    /// The tagged JSON of a document, or its error.
    fn read(text: &str) -> Result<String, String> {
        let arena = ll1::Bump::new();
        let mut document = document::Document::new(&arena);
        grammar::parse_toml(text, &arena, &mut document).map_err(|error| error.to_string())?;
        Ok(json::Tagged(&document).to_string())
    }

    /// The JSON of a document, with each scalar as `type value`.
    fn brief(text: &str) -> String {
        let json = read(text).unwrap();
        json.replace(r#"{"type":""#, "").replace(r#"","value":""#, " ").replace("\"}", "")
    }

    #[test]
    #[ignore = "needs $CORPUS"]
    fn the_valid_files_of_toml_test_have_their_values() {
        let paths = suite("valid");
        assert_eq!(paths.len(), 220);
        for path in paths {
            let found = read(&fs::read_to_string(&path).unwrap()).map(|json| canonical(&json));
            let expected = canonical(&fs::read_to_string(path.with_extension("json")).unwrap());
            assert_eq!(found, Ok(expected), "{}", path.display());
        }
    }

    #[test]
    #[ignore = "needs $CORPUS"]
    fn the_invalid_files_of_toml_test_are_rejected() {
        let paths = suite("invalid");
        assert_eq!(paths.len(), 492);
        for path in paths {
            let json = source::decode(&fs::read(&path).unwrap()).and_then(read);
            assert!(json.is_err(), "{}: {json:?}", path.display());
        }
    }

    #[test]
    fn the_same_text_is_a_key_or_a_value_by_its_place() {
        assert_eq!(brief("true = true"), r#"{"true":bool true}"#);
        assert_eq!(brief("1.5 = 1.5"), r#"{"1":{"5":float 1.5}}"#);
        assert_eq!(brief("2000-02-29 = 2000-02-29 # day"), r#"{"2000-02-29":date-local 2000-02-29}"#);
        assert_eq!(brief("[[1]]\n1 = [[1]]"), r#"{"1":[{"1":[[integer 1]]}]}"#);
    }

    #[test]
    fn a_line_may_break_around_an_item_but_not_in_a_pair() {
        assert_eq!(brief("a = {\n b = [\n 1\n ,\n ]\n ,\n }"), r#"{"a":{"b":[integer 1]}}"#);
        assert_eq!(read("a = { b =\n 1 }").unwrap_err(), "1:10: expected a value, found a line break");
    }

    #[test]
    fn a_broken_string_is_named_before_an_escape_tells_which_token_it_is() {
        assert_eq!(read("a = \"b\n").unwrap_err(), "1:5: unterminated string");
        assert_eq!(read("a = \"b\\t\n").unwrap_err(), "1:5: unterminated string");
    }

    #[test]
    fn a_date_and_its_time_have_one_delimiter() {
        assert_eq!(brief("a = 1979-05-27 07:32-00:30"), r#"{"a":datetime 1979-05-27T07:32:00-00:30}"#);
        for value in ["1979-05-27  07:32", "1979-05-27 T07:32", "1979-05-27T07:32 Z"] {
            assert!(read(&format!("a = {value}")).is_err(), "{value}");
        }
    }

    #[test]
    fn a_failed_action_is_shown_at_its_token() {
        assert_eq!(read("a.b = 1\n[a]").unwrap_err(), "2:2: `a` is already defined by a dotted key");
        assert_eq!(read("a = 1900-02-29").unwrap_err(), "1:5: the day must be from 01 to 28, not 29");
        assert_eq!(read(r#"a = ["\uD800"]"#).unwrap_err(), "1:6: U+D800 is not a character");
    }

    #[test]
    fn every_key_of_a_large_table_is_found_again() {
        let table: String = (0..80).map(|key| format!("{key}.a = 1\n")).collect();
        for key in [0, 63, 64, 65, 79] {
            assert!(read(&format!("{table}{key}.a = 2")).is_err(), "{key}");
            let both = format!(r#""{key}":{{"a":integer 1,"b":integer 2}}"#);
            assert!(brief(&format!("{table}{key}.b = 2")).contains(&both), "{key}");
        }
    }

    #[test]
    fn no_nesting_overflows_the_stack() {
        on_small_stack(|| {
            for opening in ["[", "{a="] {
                let error = read(&format!("a = {}", opening.repeat(50_000))).unwrap_err();
                assert!(error.contains("deep"), "{error}");
            }
            let json = read(&format!("[{}a]", "a.".repeat(49_999))).unwrap();
            assert_eq!(json.matches(r#"{"a":"#).count(), 50_000);
        });
    }

    #[test]
    fn the_sample_has_the_same_values_however_it_is_saved() {
        let sizes = r#"[integer 1,{"min":float 2.5,"max":{"hard":integer 16}}]"#;
        let expected = format!(r#"{{"title":string two\nlines,"part":[{{"sizes":{sizes}}}]}}"#);
        assert_eq!(brief(SAMPLE), expected);
        for (way, text) in saved_differently(SAMPLE) {
            assert_eq!(brief(&text), expected, "{way}");
        }
    }
}
