//! Finding places, and reading and writing them.

use super::Linker;
use crate::{
    Cell, Elementary, Name,
    ir::{
        ArrayType, BinaryOp, Bounds, Expr, ExprKind, Field, Place, Projection, Root, Span, Storage,
        TextType, Type,
    },
    machine::{
        chart::ChartState,
        code::{Op, Operands},
        text,
    },
};

/// How the machine reaches a value.
#[derive(Clone, Copy)]
pub(super) enum Site {
    Fixed(u32),
    Indirect {
        pointer: u32,
        offset: u32,
    },
    /// A scalar in an array at a fixed place. Its index is checked when it is read or written.
    Element {
        first: u32,
        index: u32,
        bias: i16,
        bounds: Bounds,
        span: Span,
    },
}

pub(super) struct Resolved {
    pub site: Site,
    pub ty: Type,
    /// Whether the value may have been written as another type.
    pub aliased: bool,
}

impl Resolved {
    fn new(site: Site, ty: Type) -> Self {
        Self { site, ty, aliased: false }
    }
}

impl<'a> Linker<'a> {
    /// Emits whatever must be computed to reach `place`.
    pub(super) fn resolve(&mut self, place: &Place) -> Resolved {
        self.resolve_path(&place.root, &place.path)
    }

    /// The record that has the last field of `place`, and the position of that field.
    pub(super) fn resolve_owner(&mut self, place: &Place) -> Option<(Site, Name, usize)> {
        let (Projection::Field(position), path) = place.path.split_last()? else { return None };
        match self.resolve_path(&place.root, path) {
            Resolved { site, ty: Type::Record(name), .. } => Some((site, name, *position)),
            _ => None,
        }
    }

    fn resolve_path(&mut self, root: &Root, path: &[Projection]) -> Resolved {
        let start = self.root(root);
        path.iter().fold(start, |Resolved { site, ty, .. }, projection| match (projection, &ty) {
            (Projection::Field(position), Type::Record(name)) => self.field(site, name, *position),
            (Projection::Element(indexes), Type::Array(array)) => {
                Resolved::new(self.element(site, array, indexes), array.element.clone())
            }
            (Projection::Memory(position), Type::Record(name)) => {
                let layout = self.image.layout.record(name);
                let types =
                    self.module.records[layout.index].body().map_or(&[][..], |body| &body.memory);
                Resolved::new(self.shift(site, layout.memory[*position]), types[*position].clone())
            }
            (Projection::PartStatus(part) | Projection::PartRequest(part), Type::Record(name)) => {
                let chart = self.module.records[self.image.layout.record(name).index].chart();
                let status = chart.map_or(0, |chart| ChartState::of(chart).part(*part as u32));
                let offset = status + u32::from(matches!(projection, Projection::PartRequest(_)));
                self.chart_cell(site, name, offset, Elementary::Int)
            }
            (Projection::StepFlag(step), Type::Record(name)) => {
                self.chart_cell(site, name, ChartState::flag(*step as u32), Elementary::Bool)
            }
            (Projection::StepEntry(step), Type::Record(name)) => {
                self.chart_cell(site, name, ChartState::entered_at(*step as u32), Elementary::Time)
            }
            (Projection::StepTime(step), Type::Record(name)) => {
                self.chart_cell(site, name, ChartState::time(*step as u32), Elementary::Time)
            }
            _ => unreachable!("the IR is typed, and {ty} has no {projection:?}"),
        })
    }

    fn root(&mut self, root: &Root) -> Resolved {
        let fixed = |at, ty| Resolved::new(Site::Fixed(at), ty);
        match (root, &self.scope.this, self.scope.body) {
            (Root::This, Some((site, ty)), _) => Resolved::new(*site, ty.clone()),
            (Root::Global(name), ..) => {
                let (index, at) = self.image.layout.globals[name];
                self.outside_record(at, &self.module.globals[index])
            }
            (Root::Program(name), ..) => {
                let (index, at) = self.image.layout.programs[name];
                fixed(at, self.module.programs[index].ty.clone())
            }
            (Root::Frame(name), ..) => {
                let ty = Type::Record(name.clone());
                if !self.frames.contains_key(name) {
                    let at = self.image.value(&ty, name);
                    let at = self.or_record_error(at);
                    self.frames.insert(name.clone(), at);
                }
                fixed(self.frames[name], ty)
            }
            (Root::Temporary(index), _, Some(body)) => {
                fixed(self.scope.temporaries[*index], body.temporaries[*index].clone())
            }
            (Root::Address(index), _, Some(body)) => {
                let ty = body.addresses[*index].default_type().into();
                let slot = self.image.layout.slot(&body.addresses[*index], &ty);
                let (at, aliased) = slot.map_or((0, false), |slot| (slot.at, slot.aliased));
                Resolved { aliased, ..fixed(at, ty) }
            }
            (Root::Text(units), ..) => {
                let capacity = u16::try_from(units.len()).unwrap_or(u16::MAX);
                let append = || self.image.append(&text::encode(capacity, units));
                let at = *self.texts.entry(units.clone()).or_insert_with(append);
                fixed(at, Type::Text(TextType { wide: false, capacity }))
            }
            _ => unreachable!("{root:?} has a meaning only in the body of a record"),
        }
    }

    fn outside_record(&self, at: u32, field: &Field) -> Resolved {
        let aliased =
            self.image.layout.slot_of(self.module, field).is_some_and(|slot| slot.aliased);
        Resolved { site: Site::Fixed(at), ty: field.ty.clone(), aliased }
    }

    /// The declaration of a field, and the cells that it has within the record at `site`.
    pub(super) fn cells_of_field(
        &mut self,
        site: Site,
        record: &Name,
        position: usize,
    ) -> (&'a Field, Site) {
        let layout = self.image.layout.record(record);
        let field = &self.module.records[layout.index].fields[position];
        (field, self.shift(site, layout.offsets[position]))
    }

    pub(super) fn field(&mut self, site: Site, record: &Name, position: usize) -> Resolved {
        let (field, site) = self.cells_of_field(site, record, position);
        if let Some(at) = self.image.layout.outside(field) {
            return self.outside_record(at, field);
        }
        let site = match field.storage {
            Storage::Reference => Site::Indirect { pointer: self.load(site, None), offset: 0 },
            _ => site,
        };
        Resolved::new(site, field.ty.clone())
    }

    fn chart_cell(&mut self, site: Site, record: &Name, offset: u32, ty: Elementary) -> Resolved {
        let offset = self.image.layout.record(record).chart.saturating_add(offset);
        Resolved::new(self.shift(site, offset), ty.into())
    }

    fn element(&mut self, mut site: Site, array: &ArrayType, indexes: &[(Expr, Span)]) -> Site {
        let mut stride = self.image.layout.size(&array.element);
        for ((index, span), &bounds) in indexes.iter().zip(&array.dimensions).rev() {
            let constant =
                index.as_constant().and_then(|cell| bounds.offset(index.ty().whole(cell)));
            site = match (constant, site) {
                (Some(offset), _) => self.shift(site, offset.saturating_mul(stride)),
                (None, Site::Fixed(first)) if stride == 1 => {
                    let (index, bias) = biased(index, bounds);
                    Site::Element { first, index: self.value(index), bias, bounds, span: *span }
                }
                (None, _) => {
                    let (pointer, offset) = self.split(site);
                    let index = self.value(index);
                    let pointer = self.advance(pointer, index, bounds, *span, stride);
                    Site::Indirect { pointer, offset }
                }
            };
            stride = stride.saturating_mul(u32::try_from(bounds.count()).unwrap_or(u32::MAX));
        }
        site
    }

    fn advance(
        &mut self,
        pointer: u32,
        index: u32,
        bounds: Bounds,
        span: Span,
        stride: u32,
    ) -> u32 {
        let to = self.register();
        self.asm.emit_at(Op::Offset { to, index, bounds }, span);
        self.asm.emit(Op::Advance { to, pointer, count: to, stride });
        to
    }

    pub(super) fn shift(&mut self, site: Site, by: u32) -> Site {
        match site {
            Site::Fixed(at) => Site::Fixed(at.saturating_add(by)),
            Site::Indirect { pointer, offset } => {
                Site::Indirect { pointer, offset: offset.saturating_add(by) }
            }
            Site::Element { first, index, bias, bounds, span } => {
                Site::Element { first: first.saturating_add(by), index, bias, bounds, span }
            }
        }
    }

    /// The site as a pointer and an offset from it.
    fn split(&mut self, site: Site) -> (u32, u32) {
        match site {
            Site::Fixed(at) => (self.constant(at.into()), 0),
            Site::Indirect { pointer, offset } => (pointer, offset),
            Site::Element { first, index, bias, bounds, span } => {
                let (first, to, right) =
                    (self.constant(first.into()), self.register(), self.constant(bias as Cell));
                self.asm.emit(Op::Add64(Operands { to, left: index, right }));
                (self.advance(first, to, bounds, span, 1), 0)
            }
        }
    }

    /// A cell that holds the position of `site`.
    pub(super) fn pointer(&mut self, site: Site) -> u32 {
        match self.split(site) {
            (pointer, 0) => pointer,
            (left, offset) => {
                let (to, right) = (self.register(), self.constant(offset.into()));
                self.asm.emit(Op::Add64(Operands { to, left, right }));
                to
            }
        }
    }

    pub(super) fn pointer_to(&mut self, place: &Place) -> u32 {
        let site = self.resolve(place).site;
        self.pointer(site)
    }

    /// A cell that holds the value at `site`: `into` if an instruction is needed to fetch it.
    pub(super) fn load(&mut self, site: Site, into: Option<u32>) -> u32 {
        if let Site::Fixed(at) = site {
            return at;
        }
        let to = into.unwrap_or_else(|| self.register());
        match site {
            Site::Fixed(_) => {}
            Site::Indirect { pointer, offset } => self.asm.emit(Op::Load { to, pointer, offset }),
            Site::Element { first, index, bias, bounds, span } => {
                self.asm.emit_at(Op::LoadElement { to, first, index, bias, bounds }, span);
            }
        }
        to
    }

    pub(super) fn store(&mut self, site: Site, from: u32) {
        match site {
            Site::Fixed(to) if to == from => {}
            Site::Fixed(to) => self.asm.emit(Op::Move { to, from }),
            Site::Indirect { pointer, offset } => {
                self.asm.emit(Op::Store { pointer, offset, from })
            }
            Site::Element { first, index, bias, bounds, span } => {
                self.asm.emit_at(Op::StoreElement { first, index, bias, bounds, from }, span);
            }
        }
    }
}

/// Splits an index such as `i + 1`, so that the instruction that reads the element also adds.
/// A sum that would have wrapped is out of range either way, unless the bounds are near the limits.
fn biased(index: &Expr, bounds: Bounds) -> (&Expr, i16) {
    let split = || {
        let ExprKind::Convert(sum) = index.kind() else { return None };
        let ExprKind::Binary(op @ (BinaryOp::Add | BinaryOp::Subtract), operands, _) = sum.kind()
        else {
            return None;
        };
        let constant = operands[1].as_constant()? as i64;
        let bias =
            i16::try_from(if *op == BinaryOp::Add { constant } else { constant.wrapping_neg() })
                .ok()?;
        let is_central = bounds.low > i32::MIN / 2 && bounds.high < i32::MAX / 2;
        (sum.ty() == Elementary::DInt && is_central).then_some((&operands[0], bias))
    };
    split().unwrap_or((index, 0))
}
