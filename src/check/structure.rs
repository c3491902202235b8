//! Structs, enums and aliases: their declarations, their types, and the building of their values.

use std::sync::Arc;

use super::call::Callee;
use super::scope::{Binding, Frame, FrameKind};
use super::signature::Signature;
use super::suggest::nearest;
use super::{Checked, Checker, fail};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::{Expr, ExprKind, FunctionId};
use crate::ir::types::{Bindings, Body, Commas, Definition, StructInfo, StructType, Type, Var, Variant};
use crate::syntax::ast::{self, Ident, StructBody};

/// The type's own name, and those of its variants.
pub fn declared_names(structure: &ast::Struct, id: usize) -> Vec<(&Ident, Binding)> {
    let variants = if let StructBody::Variants(variants) = &structure.body { &variants[..] } else { &[] };
    let variants = variants.iter().enumerate().map(|(index, (name, _))| (name, Binding::Variant(id, index)));
    std::iter::once((&structure.name, Binding::Struct(id))).chain(variants).collect()
}

pub fn variant_text(Variant { name, fields }: &Variant) -> String {
    if fields.is_empty() { name.clone() } else { format!("{name}({})", Commas(fields)) }
}

/// Fails unless `args` suit the type parameters of `name`.
pub fn check_type_arguments(name: &str, generics: &[Var], args: &[Type], span: Span) -> Checked<()> {
    if args.len() != generics.len() {
        let names: Vec<_> = generics.iter().map(|var| var.name.as_str()).collect();
        let usage = if names.is_empty() { name.into() } else { format!("{name}({})", names.join(", ")) };
        return fail(Diagnostic::new(span, format!("this type is written `{usage}`")));
    }
    for (var, arg) in generics.iter().zip(args) {
        if let Some(missed) = var.bounds.missed_by(arg) {
            return fail(Diagnostic::new(
                span,
                format!("{arg} is not {missed}, which `{name}` needs for `{}`", var.name),
            ));
        }
    }
    Ok(())
}

impl Checker<'_> {
    pub(super) fn new_struct(&mut self, structure: &ast::Struct) -> usize {
        let generics = self.in_scope(|checker| checker.type_parameters(&structure.generics, false));
        let (generics, is_enum) =
            (self.recover(generics).unwrap_or_default(), matches!(structure.body, StructBody::Variants(_)));
        self.known.structs.push(StructInfo { generics, is_enum, ..StructInfo::new(&structure.name.name, self.module) });
        self.known.structs.len() - 1
    }

    pub(super) fn struct_body(&mut self, structure: &ast::Struct, id: usize) -> Checked<()> {
        let check = |checker: &mut Self| {
            checker.type_parameters(&structure.generics, false)?;
            let variants = match &structure.body {
                StructBody::Fields(fields) => return checker.declared_fields(fields),
                StructBody::Variants(variants) if variants.is_empty() => {
                    return fail(Diagnostic::new(structure.name.span, "an enum needs at least one variant"));
                }
                StructBody::Variants(variants) => variants,
            };
            let variant = |(name, fields): &(Ident, Vec<ast::Expr>)| {
                let fields = fields.iter().map(|field| checker.annotation(field)).collect::<Checked<_>>()?;
                Ok(Variant { name: name.name.clone(), fields })
            };
            variants.iter().map(variant).collect::<Checked<_>>().map(Body::Variants)
        };
        let frame = Frame::new(FunctionId::MAX, FrameKind::Sealed, Type::Hole);
        let body = self.in_frame(frame, |checker| checker.in_scope(check)).0?;
        self.known.structs[id].body = Some(body);
        Ok(())
    }

    pub(super) fn declared_fields(&mut self, written: &[(Ident, ast::Expr)]) -> Checked<Body> {
        let mut fields: Vec<(String, Type)> = Vec::new();
        for (name, ty) in written {
            if fields.iter().any(|(other, _)| *other == name.name) {
                return fail(Diagnostic::new(name.span, format!("the field `{}` is listed twice", name.name)));
            }
            fields.push((name.name.clone(), self.annotation(ty)?));
        }
        Ok(Body::Fields(fields.into()))
    }

    /// `type Name<T> = …`
    pub(super) fn alias(&mut self, name: &Ident, generics: &[ast::Generic], definition: &ast::Expr) -> Checked<()> {
        let outcome = self.in_scope(|checker| {
            let vars = checker.type_parameters(generics, false)?;
            let ty = checker.annotation(definition)?;
            Ok(if vars.is_empty() { Binding::Type(ty) } else { Binding::Alias(vars, ty) })
        });
        self.bind(&name.name, name.span, outcome.as_ref().map_or(Binding::Poisoned, Binding::clone));
        outcome.map(drop)
    }

    pub(super) fn struct_type(&self, id: usize, args: Vec<Type>, span: Span) -> Checked<Type> {
        check_type_arguments(&self.known.structs[id].name, &self.known.structs[id].generics, &args, span)?;
        Ok(self.instance(id, args))
    }

    fn instance(&self, id: usize, args: Vec<Type>) -> Type {
        let StructInfo { name, is_enum, .. } = &self.known.structs[id];
        Type::Struct(Arc::new(StructType { id, name: name.clone(), args, is_enum: *is_enum }))
    }

    /// The declaration of a struct, an enum or a ring written in alg, with the values of its type parameters.
    fn declaration_of(&self, ty: &Type, span: Span) -> Checked<Option<(&StructInfo, Bindings)>> {
        let (info, bindings) = match (ty, ty.constructed()) {
            (Type::Struct(structure), _) => {
                let info = &self.known.structs[structure.id];
                (info, Bindings::of_types(&info.generics, &structure.args))
            }
            (_, Some(ring)) if let Definition::Script(id) = ring.constructor.definition => {
                (&self.known.structs[id], ring.bindings())
            }
            _ => return Ok(None),
        };
        if info.body.is_none() {
            let error = Diagnostic::new(span, format!("the fields of `{}` are not known here", info.name));
            return fail(error.help("declare it, and the rings that it names, above this line"));
        }
        Ok(Some((info, bindings)))
    }

    /// The names and types of the fields of a struct, or of an element of a ring written in alg. Other types have none.
    pub(super) fn fields_of(&self, ty: &Type, span: Span) -> Checked<Vec<(String, Type)>> {
        let Some((info, bindings)) = self.declaration_of(ty, span)? else { return Ok(Vec::new()) };
        Ok(info.fields().iter().map(|(name, ty)| (name.clone(), bindings.apply(ty))).collect())
    }

    pub(super) fn variant_fields(&self, ty: &Type, index: usize, span: Span) -> Checked<Vec<Type>> {
        let Some((info, bindings)) = self.declaration_of(ty, span)? else { return Ok(Vec::new()) };
        Ok(info.variants()[index].fields.iter().map(|field| bindings.apply(field)).collect())
    }

    pub(super) fn variant_named(&self, id: usize, name: &str) -> Option<usize> {
        self.known.structs[id].variants().iter().position(|variant| variant.name == name)
    }

    pub(super) fn unknown_variant(&self, id: usize, name: &Ident) -> Diagnostic {
        let info = &self.known.structs[id];
        let names = || info.variants().iter().map(|variant| variant.name.as_str());
        Diagnostic::new(name.span, format!("`{}` has no variant `{}`", info.name, name.name)).help(
            match nearest(&name.name, names()) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("its variants are {}", names().collect::<Vec<_>>().join(", ")),
            },
        )
    }

    pub(super) fn has_fields(&self, id: usize, variant: usize) -> bool {
        self.known.structs[id].variants().get(variant).is_some_and(|variant| !variant.fields.is_empty())
    }

    /// A variant without fields. Unless the context gives its type arguments, they stay open, as those of `none` do.
    pub(super) fn bare_variant(&self, id: usize, index: usize, hint: &Type, span: Span) -> Checked<Expr> {
        let ty = match hint {
            Type::Struct(expected) if expected.id == id && !hint.has_hole() => hint.clone(),
            _ => self.instance(id, vec![Type::Never; self.known.structs[id].generics.len()]),
        };
        self.declaration_of(&ty, span)?;
        Ok(Expr::new(ExprKind::Tuple(vec![Expr::int(index, span)]), ty, span))
    }

    /// `Point(a, b)`, or with a variant's index `Add(a, b)`.
    pub(super) fn construct(
        &mut self,
        id: usize,
        variant: Option<usize>,
        args: &[ast::Expr],
        hint: &Type,
        span: Span,
    ) -> Checked<Expr> {
        let StructInfo { name, generics, is_enum, .. } = self.known.structs[id].clone();
        let ty = self.instance(id, generics.iter().cloned().map(Type::Var).collect());
        let (name, signature) = match variant {
            None if is_enum => {
                let error = Diagnostic::new(span, format!("`{name}` is an enum, so a value is one of its variants"));
                let variants: Vec<_> = self.known.structs[id].variants().iter().map(variant_text).collect();
                return fail(error.help(format!("they are {}", variants.join(", "))));
            }
            None => (name.to_string(), fields_signature(&generics, self.fields_of(&ty, span)?, ty)),
            Some(index) => {
                let fields = self.variant_fields(&ty, index, span)?;
                let name = self.known.structs[id].variants()[index].name.clone();
                if fields.is_empty() {
                    return fail(
                        Diagnostic::new(span, format!("`{name}` has no fields")).help("leave the brackets out"),
                    );
                }
                (
                    name,
                    Signature {
                        text: format!("({})", Commas(&fields)),
                        is_variant: true,
                        ..Signature::new(&generics, fields, ty)
                    },
                )
            }
        };
        let (_, args, ty) =
            self.call_signature(&Callee { name: &name, signature: &signature, is_builtin: false, span }, args, hint)?;
        let tag = variant.map(|index| Expr::int(index, span));
        Ok(Expr::new(ExprKind::Tuple(tag.into_iter().chain(args).collect()), ty, span))
    }
}

/// The signature of the call that builds a value from these fields.
pub fn fields_signature(generics: &[Var], fields: Vec<(String, Type)>, result: Type) -> Signature {
    let text = fields.iter().map(|(name, ty)| format!("{name}: {ty}")).collect::<Vec<_>>().join(", ");
    Signature {
        text: format!("({text})"),
        ..Signature::new(generics, fields.into_iter().map(|(_, ty)| ty).collect(), result)
    }
}
