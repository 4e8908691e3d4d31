pub mod settings {
    ll1::ll1! {
        skip r"\s+";
        skip Comment = r"(?s)/\*.*?\*/";
        fragment Digit = r"[0-9]";
        token Number = r"(?&Digit)+(\.(?&Digit)+)?";
        token Name = r"[a-f]{1,2}|\p{Greek}+";
        token Text = r#""([^"\\\n]|\\["\\n])*""#;
        soft "de";

        /// Every setting of a file.
        pub File = Setting **? ";";
        Setting = Name "=" Value | "a" Braced<File> | "!" "de" Name;
        Braced<T> = "{" T "}";
        Value = #[nonassoc(1)] Value "<" Value => Less
              | #[left(2)] Value "-" Value => Minus
              | #[prefix(3)] "-" Value => Negated
              | Number | Text | "true"i | "<script>"
              | #[error("a value needs no `$`")] "$" Name;
    }
}

pub mod sum {
    ll1::ll1! {
        #![rewrite]
        token Number = r"[0-9]{1,3}";

        pub Sum -> u32 = a:Sum "+" b:Term => { a + b } | Term;
        Term -> u32 = n:Number => { n.text().parse()? };
    }
}
