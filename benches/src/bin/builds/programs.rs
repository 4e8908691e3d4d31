//! The programs whose builds are measured. Each parses its standard input.

use serde_json::Value;

const READ: &str = "let text = std::io::read_to_string(std::io::stdin()).unwrap();";

pub fn empty() -> String {
    format!("fn main() {{ {READ} println!(\"{{}}\", text.len()); }}")
}

/// `items` with a `main` that parses the rule `entry`, and prints any error.
fn program(items: &str, entry: &str) -> String {
    let parse = format!("std::hint::black_box(parse_{entry}(&text))");
    format!(
        "{items}\nfn main() {{ {READ} if let Err(error) = {parse} {{ println!(\"{{error}}\"); }}; }}"
    )
}

fn ll1(grammar: &str, entry: &str) -> String {
    program(&format!("ll1::ll1! {{\n{grammar}\n}}"), entry)
}

pub fn on_backend(program: &str, backend: &str) -> String {
    program.replacen("ll1::ll1! {", &format!("ll1::ll1! {{ #![backend({backend})]"), 1)
}

/// `null` is the spelling of that literal, so that a caller can edit the grammar.
pub fn json(null: &str) -> String {
    let tokens = r##"
        skip r"[ \t\r\n]+";
        token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        token Text = r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;"##;
    let rules = r#"| "true" | "false" | Number | Text
            | "[" Value ** "," "]" => Array | "{" Member ** "," "}" => Object;
        Member = key:Text ":" value:Value;"#;
    ll1(&format!("{tokens}\npub Value = {null:?} {rules}"), "value")
}

pub fn json_with_pest(null: &str) -> String {
    let grammar = include_str!("../json/json.pest").replace("\"null\"", &format!("{null:?}"));
    let items = format!(
        "#[derive(pest_derive::Parser)] #[grammar_inline = {grammar:?}] struct Json;
        fn parse_value(text: &str) -> Result<usize, pest::error::Error<Rule>> {{
            <Json as pest::Parser<Rule>>::parse(Rule::document, text).map(Iterator::count)
        }}"
    );
    program(&items, "value")
}

pub fn lua() -> String {
    program(include_str!("../../../../examples/lua/grammar.rs"), "chunk")
}

pub fn unicode_names() -> String {
    let keywords: Vec<String> = (0..50).map(|index| format!("{:?} Name", keyword(index))).collect();
    let tokens = r#"skip r"\s+"; token Name = r"\p{XID_Start}\p{XID_Continue}*";"#;
    ll1(&format!("{tokens} pub File = Item*; Item = {};", keywords.join(" | ")), "file")
}

fn keyword(index: usize) -> String {
    let letter = |place: usize| char::from(b'a' + (index * 7919 / place % 26) as u8);
    format!("{}{}{}word", letter(1), letter(26), letter(26 * 26))
}

/// About `rules` rules, with a keyword for each, lists, options and recursion.
pub fn large(rules: usize, has_conflict: bool) -> String {
    let count = rules / 2;
    let statements: Vec<String> = (0..count).map(|index| format!("Stmt{index}")).collect();
    let mut grammar = format!(
        r#"skip r"\s+"; token Name = r"[a-z]+"; token Number = r"[0-9]+";
        pub File = Stmt*; Stmt = {};
        Expr = #[left(1)] Expr "+" Expr => Add | Number | Name | "(" Expr ")";"#,
        statements.join(" | ")
    );
    for index in 0..count {
        let (first, second) = (keyword(2 * index), keyword(2 * index + 1));
        let extra =
            if has_conflict && index == count / 2 { r#"| "=" Name ";" => Again"# } else { "" };
        grammar += &format!(
            r#"
            Stmt{index} = {first:?} name:Name args:("(" Expr ** "," ")")? body:Body{index};
            Body{index} = "=" Expr ";" | {second:?} Name? ";" | "{{" Stmt* "}}" {extra};"#
        );
    }
    ll1(&grammar, "file")
}

/// A grammar in Grammophone's form, where a production is its head and then its symbols.
pub fn from_productions(productions: &[Value], options: &str) -> Option<String> {
    let mut heads: Vec<&Value> = Vec::new();
    for production in productions {
        heads.extend(Some(&production[0]).filter(|head| !heads.contains(head)));
    }
    let symbol = |name: &Value| {
        heads
            .iter()
            .position(|head| *head == name)
            .map_or(name.to_string(), |index| format!("R{index}"))
    };
    let mut grammar = format!("{options} pub ");
    for head in &heads {
        let mut alternatives = Vec::new();
        for (index, production) in productions.iter().enumerate().filter(|(_, p)| p[0] == **head) {
            let symbols: Vec<String> = production.as_array()?[1..].iter().map(symbol).collect();
            alternatives.push(format!("() {} => V{index}", symbols.join(" ")));
        }
        if let [only] = &mut alternatives[..] {
            only.truncate(only.rfind("=>")?);
        }
        grammar += &format!("{} = {};\n", symbol(head), alternatives.join(" | "));
    }
    Some(ll1(&grammar, "r0"))
}
