//! Everything that a conversion can refuse, and its words.

use flexplc_compiler::Language;

use crate::problems::problems;

problems! {
    Obstacle:
    HasErrors
        "the program has errors; mend them first"
        "le programme contient des erreurs ; corrigez-les d’abord"
    OtherDialect { name: &'static str }
        "this is written for {name}, which has no form in this format"
        "ce texte est écrit pour {name}, qui n’a pas d’équivalent dans ce format"
    NoChart
        "there is no chart to turn into ladder"
        "il n’y a aucun grafcet à traduire en ladder"
    ChartControl { name: String }
        "`{name}` has no equivalent in ladder; govern the chart from a step, with FORCE or FREEZE"
        "`{name}` n’a pas d’équivalent en ladder ; pilotez le grafcet depuis une étape, avec FORCE ou FREEZE"
    DelayOfStep { text: String }
        "`{text}` can become ladder only in the condition of a transition or of an action"
        "`{text}` ne peut être traduit en ladder que dans une réceptivité ou dans la condition d’une action"
    BadModeInput { text: String }
        "`{text}` is not the name or the address of a BOOL, alone or after NOT"
        "`{text}` n’est pas le nom ou l’adresse d’un BOOL, seul ou précédé de NOT"
    HiddenModeInput { name: String, pou: String }
        "`{pou}` has a chart and cannot see `{name}`; declare that in VAR_GLOBAL"
        "`{pou}` contient un grafcet et ne voit pas `{name}` ; déclarez cette variable dans VAR_GLOBAL"
    BrokenLadder { cause: String }
        "the ladder would not compile: {cause}"
        "le ladder obtenu ne compilerait pas : {cause}"
    NoProgram
        "there is no PROGRAM to export"
        "il n’y a aucun PROGRAM à exporter"
    BadPort { cause: String }
        "this cannot be an input or an output of the function: {cause}"
        "ceci ne peut pas être une entrée ou une sortie de la fonction : {cause}"
    ToText { ty: String }
        "the conversion from {ty} to STRING cannot be exported to MATLAB"
        "la conversion de {ty} en STRING ne peut pas être exportée vers MATLAB"
    FromText { ty: String }
        "the conversion from STRING to {ty} cannot be exported to MATLAB"
        "la conversion de STRING en {ty} ne peut pas être exportée vers MATLAB"
    NulInText
        "a string that holds the character $00 cannot be exported to MATLAB"
        "une chaîne qui contient le caractère $00 ne peut pas être exportée vers MATLAB"
    SharedInOut { name: String, pou: String }
        "MATLAB passes copies, and `{pou}` reaches the variable given to its VAR_IN_OUT `{name}` in another way too"
        "MATLAB transmet des copies, et `{pou}` atteint aussi par une autre voie la variable donnée à son VAR_IN_OUT `{name}`"
    OwnInstance { pou: String }
        "MATLAB passes copies, and `{pou}` names an instance of its own type from outside"
        "MATLAB transmet des copies, et `{pou}` désigne de l’extérieur une instance de son propre type"
    LateAddress { name: String, pou: String }
        "`{name}` in the block `{pou}` gets its address from VAR_CONFIG, which cannot be exported to MATLAB"
        "`{name}`, dans le bloc `{pou}`, reçoit son adresse de VAR_CONFIG, ce qui ne peut pas être exporté vers MATLAB"
    TangledJump
        "MATLAB has no jumps, and this one into or out of a loop cannot be written without"
        "MATLAB n’a pas de sauts, et celui-ci, qui entre dans une boucle ou en sort, ne peut pas s’écrire autrement"
    TooManyVariables
        "the program has too many variables, or nests them too deeply, to be exported to MATLAB"
        "le programme a trop de variables, ou les imbrique trop profondément, pour être exporté vers MATLAB"
}
