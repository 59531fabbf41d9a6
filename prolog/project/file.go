// Package project turns source files into a program: it follows the load graph,
// interprets declarations, and says which predicate a name means in a module.
// It never runs a directive, and knows nothing of the analysis or of editors.
//
// A [Workspace] holds the open buffers and remembers what was read. A [Snapshot] of
// it loads a [Program], which depends only on the texts and the options.
package project

import (
	"slices"
	"strconv"
	"strings"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

// User is the module of the files that declare none.
const User = "user"

// The codes of the diagnostics in a File.
const (
	CodeSyntax = "syntax"
	// CodeLoad is for a file that is missing, unreadable, included in itself, not Prolog, or of a guessed encoding.
	CodeLoad = "load"
)

// Key names a predicate. A grammar rule's arity includes the two lists.
type Key struct {
	Module, Name string
	Arity        int
}

// String returns name/arity, after the module unless that is User.
func (k Key) String() string {
	s := k.Name + "/" + strconv.Itoa(k.Arity)
	if k.Module == User || k.Module == "" {
		return s
	}
	return k.Module + ":" + s
}

// testModulePrefix starts the module of a plunit unit.
const testModulePrefix = "plunit_"

// InTestUnit reports whether the predicate belongs to a plunit unit.
func (k Key) InTestUnit() bool { return strings.HasPrefix(k.Module, testModulePrefix) }

// IsTest reports whether the predicate's clauses are plunit tests.
func (k Key) IsTest() bool {
	return k.Name == "test" && (k.Arity == 1 || k.Arity == 2) && k.InTestUnit()
}

// IsExpansion reports whether the predicate rewrites the program as it is loaded.
func (k Key) IsExpansion() bool {
	return stdlib.TraitsOf(k.Name, k.Arity).Has(stdlib.ExpandsTerms | stdlib.ExpandsGoals)
}

// File is a source file as read into one module. It never changes, and
// a file that reads the same keeps its *File from one Load to the next.
type File struct {
	// Path is absolute and clean.
	Path, Text string
	// Module is the one that it declares, or else the one that it is loaded into.
	Module   string
	IsModule bool
	Dialect  prolog.Dialect
	// Requested is set if the file is named in Load, loads a requested non-module
	// part, or is a non-module part of such a file. Its guessed entries count.
	Requested bool
	// Syntax is the one in force at the end of the file.
	Syntax *prolog.Syntax
	Lines  *source.Lines
	// Clauses are the facts and rules, broken ones too.
	Clauses    []*Clause
	Directives []*Directive
	Comments   []prolog.Span
	// Pragmas are what the comments tell shlin, in their order.
	Pragmas []Pragma
	// Inactive are the branches of conditional compilation that are certainly left out.
	Inactive []prolog.Span
	// Links are the files and libraries that its directives name.
	Links []Link
	// Mentions are the predicates that its declarations name.
	Mentions    []Mention
	Diagnostics []source.Diagnostic

	syntaxes []syntaxFrom
	// rewrittenFrom, if not 0, is where a package of Ciao begins to rewrite the clauses.
	rewrittenFrom int
}

// Link is a file name in a directive. At most one of Path and Library is set.
type Link struct {
	Span          prolog.Span // absolute
	Path, Library string
	sought        string
}

// Mention is a predicate's name in a declaration. Resolve gives the predicate that it means.
type Mention struct {
	Key
	// Kind is "export", "import", or the declaration's name, such as "dynamic" or "table".
	Kind string
	Span prolog.Span // absolute, of the name alone
}

// Clause is a fact or a rule.
type Clause struct {
	prolog.Placed
	File *File
	// Key has no Name if the clause has no usable head.
	Key Key
	// Module is where the body's names resolve.
	Module string
	// Head has no module qualifier, and is never nil.
	Head *prolog.Term
	// Guard is the guard of => or ==>, or the pushback of -->, or nil.
	Guard *prolog.Term
	// Body is nil for a fact.
	Body *prolog.Term
	Form lang.Form
	// Conditional is set under an :- if that cannot be decided from the text.
	Conditional bool
}

// Directive is a term :- Goal or ?- Goal.
type Directive struct {
	prolog.Placed
	File   *File
	Module string
	Goal   *prolog.Term
	// Declaration is set if this package understood all of it, which leaves no goal to analyse.
	Declaration bool
}

// Predicate is all that the program says of one predicate.
type Predicate struct {
	Key
	// Clauses are in the order of loading.
	Clauses []*Clause

	// Equivalent, if set, is the text of clauses that bind variables as the generated ones do.
	Equivalent string
	// Meta holds the meta_predicate specifiers, as in stdlib.Predicate.
	Meta []string
	// TableModes has an item for each argument under moded tabling, and is otherwise nil.
	TableModes []TableMode
	Modes      []Mode
	// Doc is the text of its PlDoc comment, without the comment marks and the mode lines.
	Doc string

	Dynamic, Multifile, Discontiguous, Exported, Public, Transparent, Tabled bool
	// Generated is set if a known expansion or foreign code defines it, so that there are no clauses to see.
	Generated bool
	// Blocks is set by a block declaration: a call may be delayed until its arguments are bound.
	Blocks bool
	// defined tells a predicate that exists from one that is only described, as by a mode line.
	defined bool
	// redefined is set by redefine_system_predicate/1.
	redefined bool
}

// IsRequested reports whether the predicate has a clause in a requested file.
func (p *Predicate) IsRequested() bool {
	return slices.ContainsFunc(p.Clauses, func(c *Clause) bool { return c.File.Requested })
}

// TableMode is what a table does with one argument.
type TableMode struct {
	// Indexed is set if each value has an answer of its own.
	Indexed bool
	// Aggregator is the predicate that lattice/1 or po/1 names, of arity 3 or 2. It may have no Name.
	Aggregator Key
}

// Mode is a PlDoc, :- mode or :- pred line. It has an item in Args for each
// argument, the two lists of a grammar rule included.
type Mode struct {
	Args []ModeArg
	Det  string
	File *File
	Span prolog.Span // absolute
}

// ModeArg is one argument of a Mode. Any of its fields may be empty.
type ModeArg struct {
	// Indicator is one of + ++ - -- ? @ : !
	Indicator  string
	Name, Type string
}

// Target is what a name means in a module. With neither field set it is undefined.
// Both are set where conditional compilation leaves open which of the two is called.
type Target struct {
	Predicate *Predicate
	Library   *stdlib.Predicate
}
