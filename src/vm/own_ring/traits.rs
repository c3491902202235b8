//! The ring traits for a ring written in alg: its own functions, and what can be derived from them.

use std::cmp::Ordering;
use std::fmt;
use std::hash::Hasher;

use super::OwnRing;
use crate::algebra::dynamic::AnyElem;
use crate::algebra::integer::Integer;
use crate::algebra::notation::{Form, Text};
use crate::algebra::random::Rng;
use crate::algebra::{
    Category, Domain, Error, ErrorKind, Euclidean, Field, FiniteField, GcdDomain, Ordered, Result, Ring, limits,
};
use crate::ir::types::Role;
use crate::vm::run_type::ItemTypes;
use crate::vm::value::Items;
use crate::vm::{self, Fault, RunType, Value};

impl fmt::Debug for OwnRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.about.name)
    }
}

fn value(a: &Items) -> Value {
    AnyElem::foreign(a.clone()).into()
}

fn fields(element: &Value) -> vm::Result<Items> {
    element.fields().cloned().ok_or_else(|| element.misfit())
}

impl OwnRing {
    /// Calls a function, and reads its result.
    fn ask<T>(
        &self,
        role: Role,
        args: impl IntoIterator<Item = Value>,
        read: impl FnOnce(&Value) -> vm::Result<T>,
    ) -> Result<T> {
        self.call(role, args).and_then(|result| read(&result)).map_err(Fault::into_cause)
    }

    pub(super) fn element(&self, role: Role, args: impl IntoIterator<Item = Value>) -> Result<Items> {
        self.ask(role, args, fields)
    }

    /// The answer of a method that cannot fail. An error ends the run a moment later.
    fn or_defer<T>(&self, answer: vm::Result<T>, fallback: T) -> T {
        answer.unwrap_or_else(|fault| {
            // A stop is raised at the next poll anyway.
            if limits::stopped().is_none()
                && let Ok(shared) = self.about.shared()
            {
                shared.callbacks.defer(fault);
            }
            fallback
        })
    }

    fn lacks(&self, what: &str, cure: &str) -> Error {
        Error::unsupported(format!("{} has no {what}: {cure}", self.about.name))
    }

    /// The inverse of `a`, if it is the image of a unit of the base. Only its fields are tried as that unit.
    fn inverse_in_base(&self, a: &Items) -> Result<Option<Items>> {
        let Some(base) = &self.about.base else { return Ok(None) };
        let scalar = |(ty, field): (&RunType, &Value)| {
            let first = if let Value::List(items) = field { items.first()? } else { field };
            first.elem().ok().filter(|_| ty.ring().is_ok_and(|ring| ring == base)).cloned()
        };
        let scalars = self.with_types(|types, _| Ok(types.iter().zip(a.iter()).filter_map(scalar).collect::<Vec<_>>()));
        for c in scalars.map_err(Fault::into_cause)? {
            if !base.may_be_zero(&c)
                && self.equal(a, &self.element(Role::From, [c.clone().into()])?)?
                && base.is_unit(&c)?
            {
                return self.element(Role::From, [base.inv(&c)?.into()]).map(Some);
            }
        }
        Ok(None)
    }

    /// Whether the fields that carry a precision are exactly those of the ring's zero.
    fn is_sharply_zero(&self, a: &Items) -> vm::Result<bool> {
        let is_sharp = |(ty, field): (&RunType, &Value)| match (ty, field) {
            (RunType::Ring(ring), Value::Elem(field)) => ring.is_exact() || ring.is_zero(field),
            (RunType::List(_), Value::List(items)) if let Ok(ring) = ty.ring() => {
                ring.is_exact() || items.iter().all(|item| item.elem().is_ok_and(|item| ring.is_zero(item)))
            }
            _ => ty.ring().map_or(true, Ring::is_exact),
        };
        self.with_types(|types, _| Ok(types.iter().zip(a.iter()).all(is_sharp)))
    }
}

/// What a text needs around it in a product. Nothing is known of it but its letters.
fn form_of(text: &str) -> Form {
    let mut depth = 0;
    let outer = text.strip_prefix('-').unwrap_or(text).chars().filter(|letter| {
        depth += i32::from("([{".contains(*letter)) - i32::from(")]}".contains(*letter));
        depth == 0 && !")]}".contains(*letter)
    });
    let forms = outer.map(|letter| match letter {
        '^' => Form::Power,
        '*' => Form::Product,
        '/' => Form::Ratio,
        _ if letter.is_alphanumeric() || letter == '_' => Form::Atom,
        _ => Form::Sum,
    });
    forms.max().unwrap_or(Form::Atom)
}

impl Ring for OwnRing {
    type Elem = Items;

    fn category(&self) -> Category {
        self.about.constructor.category
    }

    fn characteristic(&self) -> Integer {
        self.known_characteristic().unwrap_or(Integer::ZERO)
    }

    fn known_characteristic(&self) -> Option<Integer> {
        self.or_defer(self.characteristic_value(), None)
    }

    fn has_preferred_associates(&self) -> bool {
        self.gives(Role::Unit)
    }

    fn is_exact(&self) -> bool {
        self.about.is_exact
    }

    fn is_counted(&self) -> bool {
        self.about.is_counted
    }

    fn zero(&self) -> Items {
        self.or_defer(self.constant(0), Items::default())
    }

    fn one(&self) -> Items {
        self.or_defer(self.constant(1), Items::default())
    }

    fn integer(&self, n: &Integer) -> Result<Items> {
        self.element(
            Role::From,
            [self.about.base.as_ref().map_or(Ok(n.clone().into()), |base| base.integer(n).map(Value::from))?],
        )
    }

    fn may_be_zero(&self, a: &Items) -> bool {
        self.or_defer(self.equal(a, &self.zero()).map_err(Fault::from), false)
    }

    fn is_zero(&self, a: &Items) -> bool {
        self.may_be_zero(a) && (self.is_exact() || self.or_defer(self.is_sharply_zero(a), false))
    }

    fn is_one(&self, a: &Items) -> bool {
        self.is_exact() && self.or_defer(self.equal(a, &self.one()).map_err(Fault::from), false)
    }

    fn equal(&self, a: &Items, b: &Items) -> Result<bool> {
        if self.gives(Role::Equal) {
            return self.ask(Role::Equal, [value(a), value(b)], Value::flag);
        }
        let by_fields = |types: &[RunType], _: &RunType| {
            let mut answers = types.iter().zip(a.iter().zip(b.iter())).map(|(ty, (a, b))| ty.equal(a, b));
            answers.find(|answer| !matches!(answer, Ok(true))).unwrap_or(Ok(true))
        };
        self.with_types(by_fields).map_err(Fault::into_cause)
    }

    fn neg(&self, a: &Items) -> Result<Items> {
        self.element(Role::Neg, [value(a)])
    }

    fn add(&self, a: &Items, b: &Items) -> Result<Items> {
        self.element(Role::Add, [value(a), value(b)])
    }

    fn sub(&self, a: &Items, b: &Items) -> Result<Items> {
        if self.gives(Role::Sub) { self.element(Role::Sub, [value(a), value(b)]) } else { self.add(a, &self.neg(b)?) }
    }

    fn mul(&self, a: &Items, b: &Items) -> Result<Items> {
        self.element(Role::Mul, [value(a), value(b)])
    }

    fn try_div(&self, a: &Items, b: &Items) -> Result<Option<Items>> {
        if self.is_zero(b) {
            return Ok(None);
        }
        if self.may_be_zero(b) {
            return Err(Error::new(
                ErrorKind::Precision,
                "the divisor cannot be told from zero: its precision is used up",
            ));
        }
        if self.gives(Role::Div) {
            return self
                .ask(Role::Div, [value(a), value(b)], |quotient| quotient.items()?.first().map(fields).transpose());
        }
        if self.gives(Role::Inv) && (self.category() >= Category::Field || !self.gives(Role::Divrem)) {
            return self.mul(a, &self.element(Role::Inv, [value(b)])?).map(Some);
        }
        if self.gives(Role::Divrem) {
            let (quotient, remainder) = self.div_rem(a, b)?;
            return Ok(self.may_be_zero(&remainder).then_some(quotient));
        }
        if let Some(inverse) = self.inverse_in_base(b)? {
            return self.mul(a, &inverse).map(Some);
        }
        Err(self.lacks("division", &format!("give it `{}`", Role::Div.head())))
    }

    fn sqrt(&self, _: &Items) -> Result<Option<Items>> {
        Err(self.lacks("`sqrt`", "among rings written in alg, only a FiniteField has square roots"))
    }

    fn text(&self, a: &Items) -> Result<Text> {
        if self.gives(Role::Str) {
            return self.ask(Role::Str, [value(a)], |text| text.text().map(|text| Text::new(text, form_of(text))));
        }
        let mut text = self.about.constructor.name.to_string();
        let like_a_struct = |types: &[RunType], _: &RunType| {
            vm::text::write_all(ItemTypes::Each(types), a.iter().enumerate(), ["(", ")"], &mut text)
        };
        self.with_types(like_a_struct).map_err(Fault::into_cause)?;
        Ok(Text::new(text, Form::Atom))
    }

    /// Not every choice of fields is an element, so only `element` and `from` can give samples.
    fn sample(&self, rng: &mut Rng, size: u32) -> Result<Items> {
        match &self.about.base {
            _ if self.category() == Category::FiniteField => self.random(rng),
            Some(base) => self.element(Role::From, [base.sample(rng, size)?.into()]),
            None => self.integer(&rng.integer_below(&Integer::ONE.shl(size.into())?)?),
        }
    }

    fn hash(&self, a: &Items, mut state: &mut dyn Hasher) {
        let feed = |types: &[RunType], key: &RunType| {
            if self.gives(Role::Key) {
                return key.hash_value(&self.call(Role::Key, [value(a)])?, &mut state);
            }
            // A field that cannot be hashed is so in every element.
            let fields = types.iter().zip(a.iter()).filter(|_| !self.gives(Role::Equal));
            fields.for_each(|(ty, field)| drop(ty.hash_value(field, &mut state)));
            Ok(())
        };
        self.or_defer(self.with_types(feed), ());
    }

    fn listing_order(&self, a: &Items, b: &Items) -> Ordering {
        let by_fields = |types: &[RunType], _: &RunType| {
            let mut orders = types.iter().zip(a.iter().zip(b.iter())).map(|(ty, (a, b))| ty.listing_order(a, b));
            orders.find(|order| !matches!(order, Ok(Ordering::Equal))).unwrap_or(Ok(Ordering::Equal))
        };
        let order =
            if self.gives(Role::Less) { self.compare(a, b).map_err(Fault::from) } else { self.with_types(by_fields) };
        self.or_defer(order, Ordering::Equal)
    }
}

impl Domain for OwnRing {}

impl GcdDomain for OwnRing {
    fn gcd(&self, a: &Items, b: &Items) -> Result<Items> {
        if self.category() >= Category::Field {
            return Ok(if self.may_be_zero(a) && self.may_be_zero(b) { self.zero() } else { self.one() });
        }
        if self.gives(Role::Gcd) {
            return self.normalize(&self.element(Role::Gcd, [value(a), value(b)])?);
        }
        let (mut a, mut b) = (a.clone(), b.clone());
        while !self.may_be_zero(&b) {
            a = self.rem(&a, &b)?;
            std::mem::swap(&mut a, &mut b);
        }
        self.normalize(&a)
    }

    fn normalizing_unit(&self, a: &Items) -> Result<Items> {
        if self.gives(Role::Unit) && !self.may_be_zero(a) {
            self.element(Role::Unit, [value(a)])
        } else {
            Ok(self.one())
        }
    }
}

impl Euclidean for OwnRing {
    fn div_rem(&self, a: &Items, b: &Items) -> Result<(Items, Items)> {
        if self.category() >= Category::Field {
            return Ok((self.div(a, b)?, self.zero()));
        }
        if !self.gives(Role::Divrem) {
            return Err(self.lacks("division with remainder", &format!("give it `{}`", Role::Divrem.head())));
        }
        self.ask(Role::Divrem, [value(a), value(b)], |pair| match pair.items()? {
            [quotient, remainder] => Ok((fields(quotient)?, fields(remainder)?)),
            _ => Err(pair.misfit()),
        })
    }
}

impl Field for OwnRing {}

impl FiniteField for OwnRing {
    fn extension_degree(&self) -> usize {
        self.degree
    }

    fn element_at(&self, index: &Integer) -> Result<Items> {
        if !self.gives(Role::Element) {
            return Err(self.lacks("list of elements", &format!("give it `{}`", Role::Element.head())));
        }
        self.element(Role::Element, [index.clone().into()])
    }
}

impl Ordered for OwnRing {
    fn compare(&self, a: &Items, b: &Items) -> Result<Ordering> {
        let less = |a, b| self.ask(Role::Less, [value(a), value(b)], Value::flag);
        Ok(if less(a, b)? {
            Ordering::Less
        } else if less(b, a)? {
            Ordering::Greater
        } else {
            Ordering::Equal
        })
    }
}
