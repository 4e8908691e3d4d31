//! Puts fragments into the patterns that name them.
//!
//! A fragment goes in as syntax, in a group of its own, so `(?i)(?&Word)` ignores case. Fragments
//! that each use the next one twice grow exponentially, so sizes are added up before any copying.

use super::Patterns;
use super::regex::{self, Parsed, Reference, fault};
use crate::suggest::did_you_mean;
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::model::{Grammar, Name, Pattern, Role};
use ll1_grammar::vectors::CollectVec;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Hir, HirKind};

const MAX_SIZE: usize = 50_000;
/// What a class adds to a size: one that names a Unicode property has hundreds of ranges.
const CLASS_SIZE: usize = 20;
/// Bounds the recursion of every later step.
const MAX_DEPTH: usize = 250;

/// Each token's patterns, ready to compile.
pub(super) fn tokens(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Vec<Patterns> {
    let tokens = grammar.tokens.iter().map(|token| {
        let mut definition = Definition::new(token.name.as_ref(), &token.patterns);
        if token.role == Role::Unknown {
            definition.progress = Progress::Failed;
        }
        definition
    });
    let fragments = grammar.fragments.iter().map(|f| Definition::new(Some(&f.name), &f.patterns));
    let definitions = tokens.chain(fragments).collect_vec();
    let mut expander = Expander { definitions, path: Vec::new(), diagnostics };
    (0..expander.definitions.len()).for_each(|index| expander.define(index));

    let mut definitions = expander.definitions.into_iter();
    let tokens = definitions.by_ref().take(grammar.tokens.len());
    let found = tokens.map(|token| token.into_patterns(diagnostics)).collect_vec();
    // A pattern that could not be read may have held the only use.
    let all_read = found.iter().all(|token| !token.is_faulty)
        && definitions.as_slice().iter().all(|d| matches!(d.progress, Progress::Done(_)));
    for (definition, fragment) in definitions.zip(&grammar.fragments) {
        if all_read && !definition.is_used && !fragment.allow_unused {
            let Name { text, loc } = &fragment.name;
            let help = format!("use it in a regex as `(?&{text})`, or remove it");
            diagnostics
                .push(Diagnostic::warning(*loc, format!("unused fragment `{text}`")).help(help));
        }
    }
    found
}

/// A token or a fragment.
struct Definition<'a> {
    name: Option<&'a str>,
    patterns: &'a [Pattern],
    progress: Progress,
    is_used: bool,
}

enum Progress {
    Waiting,
    Active,
    Failed,
    Done(Vec<Expanded>),
}

struct Expanded {
    ast: Ast,
    hir: Hir,
    size: usize,
    depth: usize,
}

impl<'a> Definition<'a> {
    fn new(name: Option<&'a Name>, patterns: &'a [Pattern]) -> Self {
        let name = name.map(|name| name.text.as_str());
        Self { name, patterns, progress: Progress::Waiting, is_used: false }
    }

    fn expanded(&self) -> &[Expanded] {
        if let Progress::Done(expanded) = &self.progress { expanded } else { &[] }
    }

    fn into_patterns(self, diagnostics: &mut Vec<Diagnostic>) -> Patterns {
        let found = Patterns { is_fragment: self.is_used, ..Patterns::default() };
        let empty = self.expanded().iter().position(|expanded| matches_empty(&expanded.hir));
        if let Some(index) = empty {
            diagnostics.push(self.empty_match(&self.patterns[index]));
        }
        match self.progress {
            Progress::Done(expanded) if empty.is_none() => {
                Patterns { hirs: expanded.into_iter().map(|e| e.hir).collect_vec(), ..found }
            }
            _ => Patterns { is_faulty: true, ..found },
        }
    }

    fn empty_match(&self, pattern: &Pattern) -> Diagnostic {
        let subject = self.name.map_or("this pattern".to_owned(), |name| format!("`{name}`"));
        let help = match (pattern.is_regex, self.is_used) {
            (false, _) => "to match nothing in a rule, write `()`",
            (true, true) => "if it is only a piece of other regexes, declare it with `fragment`",
            (true, false) => "make it take at least one character, as with `+` in place of `*`",
        };
        Diagnostic::error(pattern.loc, format!("{subject} matches the empty string")).help(help)
    }
}

struct Expander<'a, 'd> {
    definitions: Vec<Definition<'a>>,
    /// The definitions that are being expanded, outermost first.
    path: Vec<usize>,
    diagnostics: &'d mut Vec<Diagnostic>,
}

impl Expander<'_, '_> {
    fn define(&mut self, index: usize) {
        if !matches!(self.definitions[index].progress, Progress::Waiting) {
            return;
        }
        self.definitions[index].progress = Progress::Active;
        self.path.push(index);
        let patterns = self.definitions[index].patterns;
        let expanded = patterns.iter().filter_map(|p| self.expand(p)).collect_vec();
        self.path.pop();
        self.definitions[index].progress = if expanded.len() == patterns.len() {
            Progress::Done(expanded)
        } else {
            Progress::Failed
        };
    }

    /// `None` once an error has been reported, here or in a fragment.
    fn expand(&mut self, pattern: &Pattern) -> Option<Expanded> {
        let Parsed { mut ast, references } = self.report(regex::parse(pattern))?;
        // On its own first, so that the place of an error is in this pattern.
        let own = self.report(translate(pattern, &ast, true));
        let targets = references.iter().filter_map(|r| self.resolve(pattern, r)).collect_vec();
        let mut hir = own.filter(|_| targets.len() == references.len())?;

        let (mut size, own_depth) = measure(&mut ast);
        let mut depth = own_depth;
        for part in targets.iter().flat_map(|&target| self.definitions[target].expanded()) {
            size += part.size;
            depth = depth.max(own_depth + part.depth);
        }
        if size > MAX_SIZE || depth > MAX_DEPTH {
            return self.report(Err(too_large(pattern)));
        }
        if !references.is_empty() {
            self.splice(&mut ast, &references, &targets);
            hir = self.report(translate(pattern, &ast, false))?;
        }
        Some(Expanded { ast: regex::group(ast, pattern.ignore_case), hir, size, depth })
    }

    /// The definition that `reference` names, once that is expanded.
    fn resolve(&mut self, pattern: &Pattern, reference: &Reference<'_>) -> Option<usize> {
        let name = reference.name;
        let error = |message: String| fault(pattern, reference.place.clone(), message);
        let Some(target) = self.definitions.iter().position(|d| d.name == Some(name)) else {
            let help = match did_you_mean(name, self.definitions.iter().filter_map(|d| d.name)) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("declare it: `fragment {name} = r\"…\";`"),
            };
            return self
                .report(Err(error(format!("no fragment or token is named `{name}`")).help(help)));
        };
        self.definitions[target].is_used = true;
        if self.path.len() > MAX_DEPTH / 2 {
            return self.report(Err(too_large(pattern)));
        }
        self.define(target);
        let error = match &self.definitions[target].progress {
            Progress::Done(parts) if !parts.is_empty() => return Some(target),
            Progress::Waiting | Progress::Failed => return None,
            Progress::Done(_) => error(format!("`{name}` has no pattern to use here")),
            Progress::Active => {
                let cycle = self.path.iter().skip_while(|&&index| index != target).chain([&target]);
                let cycle = cycle.filter_map(|&i| self.definitions[i].name).collect_vec();
                error(format!("`{name}` is defined by itself: {}", cycle.join(" → ")))
                    .help("a regex cannot nest: use a rule, or finish the token `with` a function")
            }
        };
        self.report(Err(error))
    }

    fn splice(&self, ast: &mut Ast, references: &[Reference<'_>], targets: &[usize]) {
        let span = *ast.span();
        let found = references.binary_search_by_key(&span.start.offset, |r| r.place.start);
        if let (Ast::Group(group), Ok(index)) = (&mut *ast, found) {
            let parts = self.definitions[targets[index]].expanded();
            let asts = parts.iter().map(|part| part.ast.clone()).collect_vec();
            *group.ast = ast::Alternation { span, asts }.into_ast();
        } else {
            regex::children(ast)
                .iter_mut()
                .for_each(|child| self.splice(child, references, targets));
        }
    }

    fn report<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.diagnostics.push(error)).ok()
    }
}

/// `is_own` says that every span in `ast` is a place in `pattern`.
fn translate(pattern: &Pattern, ast: &Ast, is_own: bool) -> Result<Hir, Diagnostic> {
    let mut translator = TranslatorBuilder::new().case_insensitive(pattern.ignore_case).build();
    translator.translate(&pattern.text, ast).map_err(|error| {
        let message = format!("invalid regex: {}", error.kind());
        if is_own {
            fault(pattern, regex::place(error.span()), message)
        } else {
            Diagnostic::error(pattern.loc, message)
                .note("this regex's flags apply to its fragments")
        }
    })
}

/// The size and the depth of `ast`.
fn measure(ast: &mut Ast) -> (usize, usize) {
    let is_class = matches!(ast, Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_));
    let own = (if is_class { CLASS_SIZE } else { 1 }, 1);
    let children = regex::children(ast).iter_mut().map(measure);
    children.fold(own, |(size, depth), child| (size + child.0, depth.max(child.1 + 1)))
}

fn too_large(pattern: &Pattern) -> Diagnostic {
    Diagnostic::error(pattern.loc, "this pattern is too large or too deeply nested")
        .note("every `(?&Name)` counts as a copy of what it names")
}

fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || matches_empty(&repetition.sub),
        HirKind::Capture(capture) => matches_empty(&capture.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(parts) => parts.iter().any(matches_empty),
    }
}
