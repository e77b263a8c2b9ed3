//! The kinds of tokens and nodes.

macro_rules! kinds {
    (
        tokens { $($(#[$token_doc:meta])* $token:ident)* }
        punctuation { $($mark:ident $mark_text:literal)* }
        reserved { $($reserved:ident $reserved_text:literal)* }
        contextual { $($contextual:ident $contextual_text:literal)* }
        nodes { $($(#[$node_doc:meta])* $node:ident)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum SyntaxKind {
            $($(#[$token_doc])* $token,)*
            $($mark,)*
            $($reserved,)*
            $($contextual,)*
            $($(#[$node_doc])* $node,)*
        }

        impl SyntaxKind {
            const ALL: &[Self] =
                &[$(Self::$token,)* $(Self::$mark,)* $(Self::$reserved,)* $(Self::$contextual,)* $(Self::$node,)*];

            /// How a keyword or a punctuation mark is written; empty for other kinds.
            pub fn text(self) -> &'static str {
                match self {
                    $(Self::$mark => $mark_text,)*
                    $(Self::$reserved => $reserved_text,)*
                    $(Self::$contextual => $contextual_text,)*
                    _ => "",
                }
            }

            /// Whether this is a word that no name may be.
            pub fn is_reserved(self) -> bool {
                matches!(self, $(Self::$reserved)|*)
            }

            /// Every keyword, reserved or not.
            pub fn keywords() -> impl Iterator<Item = Self> {
                [$(Self::$reserved,)* $(Self::$contextual,)*].into_iter()
            }

            /// The keyword, reserved or not, that an upper-case word spells.
            #[allow(non_upper_case_globals)]
            fn from_upper_case(word: &[u8]) -> Option<Self> {
                // Bytes are matched by a tree of decisions, and strings one after the other.
                $(const $reserved: &[u8] = $reserved_text.as_bytes();)*
                $(const $contextual: &[u8] = $contextual_text.as_bytes();)*
                match word {
                    $($reserved => Some(Self::$reserved),)*
                    $($contextual => Some(Self::$contextual),)*
                    // AND and OR already read their right side only if they must.
                    b"AND_THEN" => Some(Self::And),
                    b"OR_ELSE" => Some(Self::Or),
                    _ => None,
                }
            }
        }
    };
}

kinds! {
    tokens {
        Whitespace
        Comment
        Pragma
        Identifier
        WholeNumber
        RealNumber
        /// A duration, a date or a time of day, with its prefix.
        TimeLiteral
        /// A number that runs into letters, such as `5s`.
        SuffixedNumber
        Text
        WideText
        Address
        /// The name of a wire, with its `@`.
        Wire
        /// The operator of an instruction, or the letter that marks a contact or a coil.
        Mnemonic
        /// A character that belongs to no token, or a string that is not closed.
        Stray
        /// Never in a tree.
        EndOfFile
    }
    punctuation {
        Assign ":=" Arrow "=>" Colon ":" Semicolon ";" Comma "," Dot "." DotDot ".." Hash "#"
        OpenParen "(" CloseParen ")" OpenBracket "[" CloseBracket "]"
        Plus "+" Minus "-" Star "*" Slash "/" Power "**" Ampersand "&" Bar "|"
        UpArrow "↑" DownArrow "↓"
        Equal "=" NotEqual "<>" Less "<" LessOrEqual "<=" Greater ">" GreaterOrEqual ">="
    }
    reserved {
        And "AND" Or "OR" Xor "XOR" Not "NOT" Mod "MOD" True "TRUE" False "FALSE"
        Program "PROGRAM" EndProgram "END_PROGRAM"
        Function "FUNCTION" EndFunction "END_FUNCTION"
        FunctionBlock "FUNCTION_BLOCK" EndFunctionBlock "END_FUNCTION_BLOCK"
        Type "TYPE" EndType "END_TYPE" Struct "STRUCT" EndStruct "END_STRUCT" Array "ARRAY" Of "OF"
        Var "VAR" VarInput "VAR_INPUT" VarOutput "VAR_OUTPUT" VarInOut "VAR_IN_OUT"
        VarTemp "VAR_TEMP" VarExternal "VAR_EXTERNAL" VarGlobal "VAR_GLOBAL"
        VarAccess "VAR_ACCESS" VarConfig "VAR_CONFIG" EndVar "END_VAR"
        If "IF" Then "THEN" Elsif "ELSIF" Else "ELSE" EndIf "END_IF"
        Case "CASE" EndCase "END_CASE" For "FOR" To "TO" Do "DO" EndFor "END_FOR"
        While "WHILE" EndWhile "END_WHILE" Repeat "REPEAT" Until "UNTIL" EndRepeat "END_REPEAT"
        Exit "EXIT" Return "RETURN"
        InitialStep "INITIAL_STEP" EndStep "END_STEP"
        EndTransition "END_TRANSITION" EndAction "END_ACTION"
        MacroStep "MACRO_STEP" EndMacroStep "END_MACRO_STEP" EndChart "END_CHART"
        EndRung "END_RUNG" EndNetwork "END_NETWORK"
        Configuration "CONFIGURATION" EndConfiguration "END_CONFIGURATION" EndResource "END_RESOURCE"
    }
    // Students call their variables `step`, `action` and `on`, so these are keywords only where
    // the grammar expects them.
    contextual {
        Step "STEP" Transition "TRANSITION" Action "ACTION" From "FROM" By "BY" At "AT"
        Continue "CONTINUE" Constant "CONSTANT" Retain "RETAIN" NonRetain "NON_RETAIN"
        Persistent "PERSISTENT" RisingEdge "R_EDGE" FallingEdge "F_EDGE"
        Resource "RESOURCE" On "ON" Task "TASK" With "WITH"
        ReadOnly "READ_ONLY" ReadWrite "READ_WRITE"
        EntryStep "ENTRY_STEP" ExitStep "EXIT_STEP" Chart "CHART" Force "FORCE" Freeze "FREEZE" Init "INIT"
        Rung "RUNG" Network "NETWORK" Jmp "JMP"
    }
    nodes {
        SourceFile
        /// Tokens that fit nowhere, or, if empty, the place where something is missing.
        Error
        Name
        Pou Header Body
        VarBlock VarDeclaration Location
        TypeBlock TypeDeclaration
        NamedType ArrayType StructType EnumType EnumValue Range
        ArrayInitialiser Repetition StructInitialiser FieldInitialiser
        StatementList Assignment CallStatement IfStatement IfArm ElseArm CaseStatement CaseArm
        ForStatement WhileStatement RepeatStatement JumpStatement
        Literal TypedLiteral NameExpr AddressExpr ParenExpr UnaryExpr BinaryExpr
        MemberExpr IndexExpr CallExpr ArgumentList Argument
        StepDeclaration Association TransitionDeclaration StepList ActionDeclaration
        MacroStepDeclaration ChartDeclaration ForcingOrder DelayExpr
        InstructionList Instruction Label InstructionExpr
        NetworkDeclaration Path Contact Coil JumpCoil Branches Tap WireExpr
        ConfigurationDeclaration ResourceDeclaration TaskDeclaration ProgramInstance
        AccessDeclaration InstanceSetting
    }
}

impl SyntaxKind {
    pub fn is_trivia(self) -> bool {
        matches!(self, Self::Whitespace | Self::Comment | Self::Pragma)
    }

    /// The keyword, reserved or not, that `word` spells in any case.
    pub fn keyword(word: &str) -> Option<Self> {
        let mut buffer = [0; "END_FUNCTION_BLOCK".len()];
        let upper = buffer.get_mut(..word.len())?;
        upper.copy_from_slice(word.as_bytes());
        upper.make_ascii_uppercase();
        Self::from_upper_case(upper)
    }
}

/// The language of our trees, for rowan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Iec {}

impl rowan::Language for Iec {
    type Kind = SyntaxKind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
        SyntaxKind::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}
