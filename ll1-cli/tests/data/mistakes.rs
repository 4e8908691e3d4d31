//! Positions are this file's: “wide” characters and all.

fn main() {
    ll1::ll1! {
        token Name = r"[a-z]+";
        pub Stmt = "if" Name "then" Stmt ("else" Stmt)? | Name | "«" Nmae;
    }
}
