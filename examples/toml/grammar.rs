// The grammar of TOML 1.1, with the names of the specification's ABNF.

use super::datetime::{self, Date, DateTime, Offset, Time};
use super::decode;
use super::document::{Document, Key, SimpleKey, TableId, Value};

ll1::ll1! {
    #![arena]
    state document: Document<'src>;

    pub Toml -> () = (Expression?) ++ Newline;
    Expression -> () =
          Keyval
        | "[" key:Key "]"   => { document.open_table(key)? }
        | "[[" key:Key "]]" => { document.open_array_table(key)? };

    Keyval -> () = key:Key "=" value:Val => { document.insert(key, value)? };

    Key -> Key<'src> = first:SimpleKey rest:("." SimpleKey)* => { Key { first, rest } };
    #[name("a key")]
    SimpleKey -> SimpleKey<'src> =
          at:@span name:QuotedKey => { SimpleKey { name, span: at } }
        | name:UnquotedKey        => { SimpleKey { name: name.text(), span: name.span() } };
    QuotedKey -> &'src str =
          text:(PlainString | LiteralString) => { decode::plain_string(text.text()) }
        | text:BasicString => { decode::basic_string(text.text(), document.arena)? };

    #[name("a value")]
    Val -> Value<'src> =
          text:String    => { Value::String(text) }
        | "true"         => { Value::Boolean(true) }
        | "false"        => { Value::Boolean(false) }
        | Array
        | InlineTable
        | time:DateTime  => { Value::DateTime(time) }
        | number:Float   => { Value::Float(decode::float(number.text())?) }
        | number:Integer => { Value::Integer(decode::integer(number.text())?) };

    String -> &'src str =
          QuotedKey
        | text:MlBasicString   => { decode::ml_basic_string(text.text(), document.arena)? }
        | text:MlLiteralString => { decode::ml_literal_string(text.text(), document.arena) };

    // Lines may break around the items, but not inside a `Keyval`, which has the usual skips.
    #[skip(.., Newline)]
    Array -> Value<'src> = "[" values:Val **? "," "]" => { Value::Array(values) };
    #[skip(.., Newline)]
    InlineTable -> Value<'src> =
        outer:InlineTableOpen Keyval **? "," "}" => { document.close_inline_table(outer) };
    InlineTableOpen -> TableId = "{" => { document.open_inline_table() };

    #[skip()]
    #[rewrite]
    DateTime -> DateTime =
          date:Date _:TimeDelim time:Time offset:Offset => { DateTime::Offset(date, time, offset) }
        | date:Date _:TimeDelim time:Time               => { DateTime::Local(date, time) }
        | date:Date                                     => { DateTime::LocalDate(date) }
        | time:Time                                     => { DateTime::LocalTime(time) };
    Date -> Date = date:FullDate => { datetime::date(date.text())? };
    Time -> Time = time:PartialTime => { datetime::time(time.text())? };
    Offset -> Offset = offset:TimeOffset => { datetime::offset(offset.text())? };

    skip Ws = r"[ \t]+";
    skip Comment = r"#(?&NonEol)*";
    #[name("a line break")]
    token Newline = r"\r?\n";

    // `true`, `1` and `1979-05-27` are keys where a key may come, and `[[1]]` is two arrays.
    #[contextual] token UnquotedKey = r"[A-Za-z0-9_-]+";
    #[contextual] #[name("`[[`")] token ArrayTableOpen = "[[";
    #[contextual] #[name("`]]`")] token ArrayTableClose = "]]";

    // The look-aheads keep an unclosed `"""` from being read as an empty string.
    // A basic string with no escape is a token of its own, so that it is read only once.
    #[name("a string")]
    token PlainString = r#""(?&Unescaped)+"|""(?!")"#;
    #[name("a string")]
    token BasicString = r#""(?&Unescaped)*(?&Escaped)(?&BasicChar)*""#;
    #[name("a literal string")]
    token LiteralString = r"'(?&LiteralChar)+'|''(?!')";
    #[name("a multi-line string")]
    token MlBasicString = r#""{3}("{0,2}((?&BasicChar)|(\\[ \t]*)?(?&Newline)))*"{3,5}"#;
    #[name("a multi-line literal string")]
    token MlLiteralString = r"'{3}('{0,2}((?&LiteralChar)|(?&Newline)))*'{3,5}";
    fragment NonEol = r"[^\x00-\x08\x0A-\x1F\x7F]";
    fragment LiteralChar = r"[^\x00-\x08\x0A-\x1F\x7F']";
    fragment BasicChar = r"(?&Unescaped)|(?&Escaped)";
    fragment Unescaped = r#"[^\x00-\x08\x0A-\x1F\x7F"\\]"#;
    fragment Escaped = r#"\\(["\\befnrt]|x(?&Hex){2}|u(?&Hex){4}|U(?&Hex){8})"#;

    #[name("an integer")]
    token Integer = r"(?&DecInt)" | r"0x(?&Hex)(_?(?&Hex))*" | r"0o[0-7](_?[0-7])*" | r"0b[01](_?[01])*";
    #[name("a float")]
    token Float = r"(?&DecInt)((?&Exp)|(?&Frac)(?&Exp)?)" | r"[+-]?(inf|nan)";
    fragment DecInt = r"[+-]?(0|[1-9](_?[0-9])*)";
    fragment Frac = r"\.[0-9](_?[0-9])*";
    fragment Exp = r"[eE][+-]?[0-9](_?[0-9])*";
    fragment Hex = r"[0-9A-Fa-f]";

    #[name("a date")]
    token FullDate = r"[0-9]{4}-[0-9]{2}-[0-9]{2}";
    #[name("a time")]
    token PartialTime = r"[0-9]{2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?";
    #[contextual] #[name("`T`")] token TimeDelim = r"[Tt]| (?=[0-9])";
    #[contextual] #[name("an offset")] token TimeOffset = r"[Zz]|[+-][0-9]{2}:[0-9]{2}";
}
