package oracle

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"shlin/prolog"
)

// Example is a call of a built-in, from which other calls are derived. It is
// written Setup => Call, After, where only Call is required. Variables whose
// name is one letter get other values in the derived calls, and so do parts of
// the arguments, unless the example is written fixed(Call).
type Example struct {
	Call         *prolog.Term
	setup, after *prolog.Term
	fixed        bool
	// directives and helpers are those of its file.
	directives string
	helpers    []*prolog.Clause
}

// ReadExamples returns the examples in a text. Its directives go into every
// program, and each clause, written with :-, into those that name its predicate.
func ReadExamples(text string) ([]Example, error) {
	var examples []Example
	var file Example
	reader := prolog.NewReader(text, prolog.NewSyntax(prolog.SWI))
	for c, ok := reader.Next(); ok; c, ok = reader.Next() {
		switch {
		case c.Err != nil:
			return nil, fmt.Errorf("%s: %w", c.Text, c.Err)
		case c.Term.Is(":-", 1):
			file.directives += c.Text + "\n"
		case c.Term.Is(":-", 2):
			file.helpers = append(file.helpers, c.Clause)
		default:
			examples = append(examples, file.with(c.Term))
		}
	}
	return examples, nil
}

func (e Example) with(t *prolog.Term) Example {
	if e.Call = t; t.Is("=>", 2) {
		e.setup, e.Call = t.Args[0], t.Args[1]
	}
	if e.Call.Is(",", 2) {
		e.Call, e.after = e.Call.Args[0], e.Call.Args[1]
	}
	if e.Call.Is("fixed", 1) {
		e.Call, e.fixed = e.Call.Args[0], true
	}
	return e
}

// otherTypes are put in the place of each argument, to show which of them a predicate takes.
var otherTypes = []string{"a", "1", "1.5", `"a"`, "f(a)", "[]", "[a]", "[0'a]", "[a = 1]", "t{a: 1}"}

// Retyped returns a program with a goal for each argument and each of some terms of other types.
func (e Example) Retyped() Program {
	v := &variation{Example: e, Rand: rand.New(rand.NewPCG(0, 0))}
	for i := range e.Call.Args {
		for _, text := range otherTypes {
			if !e.fixed {
				other, _ := prolog.ParseTerm(text, shapeSyntax) // the texts are constants
				v.add(v.indirect(nil, withArgument(e.Call, i, other), 1))
			}
		}
	}
	return v.program()
}

// Program returns a program with one goal for each derived call: the call as it is
// written, with its arguments in variables, with each one unbound, and some random ones.
// Planned counts those before the random ones.
func (e Example) Program(seed uint64, random int) (p Program, planned int) {
	v := &variation{Example: e, Rand: rand.New(rand.NewPCG(seed, 0))}
	v.add(nil, e.Call)
	if len(e.Call.Args) > 0 {
		v.add(v.indirect(nil, e.Call, 1))
	}
	for i, arg := range e.Call.Args {
		if arg.Kind != prolog.Variable || len(arg.Name) > 1 {
			v.add(nil, withArgument(e.Call, i, variable("Unbound")))
		}
	}
	planned = len(v.goals)
	if e.fixed || len(e.Call.Args) == 0 {
		random = 0
	}
	for range random {
		v.addRandom()
	}
	return v.program(), planned
}

func (v *variation) program() Program {
	text := v.text.String()
	for _, helper := range v.helpers { // each may name later ones
		if strings.Contains(text, helper.Term.Args[0].Name) {
			text += helper.Text + "\n"
		}
	}
	return Program{Name: v.Call.String(), Text: v.directives + text + "passed(X, X).\n", Goals: v.goals}
}

type variation struct {
	Example
	*rand.Rand
	text  strings.Builder
	goals []string
}

// add writes a clause. Its last literal keeps all variables in the hints.
func (v *variation) add(before []*prolog.Term, call *prolog.Term) {
	goals := slices.Concat(before, []*prolog.Term{call, v.after})
	if v.setup != nil {
		// The setup sees the values of the letters, and the arguments see what the setup makes.
		i := slices.IndexFunc(goals, func(g *prolog.Term) bool { return g == call || strings.HasPrefix(g.Args[0].Name, "Arg") })
		goals = slices.Insert(goals, i, v.setup)
	}
	goals = slices.DeleteFunc(goals, func(g *prolog.Term) bool { return g == nil })
	v.goals = append(v.goals, fmt.Sprintf("call%d", len(v.goals)))
	v.text.WriteString(v.goals[len(v.goals)-1] + " :- ")
	for _, goal := range goals {
		v.text.WriteString("(" + goal.String() + "), ")
	}
	names := append(variables(compound("all", goals...)), "0")
	fmt.Fprintf(&v.text, "[%s] \\== [].\n", strings.Join(names, ","))
}

func (v *variation) addRandom() {
	letters := variables(v.Call)
	if v.setup != nil {
		letters = variables(compound(",", v.setup, v.Call))
	}
	letters = slices.DeleteFunc(letters, func(name string) bool { return len(name) > 1 })
	pool := append(slices.Clone(letters), "New1", "New2")
	call := v.Call
	for range v.IntN(3) {
		if len(letters) == 0 || v.IntN(2) == 0 {
			call = v.punctured(call, variable(pick(v.Rand, pool)))
		}
	}
	var before []*prolog.Term
	for _, i := range v.Perm(len(letters))[:min(len(letters), v.IntN(4))] {
		// Leaving the letter out of the later values keeps most terms finite.
		pool = slices.DeleteFunc(pool, func(name string) bool { return name == letters[i] })
		before = append(before, compound("=", variable(letters[i]), v.value(pool)))
	}
	v.add(v.indirect(before, call, 0.5))
}

// value returns a term that is ground, free, aliased, non-linear or a partial list.
func (v *variation) value(pool []string) *prolog.Term {
	x, y := variable(pick(v.Rand, pool)), variable(pick(v.Rand, pool))
	return pick(v.Rand, []*prolog.Term{
		x, x, x, compound("a"), compound("f", x, y), compound("f", x, x), compound("-", x, y),
		compound(prolog.Cons, x, y), compound(prolog.Cons, x, compound(prolog.Cons, x, y)),
		compound(prolog.Cons, x, compound(prolog.Cons, y, compound(prolog.Nil))),
	})
}

// punctured returns t with a variable in place of a random subterm.
func (v *variation) punctured(t, hole *prolog.Term) *prolog.Term {
	i := v.IntN(len(t.Args))
	if t.Kind == prolog.Dict {
		i -= i % 2 // a key cannot be a variable
	}
	if arg := t.Args[i]; len(arg.Args) > 0 && v.IntN(4) > 0 {
		hole = v.punctured(arg, hole)
	}
	return withArgument(t, i, hole)
}

// indirect moves a share of the arguments into variables, so that models cannot go by their text.
func (v *variation) indirect(before []*prolog.Term, call *prolog.Term, share float64) ([]*prolog.Term, *prolog.Term) {
	for i, arg := range call.Args {
		if arg.Kind != prolog.Variable && v.Float64() < share {
			name := variable(fmt.Sprint("Arg", i+1))
			before = append(before, compound(pick(v.Rand, []string{"=", "=", "passed"}), name, arg))
			call = withArgument(call, i, name)
		}
	}
	return before, call
}

func pick[T any](r *rand.Rand, items []T) T { return items[r.IntN(len(items))] }

func variable(name string) *prolog.Term { return &prolog.Term{Kind: prolog.Variable, Name: name} }

func compound(name string, args ...*prolog.Term) *prolog.Term {
	if len(args) == 0 {
		return &prolog.Term{Kind: prolog.Atom, Name: name}
	}
	return &prolog.Term{Kind: prolog.Compound, Name: name, Args: args}
}

func withArgument(t *prolog.Term, i int, arg *prolog.Term) *prolog.Term {
	changed := *t
	changed.Args = slices.Clone(t.Args)
	changed.Args[i] = arg
	return &changed
}
