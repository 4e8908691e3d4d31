//! A document, and the rules on where a key or a table may be defined.
//!
//! A dotted key nests tables to any depth without nesting in the grammar. So the tables lie side by
//! side in one list and refer to each other by number, and dropping them needs no recursion.

use super::datetime::DateTime;
use super::entries::Entries;
use ll1::{Bump, Error, Span};
use std::mem::replace;
use std::ops::Index;

/// Few documents have more.
const USUAL_TABLES: usize = 32;

/// With a whole word for its tag, it is moved as three words.
#[derive(Clone, Copy, Debug)]
#[repr(u64)]
pub enum Value<'src> {
    String(&'src str),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    DateTime(DateTime),
    Array(&'src [Value<'src>]),
    Table(TableId),
    /// The tables of `[[key]]` headers, to which another header may add.
    ArrayOfTables(ArrayId),
}

#[derive(Clone, Copy, Debug)]
pub struct TableId(usize);

impl TableId {
    pub const ROOT: Self = Self(0);
}

#[derive(Clone, Copy, Debug)]
pub struct ArrayId(usize);

#[derive(Debug)]
struct Table<'src> {
    entries: Entries<'src, Value<'src>>,
    origin: Origin,
}

/// What defined a table, which decides what may add to it.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Origin {
    /// Nothing yet: it is the `a` of `[a.b]`.
    Implied,
    Header,
    DottedKey,
    Inline,
}

pub struct Key<'src> {
    pub first: SimpleKey<'src>,
    /// The parts that follow a dot.
    pub rest: &'src [SimpleKey<'src>],
}

#[derive(Clone, Copy)]
pub struct SimpleKey<'src> {
    pub name: &'src str,
    pub span: Span,
}

pub struct Document<'src> {
    /// Holds the arrays, and the strings that differ from their text.
    pub arena: &'src Bump,
    tables: Vec<Table<'src>>,
    arrays_of_tables: Vec<Vec<Value<'src>>>,
    /// The innermost inline table that is open, or else that of the last header.
    current: TableId,
}

impl<'src> Index<ArrayId> for Document<'src> {
    type Output = [Value<'src>];

    fn index(&self, array: ArrayId) -> &[Value<'src>] {
        &self.arrays_of_tables[array.0]
    }
}

impl<'src> Index<TableId> for Document<'src> {
    type Output = Entries<'src, Value<'src>>;

    fn index(&self, table: TableId) -> &Entries<'src, Value<'src>> {
        &self.tables[table.0].entries
    }
}

impl<'src> Document<'src> {
    pub fn new(arena: &'src Bump) -> Self {
        let mut tables = Vec::with_capacity(USUAL_TABLES);
        tables.push(Table { entries: Entries::new(), origin: Origin::Header });
        Self { arena, tables, arrays_of_tables: Vec::new(), current: TableId::ROOT }
    }

    /// `key = value`
    pub fn insert(&mut self, key: Key<'src>, value: Value<'src>) -> Result<(), Error> {
        let (parent, last) = self.parent(self.current, key, Origin::DottedKey)?;
        if self[parent].get(last.name).is_some() {
            return Err(self.clash(parent, &last));
        }
        self.tables[parent.0].entries.push(last.name, value, self.arena);
        Ok(())
    }

    /// `{`, which gives the table to go back to.
    pub fn open_inline_table(&mut self) -> TableId {
        let table = self.new_table(Origin::Inline);
        replace(&mut self.current, table)
    }

    /// `}`
    pub fn close_inline_table(&mut self, outer: TableId) -> Value<'src> {
        Value::Table(replace(&mut self.current, outer))
    }

    /// `[key]`
    pub fn open_table(&mut self, key: Key<'src>) -> Result<(), Error> {
        let (parent, last) = self.parent(TableId::ROOT, key, Origin::Implied)?;
        self.current = self.child(parent, &last, Origin::Header)?;
        Ok(())
    }

    /// `[[key]]`
    pub fn open_array_table(&mut self, key: Key<'src>) -> Result<(), Error> {
        let (parent, last) = self.parent(TableId::ROOT, key, Origin::Implied)?;
        self.current = self.new_table(Origin::Header);
        let table = Value::Table(self.current);
        match self[parent].get(last.name) {
            None => {
                let array = Value::ArrayOfTables(ArrayId(self.arrays_of_tables.len()));
                self.tables[parent.0].entries.push(last.name, array, self.arena);
                self.arrays_of_tables.push(vec![table]);
            }
            Some(&Value::ArrayOfTables(array)) => self.arrays_of_tables[array.0].push(table),
            Some(_) => return Err(self.clash(parent, &last)),
        }
        Ok(())
    }

    /// Follows all but the last part of `key` from `table`, and gives that part too.
    fn parent(
        &mut self,
        mut table: TableId,
        key: Key<'src>,
        origin: Origin,
    ) -> Result<(TableId, SimpleKey<'src>), Error> {
        let mut last = key.first;
        for &part in key.rest {
            table = self.child(table, &replace(&mut last, part), origin)?;
        }
        Ok((table, last))
    }

    /// Finds or makes the table `key` in `parent`, for something of this `origin` to add to.
    fn child(
        &mut self,
        parent: TableId,
        key: &SimpleKey<'src>,
        origin: Origin,
    ) -> Result<TableId, Error> {
        let value = match self[parent].get(key.name) {
            Some(&Value::ArrayOfTables(array)) if origin == Origin::Implied => self[array].last(),
            Some(value) => Some(value),
            None => {
                let table = self.new_table(origin);
                self.tables[parent.0].entries.push(key.name, Value::Table(table), self.arena);
                return Ok(table);
            }
        };
        let Some(&Value::Table(table)) = value else { return Err(self.clash(parent, key)) };
        match (self.tables[table.0].origin, origin) {
            (Origin::Implied, _) => self.tables[table.0].origin = origin,
            (Origin::Header | Origin::DottedKey, Origin::Implied) => {}
            (Origin::DottedKey, Origin::DottedKey) => {}
            _ => return Err(self.clash(parent, key)),
        }
        Ok(table)
    }

    fn new_table(&mut self, origin: Origin) -> TableId {
        self.tables.push(Table { entries: Entries::new(), origin });
        TableId(self.tables.len() - 1)
    }

    /// The error for a use of `key` that its definition in `parent` forbids.
    #[cold]
    fn clash(&self, parent: TableId, key: &SimpleKey<'src>) -> Error {
        let what = match self[parent].get(key.name).expect("a key clashes with one that is there") {
            Value::String(_) => "as a string",
            Value::Integer(_) => "as an integer",
            Value::Float(_) => "as a float",
            Value::Boolean(_) => "as a boolean",
            Value::DateTime(_) => "as a date or time",
            Value::Array(_) => "as an array",
            Value::ArrayOfTables(_) => "as an array of tables",
            Value::Table(table) => match self.tables[table.0].origin {
                Origin::Implied | Origin::Header => "by a table header",
                Origin::DottedKey => "by a dotted key",
                Origin::Inline => "as an inline table",
            },
        };
        Error::custom(key.span, format!("`{}` is already defined {what}", key.name.escape_debug()))
    }
}
