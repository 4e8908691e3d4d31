// JSON, as RFC 8259 defines it.

ll1::ll1! {
    skip r"[ \t\r\n]+";
    fragment Hex = r"[0-9a-fA-F]";
    token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token Text = r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u(?&Hex){4}))*""#;

    /// Any JSON value.
    pub Value = "null" | "true" | "false" | Number | Text
              | "[" Value ** "," "]" => Array
              | "{" Member ** "," "}" => Object;
    Member = key:Text ":" value:Value;
}
