//! The instruction set. Every operand is the position of a cell; constants have cells too.

use super::{chart::ChartCode, witness::Point};
use crate::{
    Elementary, StandardBlock,
    ir::{BinaryOp, Bounds, Comparison, UnaryOp},
};

/// A linked program, as the machine reads it. A scan starts at the first instruction.
#[derive(Debug, Default)]
pub(crate) struct Code {
    pub ops: Vec<Op>,
    pub gates: Vec<Gate>,
    pub charts: Vec<ChartCode>,
    /// Empty, unless the code is an observer's.
    pub points: Vec<Point>,
}

/// Any function of up to five BOOLs, as a truth table. Most rungs are one gate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gate {
    pub inputs: [u32; Gate::INPUTS],
    /// Bit n is the result when the inputs spell n, the first being the lowest bit.
    pub table: u32,
    pub to: u32,
}

impl Gate {
    pub const INPUTS: usize = 5;
}

/// `to := left op right`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operands {
    pub to: u32,
    pub left: u32,
    pub right: u32,
}

/// `IF left op right THEN` go to `target`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Branch {
    pub left: u32,
    pub right: u32,
    pub target: u32,
}

/// The operations that programs spend their time in have an instruction for each type; the rest
/// share the general ones, which name their operator and type.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Op {
    Move {
        to: u32,
        from: u32,
    },
    Load {
        to: u32,
        pointer: u32,
        offset: u32,
    },
    Store {
        pointer: u32,
        offset: u32,
        from: u32,
    },
    /// Reads the element `index + bias` of an array of scalars whose place is known.
    LoadElement {
        to: u32,
        first: u32,
        index: u32,
        bias: i16,
        bounds: Bounds,
    },
    StoreElement {
        first: u32,
        index: u32,
        bias: i16,
        bounds: Bounds,
        from: u32,
    },
    /// `to := index - bounds.low`, within the bounds.
    Offset {
        to: u32,
        index: u32,
        bounds: Bounds,
    },
    /// `to := pointer + count * stride`
    Advance {
        to: u32,
        pointer: u32,
        count: u32,
        stride: u32,
    },
    /// Copies between the places that two pointers give.
    Copy {
        to: u32,
        from: u32,
        length: u32,
    },

    /// Evaluates a run of [`Code::gates`].
    Gates {
        first: u32,
        count: u32,
    },
    AddI32(Operands),
    SubtractI32(Operands),
    MultiplyI32(Operands),
    DivideI32(Operands),
    ModuloI32(Operands),
    Add64(Operands),
    Subtract64(Operands),
    AddF32(Operands),
    SubtractF32(Operands),
    MultiplyF32(Operands),
    DivideF32(Operands),
    AddF64(Operands),
    SubtractF64(Operands),
    MultiplyF64(Operands),
    DivideF64(Operands),
    /// Compares cells of any type but reals; the next two, any that fits a LINT.
    Equal(Operands),
    Less(Operands),
    LessOrEqual(Operands),
    /// Keeps the low bits of a signed integer, dropping `spare` of them.
    Narrow {
        to: u32,
        from: u32,
        spare: u32,
    },
    Unary {
        op: UnaryOp,
        ty: Elementary,
        to: u32,
        from: u32,
    },
    Binary {
        op: BinaryOp,
        ty: Elementary,
        operands: Operands,
    },
    Compare {
        comparison: Comparison,
        ty: Elementary,
        operands: Operands,
    },
    Convert {
        source: Elementary,
        target: Elementary,
        to: u32,
        from: u32,
    },

    Jump {
        target: u32,
    },
    JumpIfEqual(Branch),
    JumpIfNotEqual(Branch),
    JumpIfLess(Branch),
    JumpIfLessOrEqual(Branch),
    /// Jumps when `left < right`, or `left <= right`, has the truth `when`. With NaN, "not less"
    /// is not "greater or equal", so the operands cannot simply be swapped.
    JumpIfLessF64 {
        or_equal: bool,
        when: bool,
        branch: Branch,
    },
    JumpIfLessF32 {
        or_equal: bool,
        when: bool,
        branch: Branch,
    },
    /// Without recursion, each routine keeps its return position in a cell of its own.
    Call {
        target: u32,
        link: u32,
    },
    Return {
        link: u32,
        work: u32,
    },
    /// Ends a scan, or a fragment that a chart runs.
    Yield {
        work: u32,
    },
    Block {
        block: StandardBlock,
        instance: u32,
    },
    Chart {
        chart: u32,
        state: u32,
    },
    Text(TextOp),
    /// Hands one of [`Code::points`] to the witness. The point says what `target` means.
    Hook {
        point: u32,
        target: u32,
    },
}

/// Operands named `text` and `other` are pointers to strings.
#[derive(Clone, Copy, Debug)]
pub(crate) enum TextOp {
    Append { restart: bool, text: u32, other: u32, start: u32, end: u32 },
    AppendValue { restart: bool, text: u32, ty: Elementary, from: u32 },
    AppendCode { restart: bool, text: u32, from: u32 },
    Length { to: u32, text: u32 },
    Find { to: u32, text: u32, other: u32 },
    Order { to: u32, text: u32, other: u32 },
    Code { to: u32, text: u32 },
    Parse { to: u32, text: u32, ty: Elementary },
}

impl Op {
    /// Where the instruction may go, for the linker to fill in.
    pub fn target_mut(&mut self) -> Option<&mut u32> {
        match self {
            Self::Jump { target } | Self::Call { target, .. } | Self::Hook { target, .. } => {
                Some(target)
            }
            Self::JumpIfEqual(branch)
            | Self::JumpIfNotEqual(branch)
            | Self::JumpIfLess(branch)
            | Self::JumpIfLessOrEqual(branch)
            | Self::JumpIfLessF64 { branch, .. }
            | Self::JumpIfLessF32 { branch, .. } => Some(&mut branch.target),
            _ => None,
        }
    }
}

// The size of an instruction decides how much of a program stays in the processor's cache.
const _: () = assert!(size_of::<Op>() <= 24);
