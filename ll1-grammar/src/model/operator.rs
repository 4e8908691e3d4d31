//! The precedence of an alternative, and which of two operators binds first.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Operator {
    pub fixity: Fixity,
    pub level: u32,
}

impl Operator {
    /// A waiting operator is completed by a new one if its strength reaches the new one's
    /// [`threshold`](Self::threshold). On one level the earlier wins, unless either leans right.
    pub fn strength(self) -> u64 {
        2 * u64::from(self.level) + u64::from(self.fixity != Fixity::Right)
    }

    pub fn threshold(self) -> u64 {
        2 * u64::from(self.level) + 1 + u64::from(self.fixity == Fixity::Right)
    }
}

/// The inside of its attribute: `left(1)`.
impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", self.fixity.keyword(), self.level)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

impl Fixity {
    pub const ALL: [Self; 5] =
        [Self::Left, Self::Right, Self::Nonassoc, Self::Prefix, Self::Postfix];

    /// The name of its attribute.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Nonassoc => "nonassoc",
            Self::Prefix => "prefix",
            Self::Postfix => "postfix",
        }
    }

    pub fn has_left_operand(self) -> bool {
        self != Fixity::Prefix
    }

    pub fn has_right_operand(self) -> bool {
        self != Fixity::Postfix
    }
}
