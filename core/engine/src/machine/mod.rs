//! The register machine that runs a scan.

pub(crate) mod actions;
pub(crate) mod chart;
pub(crate) mod code;
pub(crate) mod evolution;
pub(crate) mod memory;
mod orders;
pub(crate) mod text;
pub(crate) mod watchdog;
pub(crate) mod witness;

use self::{
    code::{Branch, Code, Op, Operands},
    evolution::Agenda,
    memory::Memory,
    watchdog::{TRANSCENDENTAL_WORK, Watchdog},
    witness::Witness,
};
use crate::{
    Cell, FaultKind,
    ir::{BinaryOp, Bounds, UnaryOp},
};

/// A fault, and the instruction to blame for it. Boxed, so that results fit a register.
pub(crate) struct Trap(pub Box<(FaultKind, u32)>);

impl Trap {
    #[cold]
    fn new(kind: FaultKind, at: u32) -> Self {
        Self(Box::new((kind, at)))
    }

    #[cold]
    fn watchdog(at: u32) -> Self {
        Self::new(FaultKind::Watchdog, at)
    }
}

/// One scan in progress.
pub(crate) struct Machine<'a> {
    code: &'a Code,
    /// The working lists of the charts, which a chart takes while it runs.
    agendas: &'a mut [Option<Box<Agenda>>],
    watchdog: Watchdog,
    witness: Option<&'a mut Witness>,
}

impl<'a> Machine<'a> {
    pub fn new(
        code: &'a Code,
        agendas: &'a mut [Option<Box<Agenda>>],
        witness: Option<&'a mut Witness>,
    ) -> Self {
        let watchdog = if witness.is_some() { Watchdog::lenient() } else { Watchdog::new() };
        Self { code, agendas, watchdog, witness }
    }

    pub fn work(&self) -> u64 {
        self.watchdog.work()
    }

    /// Runs from `entry` to the next `Yield`.
    pub fn run<const FORCED: bool>(
        &mut self,
        mut memory: Memory<'_, FORCED>,
        entry: u32,
    ) -> Result<(), Trap> {
        let Code { ops, gates, charts, .. } = self.code;
        let ops = ops.as_slice();
        let mut next = entry as usize;
        loop {
            let (op, at) = (&ops[next], next as u32);
            next += 1;
            // Macros and not closures, because they return early and move `next`.
            macro_rules! jump {
                ($target:expr) => {{
                    next = $target as usize;
                    self.watchdog.jump(at, $target).map_err(Trap::watchdog)?;
                }};
            }
            macro_rules! branch {
                ($branch:expr, $ty:ty, $test:expr) => {{
                    let Branch { left, right, target } = $branch;
                    if $test(<$ty>::decode(memory.get(left)), <$ty>::decode(memory.get(right))) {
                        jump!(target);
                    }
                }};
            }
            match *op {
                Op::Move { to, from } => memory.set(to, memory.get(from)),
                Op::Load { to, pointer, offset } => {
                    memory.set(to, memory.get(memory.pointer(pointer) + offset));
                }
                Op::Store { pointer, offset, from } => {
                    memory.set(memory.pointer(pointer) + offset, memory.get(from));
                }
                Op::LoadElement { to, first, index, bias, bounds } => {
                    let index = memory.signed(index).wrapping_add(bias.into());
                    memory.set(to, memory.get(first + offset(index, bounds, at)?));
                }
                Op::StoreElement { first, index, bias, bounds, from } => {
                    let index = memory.signed(index).wrapping_add(bias.into());
                    memory.set(first + offset(index, bounds, at)?, memory.get(from));
                }
                Op::Offset { to, index, bounds } => {
                    memory.set(to, offset(memory.signed(index), bounds, at)?.into());
                }
                Op::Advance { to, pointer, count, stride } => {
                    memory.set(to, memory.get(pointer) + memory.get(count) * Cell::from(stride));
                }
                Op::Copy { to, from, length } => {
                    let (to, from) = (memory.pointer(to), memory.pointer(from));
                    memory.lend().copy(to, from, length);
                    self.watchdog.check(length / 4, at).map_err(Trap::watchdog)?;
                }

                Op::Gates { first, count } => {
                    for gate in &gates[first as usize..][..count as usize] {
                        let row = gate
                            .inputs
                            .iter()
                            .rfold(0, |row, &input| row * 2 + memory.pointer(input));
                        memory.set(gate.to, (gate.table.wrapping_shr(row) & 1).into());
                    }
                    self.watchdog.charge(count);
                }
                Op::AddI32(operands) => compute(&mut memory, operands, i32::wrapping_add),
                Op::SubtractI32(operands) => compute(&mut memory, operands, i32::wrapping_sub),
                Op::MultiplyI32(operands) => compute(&mut memory, operands, i32::wrapping_mul),
                Op::DivideI32(Operands { to, left, right }) => {
                    let divisor = i32::decode(memory.get(right));
                    if divisor == 0 {
                        return Err(Trap::new(FaultKind::DivisionByZero, at));
                    }
                    memory.set(to, i32::decode(memory.get(left)).wrapping_div(divisor).encode());
                }
                Op::ModuloI32(operands) => {
                    compute(&mut memory, operands, |a: i32, b| a.checked_rem(b).unwrap_or(0));
                }
                Op::Add64(operands) => compute(&mut memory, operands, i64::wrapping_add),
                Op::Subtract64(operands) => compute(&mut memory, operands, i64::wrapping_sub),
                Op::AddF32(operands) => compute(&mut memory, operands, |a: f32, b| a + b),
                Op::SubtractF32(operands) => compute(&mut memory, operands, |a: f32, b| a - b),
                Op::MultiplyF32(operands) => compute(&mut memory, operands, |a: f32, b| a * b),
                Op::DivideF32(operands) => compute(&mut memory, operands, |a: f32, b| a / b),
                Op::AddF64(operands) => compute(&mut memory, operands, |a: f64, b| a + b),
                Op::SubtractF64(operands) => compute(&mut memory, operands, |a: f64, b| a - b),
                Op::MultiplyF64(operands) => compute(&mut memory, operands, |a: f64, b| a * b),
                Op::DivideF64(operands) => compute(&mut memory, operands, |a: f64, b| a / b),
                Op::Equal(operands) => compute(&mut memory, operands, |a: i64, b| (a == b).into()),
                Op::Less(operands) => compute(&mut memory, operands, |a: i64, b| (a < b).into()),
                Op::LessOrEqual(operands) => {
                    compute(&mut memory, operands, |a: i64, b| (a <= b).into())
                }
                Op::Narrow { to, from, spare } => {
                    memory.set(to, (memory.signed(from) << spare >> spare).encode());
                }
                Op::Unary { op, ty, to, from } => {
                    use UnaryOp::*;
                    memory.set(to, op.apply(ty, memory.get(from)));
                    if matches!(op, Ln | Log | Exp | Sin | Cos | Tan | Asin | Acos | Atan) {
                        self.watchdog.charge(TRANSCENDENTAL_WORK);
                    }
                }
                Op::Binary { op, ty, operands: Operands { to, left, right } } => {
                    let result = op.apply(ty, memory.get(left), memory.get(right));
                    memory.set(to, result.ok_or_else(|| Trap::new(FaultKind::DivisionByZero, at))?);
                    if matches!(op, BinaryOp::Power | BinaryOp::Atan2) {
                        self.watchdog.charge(TRANSCENDENTAL_WORK);
                    }
                }
                Op::Compare { comparison, ty, operands: Operands { to, left, right } } => {
                    memory
                        .set(to, comparison.apply(ty, memory.get(left), memory.get(right)).into());
                }
                Op::Convert { source, target, to, from } => {
                    memory.set(to, source.convert(memory.get(from), target));
                }

                Op::Jump { target } => jump!(target),
                Op::JumpIfEqual(branch) => branch!(branch, i64, |a, b| a == b),
                Op::JumpIfNotEqual(branch) => branch!(branch, i64, |a, b| a != b),
                Op::JumpIfLess(branch) => branch!(branch, i64, |a, b| a < b),
                Op::JumpIfLessOrEqual(branch) => branch!(branch, i64, |a, b| a <= b),
                Op::JumpIfLessF64 { or_equal, when, branch } => {
                    branch!(branch, f64, |a, b| ((a < b) | (or_equal & (a == b))) == when);
                }
                Op::JumpIfLessF32 { or_equal, when, branch } => {
                    branch!(branch, f32, |a, b| ((a < b) | (or_equal & (a == b))) == when);
                }
                Op::Call { target, link } => {
                    memory.set(link, next as Cell);
                    next = target as usize;
                }
                Op::Return { link, work } => {
                    next = memory.get(link) as usize;
                    self.watchdog.check(work, next as u32 - 1).map_err(Trap::watchdog)?;
                }
                Op::Yield { work } => return self.watchdog.check(work, at).map_err(Trap::watchdog),
                Op::Block { block, instance } => {
                    let instance = memory.pointer(instance);
                    block.run(memory.lend(), instance);
                }
                Op::Chart { chart, state } => {
                    let state = memory.pointer(state);
                    charts[chart as usize].scan(self, memory.lend(), state)?;
                }
                Op::Hook { point, target } => {
                    next = self.hook(memory.lend(), point, at, target)? as usize;
                }
                Op::Text(ref op) => {
                    let work = text::run(memory.lend(), op);
                    self.watchdog.check(work, at).map_err(Trap::watchdog)?;
                }
            }
        }
    }
}

/// The Rust types that the typed instructions compute in.
trait Number: Copy {
    fn decode(cell: Cell) -> Self;
    fn encode(self) -> Cell;
}

macro_rules! number {
    ($($ty:ty: $decode:expr, $encode:expr;)*) => {$(
        impl Number for $ty {
            #[inline(always)]
            fn decode(cell: Cell) -> Self {
                $decode(cell)
            }

            #[inline(always)]
            fn encode(self) -> Cell {
                $encode(self)
            }
        }
    )*};
}

number! {
    i32: |cell| cell as i32, |number| number as Cell;
    i64: |cell| cell as i64, |number| number as Cell;
    f32: |cell| f32::from_bits(cell as u32), |number: f32| number.to_bits().into();
    f64: f64::from_bits, f64::to_bits;
}

#[inline(always)]
fn compute<T: Number, const FORCED: bool>(
    memory: &mut Memory<'_, FORCED>,
    Operands { to, left, right }: Operands,
    operation: impl FnOnce(T, T) -> T,
) {
    memory.set(to, operation(T::decode(memory.get(left)), T::decode(memory.get(right))).encode());
}

#[inline(always)]
fn offset(index: i64, bounds: Bounds, at: u32) -> Result<u32, Trap> {
    if (i64::from(bounds.low)..=i64::from(bounds.high)).contains(&index) {
        Ok((index - i64::from(bounds.low)) as u32)
    } else {
        Err(Trap::new(FaultKind::IndexOutOfRange { index, bounds }, at))
    }
}
