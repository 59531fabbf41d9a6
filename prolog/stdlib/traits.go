package stdlib

import (
	"strconv"
	"strings"
	"sync"
)

// Traits are what a built-in does that its meta_predicate declaration does not
// tell. They go by name and arity, and hold in every system that has the built-in.
type Traits uint64

// The traits.
const (
	// Runs calls its goal arguments in order, and keeps their bindings.
	Runs Traits = 1 << iota
	// Undoes keeps no binding of its goal arguments.
	Undoes
	// Collects copies the arguments before its goal for each solution, and leaves them as they were.
	Collects
	// Catches takes a goal, a catcher and a recovery.
	Catches
	// Adds, Removes and Inspects take a clause or a head first.
	Adds
	Removes
	Inspects
	// Saves keeps a term in a global variable or a record.
	Saves
	// Creates makes the predicates that its first argument names exist.
	Creates
	// TakesIndicators has predicate indicators for its first argument.
	TakesIndicators
	// Formats has a format and its arguments last.
	Formats
	// OptionGoals has options last, which may hold goals.
	OptionGoals
	// CallsNothing has module-sensitive arguments, but never calls them.
	CallsNothing
	// Loads reads files, and Imports is the kind of it that a file's header has.
	Loads
	Imports
	// Tests is a comparison or a type test whose failure is never the point of calling it.
	Tests
	// AsksSystem has an outcome that depends on the Prolog system.
	AsksSystem
	// Suspends, ReadsGlobal and Assigns let a term change away from the goal that is running.
	Suspends
	ReadsGlobal
	Assigns
	// Inert is a directive that calls nothing of the program's, and changes neither its syntax nor its predicates.
	Inert
	// Asserts is a directive that only describes a predicate, so that its variables are mere labels.
	Asserts
	// Describes is a directive that cannot make the system call what it names.
	Describes
	// ExpandsTerms and ExpandsGoals are the hooks that rewrite a program as it is loaded.
	ExpandsTerms
	ExpandsGoals
	// Evaluates takes its last argument as an arithmetic expression, and Compares both.
	Evaluates
	Compares
	// Declares is a directive that means nothing as a fact.
	Declares
	// Unlocks can make a static predicate one that may be changed.
	Unlocks
	// Leaves never comes back to the goal after it.
	Leaves
	// WalksFirst and WalksSecond have no solution unless that argument is a list, but raise no error to say so.
	WalksFirst
	WalksSecond
	// Sums evaluates the elements of the list that is its first argument.
	Sums
	// Orders compares them, as numbers.
	Orders
	// Spells relates a text to the list of its characters.
	Spells
	// Prints writes to the current output, binds nothing, and cannot fail.
	Prints
)

// Each row gives traits to some predicates. A name without an arity stands for every arity but 0.
var traitRows = []struct {
	traits     Traits
	predicates string
}{
	{Runs, "call/1 once/1 ignore/1 catch/3 catch_with_backtrace/3 setup_call_cleanup/3 call_cleanup/2"},
	{Undoes, "not/1 forall/2 tnot/1 not_exists/1 findall/3 findall/4 findnsols/4 findnsols/5 aggregate_all/3 aggregate_all/4"},
	{Collects, "findall/3 findall/4 findnsols/4 findnsols/5 aggregate_all/3 aggregate_all/4 bagof/3 setof/3 aggregate/3 aggregate/4"},
	{Catches, "catch/3 catch_with_backtrace/3"},
	{Adds | Creates, "assert asserta assertz"},
	{Removes | Creates, "retractall/1"},
	{Removes, "retract/1"},
	{Saves, "b_setval/2 nb_setval/2 nb_linkval/2 recorda recordz bb_put/2 bb_b_put/2 g_assign/2 g_assignb/2 g_link/2"},
	{Inspects, "clause rule predicate_property nth_clause"},
	{TakesIndicators | Creates, "dynamic thread_local multifile"},
	{TakesIndicators, "current_predicate abolish listing compile_predicates spy nospy export discontiguous table untable"},
	{Formats, "format/2 format/3 debug/3 ansi_format/3"},
	{OptionGoals, "thread_create thread_create_in_pool write_term"},
	{CallsNothing, "use_module ensure_loaded consult op current_op"},
	{Loads | Imports, "use_module/1 use_module/2 use_module/3 reexport/1 reexport/2 autoload/1 autoload/2 ensure_loaded/1"},
	{Loads, "consult/1 reconsult/1 compile/1 load_files/1 load_files/2 include/1"},
	{Tests, "=/2 ==/2 var/1 nonvar/1 ground/1 atom/1 atomic/1 number/1 integer/1 float/1 compound/1 callable/1 is_list/1 string/1"},
	{AsksSystem, "current_prolog_flag prolog_flag current_predicate predicate_property exists_source current_op " +
		"current_module current_arithmetic_function defined use_module"},
	{Suspends, "freeze/2 when/2 put_attr/3"},
	{ReadsGlobal, "b_getval/2 nb_getval/2"},
	{Assigns, "setarg/3 nb_setarg/3"},
	{Inert, "encoding/1 style_check/1 license/1 license/2 set_module/1 predicate_options/3 create_prolog_flag/3 require/1 " +
		"require_prolog_version/2 ensure_linked/1 built_in/0 built_in/1 char_conversion/2 chr_option/2 chr_type/1 " +
		"chr_declaration/1 handler/1 doc/2 comment/2 calls/1 calls/2 success/1 success/2 comp/1 comp/2 prop/1 prop/2 " +
		"no_style_check/1 fun_eval/1 fun_return/1 non_counted_backtracking/1 regtype/1 regtype/2 test/1 decl/1 modedef/1 push_prolog_flag/2 pop_prolog_flag/1 is/2"},
	{Asserts, "entry pred mode calls success comp prop regtype check trust true doc comment decl test type func"},
	{Describes, "module use_module autoload meta_predicate discontiguous det mode pred"},
	{ExpandsTerms, "term_expansion/2 term_expansion/4 term_expansion/6"},
	{ExpandsGoals, "goal_expansion/2 goal_expansion/4 goal_expansion/5"},
	{Evaluates, "is/2"},
	{Compares, `=:=/2 =\=/2 </2 >/2 =</2 >=/2`},
	{Declares, "module/2 use_module/1 use_module/2 ensure_loaded/1 include/1 dynamic/1 discontiguous/1 multifile/1 table/1 " +
		"meta_predicate/1 initialization/1 initialization/2 op/3 set_prolog_flag/2"},
	{Unlocks, "dynamic thread_local abolish unload_file"},
	{WalksFirst, "append/2 append/3 last/2 reverse/2 permutation/2 sum_list/2 sumlist/2 max_list/2 min_list/2 delete/3 subtract/3"},
	{WalksSecond, "member/2 memberchk/2 select/3 nth0/3 nth1/3 maplist/2 maplist/3 maplist/4 include/3 exclude/3 foldl/4"},
	{Sums, "sum_list/2 sumlist/2"},
	{Orders, "max_list/2 min_list/2"},
	{Spells, "atom_codes/2 atom_chars/2 string_codes/2 string_chars/2 name/2"},
	{Prints, "write/1 writeln/1 writeq/1 write_canonical/1 nl/0 tab/1 put_char/1 format/1 format/2"},
	{Leaves, "halt/0 halt/1 throw/1 abort/0 fail/0 false/0"},
}

const everyArity = -1

type arityTraits struct {
	arity  int
	traits Traits
}

var traitsByName = sync.OnceValue(func() map[string][]arityTraits {
	byName := make(map[string][]arityTraits, 160)
	for _, row := range traitRows {
		for text := range strings.FieldsSeq(row.predicates) {
			name, digits, _ := strings.Cut(text, "/")
			arity, err := strconv.Atoi(digits)
			if err != nil {
				arity = everyArity
			}
			byName[name] = append(byName[name], arityTraits{arity, row.traits})
		}
	}
	return byName
})

// TraitsOf returns the traits of a built-in.
func TraitsOf(name string, arity int) (traits Traits) {
	for _, row := range traitsByName()[name] {
		if row.arity == arity || row.arity == everyArity && arity > 0 {
			traits |= row.traits
		}
	}
	return traits
}

// TraitsNamed returns the traits that a name has at some arity.
func TraitsNamed(name string) (traits Traits) {
	for _, row := range traitsByName()[name] {
		traits |= row.traits
	}
	return traits
}

// Has reports whether t holds any of the given traits.
func (t Traits) Has(some Traits) bool { return t&some != 0 }

// Having returns the predicates of a fixed arity that have any of the traits, in the table's order.
func Having(some Traits) (found []Predicate) {
	for _, row := range traitRows {
		for text := range strings.FieldsSeq(row.predicates) {
			name, digits, _ := strings.Cut(text, "/")
			if arity, err := strconv.Atoi(digits); err == nil && row.traits.Has(some) {
				found = append(found, Predicate{Library: System, Name: name, Arity: arity})
			}
		}
	}
	return found
}

// Delays reports whether a library's predicates leave goals behind that run later.
func Delays(library string) bool {
	for _, prefix := range []string{"clp", "chr", "coinduction", "when", "lazy_lists", "pure_input", "pio", "dialect", "reif", "atts"} {
		if strings.HasPrefix(library, prefix) {
			return true
		}
	}
	return false
}

// NamesHaving returns the names that have any of the traits at some arity, in no order.
func NamesHaving(some Traits) (names []string) {
	for name := range traitsByName() {
		if TraitsNamed(name).Has(some) {
			names = append(names, name)
		}
	}
	return names
}
