ll1::ll1! {
    token Name = r"[a-z]+";
    pub Stmt = "if" test:Nmae then:Stmt other:("else" Stmt)? => If | Name;
    pub Broken = Name [ Name ];
    pub Unreadable = Name % Name;
    pub Count -> usize = names:Name* => { names.len() };
}

impl Unreadable<'_> {
    fn first(&self) -> Token<'_> {
        let Unreadable(first, _) = self;
        *first
    }
}

impl std::fmt::Display for Unreadable<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.first().text())
    }
}

fn inside_a_function() -> bool {
    ll1::ll1! { pub Local = "a" % "b" | "c"; }
    matches!(parse_local("c"), Ok(Local::C | Local::A { .. }))
}

fn main() {
    assert!(inside_a_function());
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
