// The grammar of RDF 1.1 Turtle. It builds no tree: actions add to the graph as they go.

use super::graph::{Graph, Term, unescape};

ll1::ll1! {
    state graph: Graph;

    pub Document -> () = Statement*;
    Statement -> () = Directive | Triples ".";

    Directive -> () =
          "@prefix" name:Namespace iri:Reference "." => { graph.declare(name.text(), iri) }
        | "PREFIX"i name:Namespace iri:Reference     => { graph.declare(name.text(), iri) }
        | "@base" iri:Reference "."                  => { graph.set_base(iri)? }
        | "BASE"i iri:Reference                      => { graph.set_base(iri)? };

    // `[]` is a subject and `[ :p :o ]` is a description, so it takes two tokens to tell.
    #[rewrite]
    Triples -> () =
          subject:Subject all:Properties      => { graph.describe(&subject, all) }
        | subject:Description all:Properties? => { graph.describe(&subject, all.unwrap_or_default()) };

    Properties -> Vec<(Term, Vec<Term>)> = first:Property rest:(";" Property?)*
        => { [first].into_iter().chain(rest.into_iter().flatten()).collect() };
    Property -> (Term, Vec<Term>) = verb:Verb objects:Object ++ "," => { (verb, objects) };

    #[name("a predicate")]
    Verb -> Term = iri:Iri => { Term::Iri(iri) } | "a" => { Term::rdf("type") };

    Subject -> Term = iri:Iri => { Term::Iri(iri) } | BlankNode | Collection;

    #[rewrite]
    #[name("an object")]
    Object -> Term = Subject | Description | Literal;

    BlankNode -> Term = label:Label => { graph.labelled(label.text()) } | "[" "]" => { graph.blank() };
    Collection -> Term = "(" items:Object* ")" => { graph.list(items) };
    Description -> Term = "[" all:Properties "]" => {
        let node = graph.blank();
        graph.describe(&node, all);
        node
    };

    #[rewrite]
    Literal -> Term =
          text:Text                   => { Term::xsd(&text, "string") }
        | text:Text tag:Language      => { Term::Tagged { text, language: tag.text()[1..].into() } }
        | text:Text "^^" datatype:Iri => { Term::Typed { text, datatype } }
        | number:Integer              => { Term::xsd(number.text(), "integer") }
        | number:Decimal              => { Term::xsd(number.text(), "decimal") }
        | number:Double               => { Term::xsd(number.text(), "double") }
        | truth:("true" | "false")    => { Term::xsd(truth.text(), "boolean") };

    Text -> String = text:ShortText => { unescape(inside(text, 1))? }
                   | text:LongText  => { unescape(inside(text, 3))? };

    Iri -> String = Reference | name:(Namespace | PrefixedName) => { graph.expand(name.text())? };
    Reference -> String = iri:IriRef => { graph.resolve(unescape(inside(iri, 1))?)? };

    skip r"[ \t\r\n]+";
    skip r"#[^\r\n]*";

    // After a string these are language tags.
    soft "@prefix";
    soft "@base";

    #[name("an IRI")]
    token IriRef = r#"<([^\x00-\x20<>"{}|^`\\]|(?&CodePoint))*>"#;
    #[name("a prefix")]
    token Namespace = r"((?&Letter)(((?&NameChar)|\.)*(?&NameChar))?)?:";
    #[name("a prefixed name")]
    token PrefixedName = r"(?&Namespace)((?&Initial)|(?&Extra))(\.*((?&NameChar)|(?&Extra)))*";
    #[name("a blank node")]
    token Label = r"_:(?&Initial)(\.*(?&NameChar))*";
    #[name("a language tag")]
    token Language = r"@[a-zA-Z]+(-[a-zA-Z0-9]+)*";
    token Integer = r"[+-]?[0-9]+";
    token Decimal = r"[+-]?[0-9]*\.[0-9]+";
    token Double = r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)[eE][+-]?[0-9]+";
    #[name("a string")]
    token ShortText = r#""([^"\\\r\n]|(?&Escape))*""# | r"'([^'\\\r\n]|(?&Escape))*'";
    #[name("a long string")]
    token LongText = r#""""("{0,2}([^"\\]|(?&Escape)))*""""# | r"'''('{0,2}([^'\\]|(?&Escape)))*'''";

    fragment CodePoint = r"\\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8}";
    fragment Escape = r#"\\[tbnrf\\"']|(?&CodePoint)"#;
    fragment Letter = r"(?x)[
        A-Z a-z \xC0-\xD6 \xD8-\xF6 \xF8-\u02FF \u0370-\u037D \u037F-\u1FFF \u200C-\u200D
        \u2070-\u218F \u2C00-\u2FEF \u3001-\uD7FF \uF900-\uFDCF \uFDF0-\uFFFD \u{10000}-\u{EFFFF}
    ]";
    fragment Initial = r"(?&Letter)|[_0-9]";
    fragment NameChar = r"(?&Initial)|[-\xB7\u0300-\u036F\u203F-\u2040]";
    fragment Extra = r":|%[[:xdigit:]]{2}|\\[-_~.!$&'()*+,;=/?#@%]";
}

/// A token's text without the `width` delimiters at each end.
fn inside(token: Token<'_>, width: usize) -> &str {
    &token.text()[width..token.text().len() - width]
}
