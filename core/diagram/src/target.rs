//! What can be selected in a drawing.

/// Something drawn, by what it is and where its node starts in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Target {
    pub role: Role,
    pub offset: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    /// That of a POU, an action, a partial chart, or a macro-step's or a transition's body.
    Heading,
    /// The room after the last thing in a body. Its offset is that of the body's owner.
    End,
    Comment,
    /// Text that has no drawing: ST, IL, or whatever has a syntax error.
    Code,
    Network,
    Contact,
    Coil,
    Jump,
    /// Where parallel branches meet. It stands for them all.
    Junction,
    Block,
    /// A pin, by its name. Its offset is its block's.
    Input(String),
    Output(String),
    /// An expression that feeds something, or a variable that is fed.
    Operand,
    Step,
    /// An action of a step, or a forcing order.
    Association,
    Transition,
    /// An arrow to a step, whose offset is that of the step's name in the transition.
    Link,
}

/// From where a selection began to where the cursor is. Mostly they are the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Selection {
    pub anchor: Target,
    pub head: Target,
}

impl Role {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Heading => "heading",
            Self::End => "end",
            Self::Comment => "comment",
            Self::Code => "code",
            Self::Network => "network",
            Self::Contact => "contact",
            Self::Coil => "coil",
            Self::Jump => "jump",
            Self::Junction => "junction",
            Self::Block => "block",
            Self::Input(_) => "input",
            Self::Output(_) => "output",
            Self::Operand => "operand",
            Self::Step => "step",
            Self::Association => "association",
            Self::Transition => "transition",
            Self::Link => "link",
        }
    }

    pub fn pin(&self) -> Option<&str> {
        if let Self::Input(pin) | Self::Output(pin) = self { Some(pin) } else { None }
    }

    /// Whether it stands in series with others on a rung.
    pub fn is_element(&self) -> bool {
        matches!(self, Self::Contact | Self::Coil | Self::Jump | Self::Junction | Self::Block)
    }
}

impl Target {
    pub fn new(role: Role, offset: impl Into<usize>) -> Self {
        Self { role, offset: offset.into() }
    }
}

impl From<Target> for Selection {
    fn from(head: Target) -> Self {
        Self { anchor: head.clone(), head }
    }
}
