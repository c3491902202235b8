//! What a `struct` declares.

use std::sync::Arc;

use super::{Type, Var};

#[derive(Clone, Debug)]
pub struct StructInfo {
    pub name: Arc<str>,
    pub generics: Vec<Var>,
    /// Missing until the declaration has been checked.
    pub fields: Option<Arc<[(String, Type)]>>,
}

impl StructInfo {
    /// What `cost` returns. It is struct 0.
    pub fn cost() -> Self {
        let fields = ["add", "mul", "div", "gcd", "depth"].map(|name| (name.into(), Type::Z));
        Self { name: "Cost".into(), generics: Vec::new(), fields: Some(fields.into()) }
    }

    pub fn fields(&self) -> &[(String, Type)] {
        self.fields.as_deref().unwrap_or_default()
    }
}
