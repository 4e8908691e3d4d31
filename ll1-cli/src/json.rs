//! Writes a JSON object a field a line, in the order given.
//!
//! Values arrive as text, so that a deep parse tree never has to be a recursive value.

use crate::console::{Console, Outcome};
use serde_json::Value;

#[derive(Default)]
pub struct Object(Vec<String>);

impl Object {
    pub fn add(&mut self, key: &str, value: impl Into<Value>) {
        self.add_text(key, &value.into().to_string());
    }

    pub fn add_text(&mut self, key: &str, json: &str) {
        self.0.push(format!("  {}: {json}", Value::from(key)));
    }

    pub fn print(&self, console: &mut Console) -> Outcome {
        console.line(&format!("{{\n{}\n}}", self.0.join(",\n")))
    }
}
