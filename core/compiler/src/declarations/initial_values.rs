//! Initial values.

use flexplc_engine::{
    ir::{ArrayType, Initial, Storage, Type},
    notation,
};
use flexplc_syntax::ast::{self, Node};

use super::{Environment, Role, Signature, model::Declared, resolver::Resolver};
use crate::diagnostics::{Checked, Problem, Reported};

/// How many elements, and the value of each.
type Runs = Vec<(u64, Vec<Initial>)>;

impl Resolver<'_> {
    /// `declared`, with `initialiser` over its initial value. A wrong one does not spoil the type.
    pub(super) fn initialised(
        &mut self,
        mut declared: Declared,
        initialiser: Option<ast::Initialiser>,
        scope: &Signature,
    ) -> Declared {
        let initialiser = initialiser.filter(|initialiser| !initialiser.has_errors());
        if let Some(Ok(layers)) =
            initialiser.map(|initialiser| self.initial(&declared.ty, &initialiser, scope))
        {
            if !matches!(declared.ty, Type::Array(_) | Type::Record(_)) {
                declared.initial.clear();
            }
            declared.initial.extend(layers);
        }
        declared
    }

    pub(super) fn initial(
        &mut self,
        ty: &Type,
        syntax: &ast::Initialiser,
        scope: &Signature,
    ) -> Checked<Vec<Initial>> {
        match (syntax, ty) {
            (_, Type::Array(_) | Type::Record(_)) if self.budget.is_spent() => Err(Reported),
            (ast::Initialiser::Value(value), _) => {
                let mut layers =
                    self.with_checker(scope, |checker| checker.initial_value(value, ty))?;
                self.pay_for(&mut layers, value.range());
                Ok(layers)
            }
            (ast::Initialiser::Array(list), Type::Array(array)) => {
                Ok(vec![Initial::Elements(self.elements(array, list, scope)?)])
            }
            (ast::Initialiser::Struct(list), Type::Record(name)) => {
                let record = self.record(name)?;
                let fields: Vec<_> =
                    list.fields().map(|field| self.field_value(&record, &field, scope)).collect();
                Ok(vec![Initial::Fields(fields.into_iter().collect::<Checked<Vec<_>>>()?.concat())])
            }
            _ => Err(self.report(syntax.range(), Problem::wrong_initialiser(ty))),
        }
    }

    fn elements(
        &mut self,
        array: &ArrayType,
        list: &ast::ArrayInitialiser,
        scope: &Signature,
    ) -> Checked<Runs> {
        let mut runs = Runs::new();
        for element in list.elements() {
            runs.extend(self.runs(array, element, scope)?);
        }
        let given = runs.iter().fold(0u64, |sum, (count, _)| sum.saturating_add(*count));
        if given > array.element_count() {
            return Err(
                self.report(list.range(), Problem::too_many_elements(given, array.element_count()))
            );
        }
        Ok(runs)
    }

    /// An array of several dimensions takes one flat list, or a list for each row.
    fn runs(
        &mut self,
        array: &ArrayType,
        element: ast::Initialiser,
        scope: &Signature,
    ) -> Checked<Runs> {
        let (count, value) = match &element {
            ast::Initialiser::Array(list)
                if array.dimensions.len() > 1 && !matches!(array.element, Type::Array(_)) =>
            {
                let row = ArrayType {
                    dimensions: array.dimensions[1..].to_vec(),
                    element: array.element.clone(),
                };
                let mut runs = self.elements(&row, list, scope)?;
                let rest = runs
                    .iter()
                    .fold(row.element_count(), |rest, (count, _)| rest.saturating_sub(*count));
                runs.push((rest, Vec::new()));
                return Ok(runs);
            }
            ast::Initialiser::Repeated(repetition) => {
                let digits = repetition.keyword().ok_or(Reported)?;
                let count = notation::parse_whole(digits.text())
                    .and_then(|count| u64::try_from(count).ok());
                let malformed = Problem::bad_literal("number", digits.text());
                (
                    count.ok_or_else(|| self.report(digits.text_range(), malformed))?,
                    repetition.value(),
                )
            }
            _ => (1, Some(element)),
        };
        let value = value.map(|value| self.initial(&array.element, &value, scope)).transpose()?;
        Ok(vec![(count, value.unwrap_or_default())])
    }

    fn field_value(
        &mut self,
        record: &Signature,
        syntax: &ast::FieldInitialiser,
        scope: &Signature,
    ) -> Checked<Vec<(usize, Initial)>> {
        let name = syntax.name().ok_or(Reported)?;
        let (position, field) =
            self.with_checker(scope, |checker| checker.member_of(record, &record.name, &name))?;
        if field.storage == Storage::Global || field.role == Role::InOut || field.is_fixed() {
            return Err(self.report(name.range(), Problem::not_allowed_here(name.text())));
        }
        let layers = self.initial(&field.ty.clone()?, &syntax.value().ok_or(Reported)?, scope)?;
        Ok(layers.into_iter().map(|layer| (position, layer)).collect())
    }
}
