//! One JSON grammar, with each of the ways in which ll1 can build its value.

macro_rules! json {
    ($module:ident, $(#![$option:meta])* $(pub $($rules:tt)*)?) => {
        pub mod $module {
            #[allow(unused_imports, reason = "only actions use it")]
            use race::Json;

            ll1::ll1! {
                $(#![$option])*
                skip r"[ \t\r\n]+";
                fragment Hex = r"[0-9a-fA-F]";
                token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
                token Text = r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u(?&Hex){4}))*""#;
                $(pub $($rules)*)?
            }
        }
    };
}

macro_rules! through_actions {
    ($module:ident, $(#![$option:meta])*) => {
        json! { $module, $(#![$option])*
            pub Value -> Json<'src> =
                  "null" => { Json::Null }
                | "true" => { Json::Bool(true) }
                | "false" => { Json::Bool(false) }
                | number:Number => { Json::Number(number.text()) }
                | text:Text => { Json::String(text.text()) }
                | "[" items:Value ** "," "]" => { Json::Array(items) }
                | "{" members:Member ** "," "}" => { Json::Object(members) };
            Member -> (&'src str, Json<'src>) = key:Text ":" value:Value => { (key.text(), value) };
        }
    };
}

macro_rules! generated_tree {
    ($module:ident, $(#![$option:meta])*) => {
        json! { $module, $(#![$option])*
            pub Value = "null" | "true" | "false" | Number | Text
                      | "[" Value ** "," "]" => Array
                      | "{" Member ** "," "}" => Object;
            Member = key:Text ":" value:Value;
        }
    };
}

through_actions!(actions,);
through_actions!(table, #![backend(table)]);
generated_tree!(tree,);
generated_tree!(arena, #![arena]);

json! { recogniser,
    pub Value -> () = "null" | "true" | "false" | Number | Text
                    | "[" Value ** "," "]"
                    | "{" (Text ":" Value) ** "," "}";
}
