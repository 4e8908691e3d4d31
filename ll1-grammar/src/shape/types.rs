//! Types, the trees that are generated for them, and the type of each expression.

use crate::diagnostic::{Diagnostic, Loc};
use crate::index::index;
use crate::model::{
    Expr, ExprKind, Grammar, Name, Role, RuleId, RustAttribute, unguarded, with_descendants,
};
use crate::vectors::CollectVec;
use std::collections::HashMap;

index!(TreeId => Tree);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Unit,
    Token,
    Span,
    Text,
    /// A parameter of the enclosing rule.
    Param(usize),
    /// A generated type, with an argument for each parameter of its rule.
    Tree(TreeId, Vec<Type>),
    /// The type after this rule's `->`.
    Custom(RuleId, Vec<Type>),
    Option(Box<Type>),
    List(Box<Type>),
    Tuple(Vec<Type>),
    Spanned(Box<Type>),
    /// Only ever part of a field's type.
    Child(Box<Type>),
    /// The type of something that has been reported as an error.
    Unknown,
    /// A place between tokens. This and the rest exist only while parsing.
    Gap,
    /// A list of these that is still growing.
    OpenList(Box<Type>),
    /// The operators that wait for their right operands in one expression.
    OpenOperators,
    /// The length of a chain so far.
    Links,
    /// What the lexer is to look for.
    Context,
}

impl Type {
    /// The types directly inside this one.
    pub fn parts(&self) -> &[Type] {
        match self {
            Type::Tree(_, parts) | Type::Custom(_, parts) | Type::Tuple(parts) => parts,
            Type::Option(part)
            | Type::List(part)
            | Type::Spanned(part)
            | Type::Child(part)
            | Type::OpenList(part) => std::slice::from_ref(part),
            _ => &[],
        }
    }

    /// This type and all inside it, going only into the parts that `enters` allows, by their index.
    pub fn walk(&self, enters: &dyn Fn(&Type, usize) -> bool) -> Vec<&Type> {
        let mut found = vec![self];
        for (index, part) in self.parts().iter().enumerate() {
            if enters(self, index) {
                found.extend(part.walk(enters));
            }
        }
        found
    }

    /// This type and all inside it.
    pub fn all_parts(&self) -> Vec<&Type> {
        self.walk(&|_, _| true)
    }

    /// This type with `args` in place of its parameters.
    #[must_use]
    pub fn apply(&self, args: &[Type]) -> Type {
        let all = |parts: &[Type]| parts.iter().map(|part| part.apply(args)).collect_vec();
        match self {
            Type::Param(index) => args[*index].clone(),
            Type::Tree(id, parts) => Type::Tree(*id, all(parts)),
            Type::Custom(id, parts) => Type::Custom(*id, all(parts)),
            Type::Tuple(parts) => Type::Tuple(all(parts)),
            Type::Option(part) => Type::Option(Box::new(part.apply(args))),
            Type::List(part) => Type::List(Box::new(part.apply(args))),
            Type::Spanned(part) => Type::Spanned(Box::new(part.apply(args))),
            Type::Child(part) => Type::Child(Box::new(part.apply(args))),
            _ => self.clone(),
        }
    }

    /// Whether `special` is this type with something in place of its parameters.
    pub fn covers(&self, special: &Type) -> bool {
        let same_head = match (self, special) {
            (Type::Param(_), _) => return true,
            (Type::Tree(a, _), Type::Tree(b, _)) => a == b,
            (Type::Custom(a, _), Type::Custom(b, _)) => a == b,
            _ => std::mem::discriminant(self) == std::mem::discriminant(special),
        };
        let (parts, special_parts) = (self.parts(), special.parts());
        same_head
            && parts.len() == special_parts.len()
            && parts.iter().zip(special_parts).all(|(part, special)| part.covers(special))
    }

    /// The parameters of a rule that has `count`.
    pub fn params(count: usize) -> Vec<Type> {
        (0..count).map(Type::Param).collect_vec()
    }
}

/// A generated struct or enum.
#[derive(Clone, Debug)]
pub struct Tree {
    pub name: Name,
    /// The rule that it stands for, or that its group is written in.
    pub rule: RuleId,
    pub is_group: bool,
    /// Whether it is held only as a `Spanned`.
    pub is_spanned: bool,
    /// One for each alternative; a tree with only one is a struct.
    pub variants: Vec<Variant>,
    /// Whether it takes `'src`.
    pub borrows: bool,
    /// For each parameter of the rule, whether it is stored, and so is a type parameter.
    pub stores_param: Vec<bool>,
}

impl Tree {
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    /// The parameters of its rule that are its type parameters.
    pub fn stored_params(&self) -> impl Iterator<Item = usize> {
        (0..self.stores_param.len()).filter(|&index| self.stores_param[index])
    }

    /// An error that another name for it would mend.
    pub(super) fn name_error(&self, message: String) -> Diagnostic {
        let help = if self.is_group { "give the group another label" } else { "rename the rule" };
        Diagnostic::error(self.name.loc, message).help(help)
    }
}

#[derive(Clone, Debug)]
pub struct Variant {
    pub name: Name,
    pub docs: Vec<String>,
    pub attributes: Vec<RustAttribute>,
    /// The alternative as written.
    pub syntax: String,
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Option<Name>,
    pub ty: Type,
    /// Which element of the alternative, or symbol of the branch, gives the value.
    pub source: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Shapes {
    pub trees: Vec<Tree>,
    /// The types that hand over their children to be dropped in a loop.
    pub released: Vec<Type>,
    /// The most tree types that a cycle through a list can pass; dropping recurses along it.
    pub list_cycle: usize,
    /// The rules whose `-> Type` has been reported, and must not be written out.
    pub unwritable: Vec<RuleId>,
    /// With `#![visit]`, the trees that get its functions.
    pub visited: Option<Vec<TreeId>>,
    /// Whether `#![syntax_tree]` is set, and its types' names are free.
    pub has_syntax_tree: bool,
    /// Each rule's type, in terms of its parameters.
    pub(super) rule_types: Vec<Type>,
    /// The enum of each choice whose value is used.
    pub(super) groups: HashMap<Loc, TreeId>,
    pub(super) uses_arena: bool,
}

impl Shapes {
    pub fn rule_type(&self, rule: RuleId) -> &Type {
        &self.rule_types[rule.0]
    }

    /// What the rule's alternatives give: its type, less the span that `#[spanned]` adds.
    pub fn bare_type(&self, rule: RuleId) -> &Type {
        match self.rule_type(rule) {
            Type::Spanned(bare) => bare,
            bare => bare,
        }
    }

    /// The tree and its arguments, if `ty` is a generated type as its rule or group gives it.
    pub fn as_node<'t>(&self, ty: &'t Type) -> Option<(TreeId, &'t [Type])> {
        let (bare, is_spanned) = match ty {
            Type::Spanned(bare) => (&**bare, true),
            _ => (ty, false),
        };
        let Type::Tree(id, args) = bare else { return None };
        (self.trees[*id].is_spanned == is_spanned).then_some((*id, args))
    }

    /// The type of `expr`, which is written in a rule that has `params` parameters.
    pub fn type_of(&self, grammar: &Grammar, expr: &Expr, params: usize) -> Type {
        let type_of = |expr| self.type_of(grammar, expr, params);
        match &expr.kind {
            ExprKind::Empty | ExprKind::Guard { .. } => Type::Unit,
            ExprKind::Literal(id) | ExprKind::Token(id) => match grammar.tokens[*id].role {
                Role::Unknown => Type::Unknown,
                _ => Type::Token,
            },
            ExprKind::Rule(id, args) => {
                self.rule_type(*id).apply(&args.iter().map(type_of).collect_vec())
            }
            ExprKind::Param(index) => Type::Param(*index),
            ExprKind::Sequence(symbols) => {
                let mut values =
                    symbols.iter().filter(|symbol| symbol.has_value()).map(type_of).collect_vec();
                match values.len() {
                    0 if unguarded(symbols).iter().all(Expr::is_empty) => Type::Unit,
                    0 => Type::Token,
                    1 => values.remove(0),
                    _ => Type::Tuple(values),
                }
            }
            ExprKind::Choice(_) if expr.is_token_choice() => Type::Token,
            ExprKind::Choice(_) => match self.groups.get(&expr.loc) {
                Some(id) => Type::Tree(*id, group_arguments(expr, params)),
                None => Type::Unit,
            },
            ExprKind::Optional(item) => Type::Option(Box::new(type_of(item))),
            ExprKind::List(list) => Type::List(Box::new(type_of(&list.item))),
        }
    }
}

/// Leaves out the parameters that `group` does not use. Otherwise its type would hold itself, once
/// more each time round, where a rule passes the group to itself.
fn group_arguments(group: &Expr, params: usize) -> Vec<Type> {
    let mut arguments = vec![Type::Unit; params];
    for expr in with_descendants(vec![group]) {
        if let ExprKind::Param(index) = expr.kind {
            arguments[index] = Type::Param(index);
        }
    }
    arguments
}
