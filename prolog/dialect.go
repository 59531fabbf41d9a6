package prolog

import "slices"

// Dialect names a Prolog system, and so a set of operators, flags and lexical rules.
type Dialect string

// The dialects.
const (
	SWI     Dialect = "swi"
	ISO     Dialect = "iso"
	GNU     Dialect = "gnu"
	SICStus Dialect = "sicstus"
	Scryer  Dialect = "scryer"
	Ciao    Dialect = "ciao"
)

// The systems that are recognised, but whose syntax and built-ins are known only in part.
const (
	XSB     Dialect = "xsb"
	YAP     Dialect = "yap"
	ECLiPSe Dialect = "eclipse"
	Trealla Dialect = "trealla"
	// Quintus also stands for DEC-10 Prolog and the others of that family that came before the standard.
	Quintus Dialect = "quintus"
)

var unsupportedNames = map[Dialect]string{
	XSB: "XSB", YAP: "YAP", ECLiPSe: "ECLiPSe", Trealla: "Trealla Prolog", Quintus: "Quintus Prolog or another system from before the standard",
}

// Unsupported returns the name of a system that is known only in part, and "" for any other.
func (d Dialect) Unsupported() string { return unsupportedNames[d] }

// opRow declares operators, whose names are separated by spaces.
type opRow struct {
	priority    int
	kind, names string
}

var isoOperators = []opRow{
	{1200, "xfx", ":- -->"},
	{1200, "fx", ":- ?-"},
	{1105, "xfy", "|"},
	{1100, "xfy", ";"},
	{1050, "xfy", "->"},
	{1000, "xfy", ","},
	{900, "fy", `\+`},
	{700, "xfx", `= \= == \== @< @> @=< @>= =.. is =:= =\= < > =< >=`},
	{600, "xfy", ":"},
	{500, "yfx", `+ - /\ \/`},
	{400, "yfx", "* / // rem mod div << >>"},
	{200, "xfx", "**"},
	{200, "xfy", "^"},
	{200, "fy", `- + \`},
}

var swiOperators = []opRow{
	{1200, "xfx", "=> ==>"},
	{1150, "fx", "dynamic discontiguous initialization meta_predicate module_transparent multifile " +
		"public table thread_initialization thread_local volatile"},
	{1050, "xfy", "*->"},
	{800, "xfx", ":="},
	{700, "xfx", `as =@= \=@= >:< :<`},
	{400, "yfx", "xor rdiv"},
	{100, "yfx", "."},
	{1, "fx", "$"},
}

var gnuOperators = []opRow{
	{1050, "xfy", "*->"},
	{200, "fx", "?"}, // the compiler's, for the modes of foreign/1,2
	{750, "xfy", `#<=> #\<=>`},
	{740, "xfy", `#==> #\==>`},
	{730, "xfy", "##"},
	{730, "yfx", `#\/ #\\/`},
	{720, "yfx", `#/\ #\/\`},
	{710, "fy", `#\`},
	{700, "xfx", `#= #\= #< #=< #> #>= #=# #\=# #<# #=<# #># #>=#`},
}

var sicstusOperators = []opRow{
	{1150, "fx", "block discontiguous dynamic initialization meta_predicate mode multifile public volatile"},
	{1100, "xfy", "do"},
	{900, "fy", "spy nospy"},
	{550, "xfy", ":"},
	{500, "yfx", `\`},
}

var scryerOperators = []opRow{
	{1150, "fx", "meta_predicate"},
	{700, "fx", "non_counted_backtracking"},
	{400, "yfx", "rdiv"},
}

var ciaoOperators = []opRow{
	{1150, "fx", "concurrent data discontiguous dynamic initialization meta_predicate multifile public"},
	{1100, "xfy", "|"},
	{550, "xfy", ":"},
	{500, "yfx", "#"},
	{200, "fy", "++ --"},
}

var xsbOperators = []opRow{
	{1150, "fx", "dynamic multifile table index mode parallel"},
	{1100, "fx", "export import local"},
	{1070, "xfx", "from"},
	{1050, "xfx", "as"},
	{900, "fy", "not tnot spy nospy"},
}

var yapOperators = []opRow{
	{1150, "fx", "block discontiguous dynamic initialization meta_predicate mode module_transparent multifile public table thread_local"},
	{1050, "xfy", "*->"},
	{900, "fy", "not spy nospy"},
	{700, "xfx", `as =@= \=@=`},
	{400, "yfx", "xor rdiv"},
}

var eclipseOperators = []opRow{
	{1200, "xfx", "?-"},
	{1180, "fx", "-?->"},
	{1100, "xfy", "do"},
	{1050, "xfy", "*->"},
	{1050, "xfx", "from except"},
	{1050, "fy", "import reexport"},
	{1000, "fy", "demon discontiguous dynamic export global local mode parallel"},
	{900, "fy", "not once ~"},
	{700, "xfx", `:: #:: $:: ~= #= #\= #< #=< #> #>= $= $\= $< $=< $> $>=`},
	{650, "xfx", "@ of with"},
	{600, "xfx", ".."},
	{1, "yf", "[] {}"}, // subscripts, and structures with named fields
}

var treallaOperators = []opRow{
	{1150, "fx", "attribute discontiguous dynamic initialization meta_predicate multifile public table"},
	{1050, "xfy", "*->"},
	{700, "xfx", "as"},
	{400, "yfx", "rdiv"},
	{200, "fy", "? @ ++ --"},
}

var quintusOperators = []opRow{
	{1150, "fx", "discontiguous dynamic initialization meta_predicate mode multifile public volatile"},
	{900, "fy", "not spy nospy"},
}

// assertionWords begin Ciao's assertions, with or without a status such as "trust" before them.
const assertionWords = "calls comp decl entry exit pred prop regtype success test texec"

var assertionOperators = []opRow{
	{1150, "fx", assertionWords + " modedef"},
	{1150, "xfx", assertionWords},
	{978, "xfx", "::"},
	{975, "xfx", "=>"},
	{500, "yfx", "#"},
	{200, "fy", "? @ ++ --"},
}

// rules are the differences between dialects that are not operators.
type rules struct {
	// Flags, which a program can set.
	doubleQuotes, backQuotes textForm
	rawQuotes                bool // character_escapes is false
	varPrefix                bool
	naturalRationals         bool
	variableFunctors         bool
	dotInAtom                bool

	swi             bool // dicts, quasi-quotations, nested comments, rationals, f(), ...
	standard        bool // an argument's priority is at most 999, and "- 1" is a number
	strict          bool // nothing is read that the standard does not allow
	multilineQuotes bool
	digitGroups     bool
	variableCalls   bool // P(X) is call(P, X)
	operatorHeads   bool // a prefix operator may be a head, as in "test :- true"
	textTails       bool // "ab"||T is [a, b|T]

	unknownOperators bool // there may be more operators than are declared
}

// textForm is what quoted text is read as.
type textForm uint8

const (
	asCodes textForm = iota
	asChars
	asAtom
	asRawAtom // with no escape sequences
	asString
	asSymbol // the back quote is no quote but a symbol character
)

func (d Dialect) definition() (rules, []opRow) {
	switch d {
	case ISO:
		return rules{standard: true, strict: true}, nil
	case GNU:
		return rules{standard: true, backQuotes: asRawAtom}, gnuOperators
	case SICStus:
		return rules{standard: true}, sicstusOperators
	case Scryer:
		return rules{standard: true, doubleQuotes: asChars, digitGroups: true, textTails: true}, scryerOperators
	case Ciao:
		return rules{multilineQuotes: true, variableCalls: true, textTails: true, backQuotes: asSymbol, operatorHeads: true}, slices.Concat(assertionOperators, ciaoOperators)
	case XSB:
		return rules{unknownOperators: true, multilineQuotes: true, variableCalls: true}, xsbOperators
	case YAP:
		return rules{unknownOperators: true, multilineQuotes: true}, yapOperators
	case ECLiPSe:
		return rules{unknownOperators: true, multilineQuotes: true, variableCalls: true, doubleQuotes: asString}, eclipseOperators
	case Trealla:
		return rules{unknownOperators: true, doubleQuotes: asChars, digitGroups: true, textTails: true}, treallaOperators
	case Quintus:
		return rules{unknownOperators: true, multilineQuotes: true, rawQuotes: true, backQuotes: asSymbol, operatorHeads: true}, quintusOperators
	default:
		return rules{swi: true, doubleQuotes: asString, multilineQuotes: true, digitGroups: true}, swiOperators
	}
}
