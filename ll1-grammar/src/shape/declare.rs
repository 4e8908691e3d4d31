//! Names the generated types and their variants, and lists their fields.

use super::types::{Field, Shapes, Tree, TreeId, Type, Variant};
use crate::crash;
use crate::diagnostic::{Diagnostic, Loc};
use crate::model::{
    Alternative, Branch, Content, Element, Expr, ExprKind, GENERATED_TYPES, Grammar, Label, Name,
    Rule, RuleId,
};
use crate::vectors::CollectVec;
use heck::{ToSnakeCase, ToUpperCamelCase};
use std::collections::{HashMap, HashSet};

pub(super) fn declare(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Shapes {
    let shapes = Shapes { uses_arena: grammar.options.arena.is_some(), ..Shapes::default() };
    let taken = GENERATED_TYPES.map(String::from).into();
    let mut declarer = Declarer { grammar, diagnostics, shapes, taken, groups: Vec::new() };
    // Every type needs its number before any field can refer to it.
    declarer.name_rules();
    grammar.rule_ids().for_each(|id| declarer.name_groups(id));
    grammar.rule_ids().for_each(|id| declarer.fill_rule(id));
    for (id, branches) in std::mem::take(&mut declarer.groups) {
        declarer.fill_group(id, branches);
    }
    declarer.shapes
}

struct Declarer<'a> {
    grammar: &'a Grammar,
    diagnostics: &'a mut Vec<Diagnostic>,
    shapes: Shapes,
    /// The names of the types so far.
    taken: HashSet<String>,
    groups: Vec<(TreeId, &'a [Branch])>,
}

impl<'a> Declarer<'a> {
    fn name_rules(&mut self) {
        // Rules that spell one type share it, so that passing a value on is free.
        let mut spellings = HashMap::new();
        for id in self.grammar.rule_ids() {
            let rule = &self.grammar.rules[id];
            let params = Type::params(rule.params.len());
            let ty = match rule.ty.as_ref().map(ToString::to_string) {
                Some(spelling) if spelling == "()" => Type::Unit,
                Some(spelling) if !params.is_empty() => {
                    // A bare parameter is not opaque, so `Expr = Parens<Expr>` gets its `Child`.
                    let bare = rule.params.iter().position(|param| param.text == spelling);
                    bare.map_or(Type::Custom(id, params), Type::Param)
                }
                Some(spelling) => Type::Custom(*spellings.entry(spelling).or_insert(id), params),
                None => {
                    let name = Name { text: rule.name.text.to_upper_camel_case(), ..rule.name };
                    Type::Tree(self.add_tree(name, id, false), params)
                }
            };
            let ty = if rule.is_spanned { Type::Spanned(Box::new(ty)) } else { ty };
            self.shapes.rule_types.push(ty);
        }
    }

    fn add_tree(&mut self, name: Name, rule: RuleId, is_group: bool) -> TreeId {
        self.taken.insert(name.text.clone());
        let stores_param = vec![false; self.grammar.rules[rule].params.len()];
        let (is_spanned, variants) = (!is_group && self.grammar.rules[rule].is_spanned, Vec::new());
        let tree =
            Tree { name, rule, is_group, is_spanned, variants, borrows: false, stores_param };
        self.shapes.trees.push(tree);
        TreeId(self.shapes.trees.len() - 1)
    }

    fn name_groups(&mut self, id: RuleId) {
        let rule = &self.grammar.rules[id];
        let prefix = rule.name.text.to_upper_camel_case();
        let mut labelled: Vec<(&str, String, TreeId)> = Vec::new();
        let choices = stored_choices(rule, &self.shapes, id);
        for (index, (label, choice)) in choices.into_iter().enumerate() {
            let ExprKind::Choice(branches) = &choice.kind else { continue };
            let spelling = self.spell_choice(rule, choice, branches);
            let earlier = labelled.iter().find(|(known, ..)| Some(*known) == label);
            let suffix = match (label, earlier) {
                // One label on one choice in two alternatives is one type.
                (_, Some((_, same, tree))) if *same == spelling => {
                    self.shapes.groups.insert(choice.loc, *tree);
                    continue;
                }
                (Some(label), Some(_)) => format!("{}{}", label.to_upper_camel_case(), index + 1),
                (Some(label), None) => label.to_upper_camel_case(),
                (None, _) => (index + 1).to_string(),
            };
            let name = Name { text: format!("{prefix}{suffix}"), loc: choice.loc };
            if self.taken.contains(&name.text) {
                let message = format!("this group's type would be `{}`, which is taken", name.text);
                let help = "a group is named after its rule and its label: give it another label";
                self.diagnostics.push(Diagnostic::error(choice.loc, message).help(help));
            }
            let tree = self.add_tree(name, id, true);
            self.shapes.groups.insert(choice.loc, tree);
            self.groups.push((tree, branches));
            labelled.extend(label.map(|label| (label, spelling, tree)));
        }
    }

    fn spell_choice(&self, rule: &Rule, choice: &Expr, branches: &[Branch]) -> String {
        let variants = branches.iter().map(|b| b.variant.as_ref().map_or("", |name| &name.text));
        self.grammar.show(choice, &rule.param_names()) + &variants.collect_vec().join("|")
    }

    fn fill_rule(&mut self, id: RuleId) {
        let rule = &self.grammar.rules[id];
        let _place = crash::working_on(rule.name.loc);
        let Type::Tree(tree, _) = *self.shapes.bare_type(id) else { return };
        for alternative in &rule.alternatives {
            let symbols = alternative.symbols().collect_vec();
            let mut variant = self.variant(rule, &symbols, &alternative.variant, alternative.loc);
            variant.docs.clone_from(&alternative.docs);
            variant.attributes.clone_from(&alternative.attributes);
            variant.fields = self.fields(rule, alternative);
            self.add_variant(tree, variant);
        }
    }

    fn fill_group(&mut self, tree: TreeId, branches: &[Branch]) {
        let rule = &self.grammar.rules[self.shapes.trees[tree].rule];
        for branch in branches {
            let symbols = branch.symbols.iter().collect_vec();
            let mut variant = self.variant(rule, &symbols, &branch.variant, branch.loc);
            variant.docs.clone_from(&branch.docs);
            variant.attributes.clone_from(&branch.attributes);
            for (source, symbol) in symbols.iter().enumerate().filter(|(_, s)| s.has_value()) {
                variant.fields.push(Field { name: None, ty: self.type_of(rule, symbol), source });
            }
            self.add_variant(tree, variant);
        }
    }

    fn variant(&self, rule: &Rule, symbols: &[&Expr], name: &Option<Name>, loc: Loc) -> Variant {
        let default = || Name { text: self.name_after(rule, symbols), loc };
        Variant {
            name: name.clone().unwrap_or_else(default),
            docs: Vec::new(),
            attributes: Vec::new(),
            syntax: self.grammar.show_all(symbols.iter().copied(), &rule.param_names()),
            fields: Vec::new(),
        }
    }

    fn name_after(&self, rule: &Rule, symbols: &[&Expr]) -> String {
        let Some(symbol) = symbols.iter().find(|symbol| !symbol.is_guard()) else {
            return "Empty".to_owned();
        };
        match &symbol.kind {
            ExprKind::Literal(id) | ExprKind::Token(id) => {
                let token = &self.grammar.tokens[*id];
                // What stands in for an error may be any text, and a stub needs an identifier.
                let tidy = |name: &Name| name.text.replace(|c: char| !c.is_ascii(), "");
                let written = token.name.as_ref().map(|name| tidy(name).to_upper_camel_case());
                token.variant.clone().or(written).unwrap_or_default()
            }
            ExprKind::Rule(id, _) => self.grammar.rules[*id].name.text.to_upper_camel_case(),
            ExprKind::Param(index) => rule.params[*index].text.to_upper_camel_case(),
            _ => self.name_after(rule, &symbol.children()),
        }
    }

    fn add_variant(&mut self, id: TreeId, variant: Variant) {
        let tree = &mut self.shapes.trees[id];
        let Name { text, loc } = &variant.name;
        if let Some(earlier) = tree.variants.iter().find(|other| other.name.text == *text) {
            let message = format!("`{}` would have two variants named `{text}`", tree.name.text);
            let note = format!("the first is for `{}`", earlier.syntax);
            let help = format!("give this one a name of its own: `{} => Name`", variant.syntax);
            self.diagnostics.push(Diagnostic::error(*loc, message).note(note).help(help));
        }
        tree.variants.push(variant);
    }

    fn fields(&mut self, rule: &Rule, alternative: &Alternative) -> Vec<Field> {
        let has_labels = alternative.elements.iter().any(|element| element.name().is_some());
        let mut fields = Vec::new();
        for (source, element) in alternative.elements.iter().enumerate() {
            let ty = match &element.content {
                Content::Symbol(symbol) => self.type_of(rule, symbol),
                Content::Span(_) => Type::Span,
                Content::Text(_) => Type::Text,
            };
            match (element.name(), element.unlabelled_value()) {
                (Some(name), _) => fields.push(Field { name: Some(name.clone()), ty, source }),
                (None, Some(_)) if !has_labels => fields.push(Field { name: None, ty, source }),
                (None, Some(symbol)) if !matches!(ty, Type::Unit | Type::Unknown) => {
                    self.report_unlabelled(rule, symbol);
                }
                (None, _) => {}
            }
        }
        fields
    }

    fn report_unlabelled(&mut self, rule: &Rule, symbol: &Expr) {
        let shown = self.grammar.show(symbol, &rule.param_names());
        let label = self.name_after(rule, &[symbol]).to_snake_case();
        let message = format!("`{shown}` needs a label, because this alternative has other labels");
        let help = format!("write `{label}:{shown}` to keep its value, or `_:{shown}` to drop it");
        self.diagnostics.push(Diagnostic::error(symbol.loc, message).help(help));
    }

    fn type_of(&self, rule: &Rule, symbol: &Expr) -> Type {
        self.shapes.type_of(self.grammar, symbol, rule.params.len())
    }
}

/// The choices of `rule` that need an enum, in order, each with the label of its element.
fn stored_choices<'a>(
    rule: &'a Rule,
    shapes: &Shapes,
    id: RuleId,
) -> Vec<(Option<&'a str>, &'a Expr)> {
    let mut found = Vec::new();
    for alternative in &rule.alternatives {
        let keeps_unlabelled = alternative.action.is_none() && *shapes.bare_type(id) != Type::Unit;
        for element @ Element { label, content } in &alternative.elements {
            let Content::Symbol(symbol) = content else { continue };
            let is_stored = match label {
                Label::Named { .. } => true,
                Label::None => keeps_unlabelled,
                Label::Drop => false,
            };
            let start = found.len();
            find_choices(symbol, is_stored, &mut found);
            if let Some((label, _)) = found.get_mut(start) {
                *label = element.name().map(|name| name.text.as_str());
            }
        }
    }
    found
}

fn find_choices<'a>(expr: &'a Expr, is_stored: bool, found: &mut Vec<(Option<&'a str>, &'a Expr)>) {
    if is_stored && matches!(expr.kind, ExprKind::Choice(_)) && !expr.is_token_choice() {
        found.push((None, expr));
    }
    for (index, child) in expr.children().into_iter().enumerate() {
        let is_stored = match expr.kind {
            // The rule's own actions may read its arguments.
            ExprKind::Rule(..) => true,
            ExprKind::List(_) => is_stored && index == 0,
            ExprKind::Guard { .. } => false,
            _ => is_stored,
        };
        find_choices(child, is_stored, found);
    }
}
