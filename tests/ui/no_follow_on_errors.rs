ll1::ll1! {
    token Name = r"[a-z]+";
    pub Stmt = "if" test:Nmae then:Stmt other:("else" Stmt)? => If | Name;
    pub Broken = Name [ Name ];
    pub Count -> usize = names:Name* => { names.len() };
}

fn main() {
    match parse_stmt("a") {
        Ok(Stmt::If { test, then, .. }) => println!("{} {then:?}", test.text()),
        Ok(Stmt::Name(name)) => assert_eq!(name.kind(), TokenKind::Name),
        Err(error) => println!("{}", error.render("a")),
    }
    if let Ok(broken) = parse_broken("a") {
        let _: Token<'_> = broken.0;
    }
    let _: Option<usize> = Parser::new("a").max_depth(8).recover_count().value;
    println!("{} {GRAMMAR}", lex("a").count());
}
