//! What the interpreter has seen of a hot region: which instructions ran, on what, and whom they called.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::layout::payload_of;
use super::shape::Shape;
use crate::ir::code::Root;
use crate::vm::Value;
use crate::vm::program::Function;

/// An index into [`Profile::nodes`]. The region starts in node 0.
pub type NodeId = usize;

/// Calls are inlined this deep.
pub const DEEPEST_INLINING: usize = 8;
/// Code beyond this many instructions is left to the interpreter, since the time to compile grows with it.
const MOST_INSTRUCTIONS: usize = 600;
/// A call of a function value is compiled for this many functions.
const MOST_CALLEES: usize = 3;

/// The values that one place has held.
#[derive(Clone, Debug, Default)]
pub enum Observed {
    #[default]
    Nothing,
    Flat(Shape),
    /// The latest one.
    Env(Value),
    Other,
}

impl Observed {
    /// Says whether the value needs other code than those before it.
    pub fn add(&mut self, value: &Value) -> bool {
        let joined = match (&*self, value) {
            (Self::Other, _) => return false,
            (Self::Env(old), Value::Env(_)) if payload_of(old) == payload_of(value) => return false,
            (Self::Nothing | Self::Env(_), Value::Env(_)) => Some(Self::Env(value.clone())),
            (Self::Nothing, _) => Shape::of(value).map(|(shape, _)| Self::Flat(shape)),
            (Self::Flat(old), _) => match Shape::of(value).and_then(|(new, _)| old.join(&new)) {
                Some(shape) if shape == *old => return false,
                shape => shape.map(Self::Flat),
            },
            (Self::Env(_), _) => None,
        };
        let was_env = matches!(self, Self::Env(_));
        *self = joined.unwrap_or(Self::Other);
        !(was_env && matches!(self, Self::Env(_)))
    }

    pub fn shape(&self) -> Option<&Shape> {
        if let Self::Flat(shape) = self { Some(shape) } else { None }
    }
}

/// One instruction of one node.
#[derive(Clone, Debug, Default)]
pub struct Seen {
    pub count: usize,
    /// The registers that it reads.
    pub inputs: BTreeMap<Root, Observed>,
    pub result: Observed,
    /// Each function that it has called, with the node for that call.
    pub callees: Vec<(usize, NodeId)>,
    /// Whether it has divided a negative word, or by one.
    pub divides_negatives: bool,
    /// Its fast path has failed too often.
    pub is_general: bool,
}

/// A function as one chain of calls reaches it.
#[derive(Clone, Debug)]
pub struct Node {
    pub function: Arc<Function>,
    /// It calls itself, so it is compiled as a function of its own, which serves all its calls.
    pub is_procedure: bool,
    /// How many calls lie between it and the root or a procedure.
    depth: usize,
    pub seen: BTreeMap<usize, Seen>,
    pub parameters: Vec<Observed>,
    pub returns: Observed,
}

#[derive(Clone, Debug)]
pub struct Profile {
    pub nodes: Vec<Node>,
    /// The place in the root's code where the region starts.
    pub start: usize,
    /// The variables at that place.
    pub entry: BTreeMap<Root, Observed>,
    /// Whether a loop may ask once, at its head, that nothing shares a list.
    pub hoists_ownership: bool,
    /// Whether it may read there what it never changes.
    pub hoists_reads: bool,
    size: usize,
}

impl Node {
    fn new(function: Arc<Function>, is_procedure: bool, depth: usize) -> Self {
        let parameters = vec![Observed::Nothing; function.parameter_count as usize];
        Self { function, is_procedure, depth, seen: BTreeMap::new(), parameters, returns: Observed::Nothing }
    }
}

impl Profile {
    pub fn new(function: Arc<Function>, start: usize) -> Self {
        Self {
            nodes: vec![Node::new(function, false, 0)],
            start,
            entry: BTreeMap::new(),
            hoists_ownership: true,
            hoists_reads: true,
            size: 0,
        }
    }

    /// The record of an instruction, unless it is new and the profile is full.
    pub fn seen_mut(&mut self, node: NodeId, place: usize) -> Option<&mut Seen> {
        let seen = &mut self.nodes[node].seen;
        if !seen.contains_key(&place) {
            if self.size >= MOST_INSTRUCTIONS {
                return None;
            }
            self.size += 1;
        }
        Some(seen.entry(place).or_default())
    }

    /// The node for a call at `place` in the last of `callers`.
    pub fn callee(&mut self, callers: &[NodeId], place: usize, id: usize, function: &Arc<Function>) -> Option<NodeId> {
        let caller = *callers.last()?;
        let known = &self.nodes[caller].seen.get(&place)?.callees;
        if let Some(&(_, node)) = known.iter().find(|(other, _)| *other == id) {
            return Some(node);
        }
        if known.len() >= MOST_CALLEES {
            return None;
        }
        let runs_it = |node: &Node| Arc::ptr_eq(&node.function, function);
        let depth = self.nodes[caller].depth + 1;
        let is_recursive = callers.iter().rev().take(2 * DEEPEST_INLINING).any(|&node| runs_it(&self.nodes[node]));
        let is_procedure = is_recursive || depth > DEEPEST_INLINING;
        let shared = self.nodes.iter().position(|node| is_procedure && node.is_procedure && runs_it(node));
        let node = shared.unwrap_or_else(|| {
            self.nodes.push(Node::new(function.clone(), is_procedure, if is_procedure { 0 } else { depth }));
            self.nodes.len() - 1
        });
        self.nodes[caller].seen.get_mut(&place)?.callees.push((id, node));
        Some(node)
    }
}
