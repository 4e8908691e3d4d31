ll1::ll1! {
    token Name = r"[a-z]+";
    pub Let = "let" name:Name "=" Value;
    Value = "(" Name ")" | Name | "name";
}

fn main() {}
