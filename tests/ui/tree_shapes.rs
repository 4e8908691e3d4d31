ll1::ll1! {
    token Name = r"[a-z]+";
    pub Let = "let" name:Name "=" Value;
    Value = Name | List | "list";
    List = "[" Value* "]";
}

fn main() {}
