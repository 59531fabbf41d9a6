package ir

import (
	"fmt"
	"slices"
	"strings"

	"shlin/domains"
	"shlin/prolog"
)

// Steps print themselves, for whoever debugs the lowering or a model.

// String writes the term with _N for the variable N.
func (t *Term) String() string { return t.written().String() }

func (t *Term) written() *prolog.Term {
	if t.IsVar() {
		return &prolog.Term{Kind: prolog.Variable, Name: fmt.Sprint("_", t.Var)}
	}
	if t.Kind == prolog.Hole {
		return &prolog.Term{Kind: prolog.Atom, Name: "?" + t.Name}
	}
	written := &prolog.Term{Kind: t.Kind, Name: t.Name}
	for _, arg := range t.Args {
		written.Args = append(written.Args, arg.written())
	}
	return written
}

func list(terms []*Term) string {
	texts := make([]string, len(terms))
	for i, t := range terms {
		texts[i] = t.String()
	}
	return strings.Join(texts, ", ")
}

// block writes steps under a heading.
func block(heading string, steps []Step) string {
	for _, step := range steps {
		heading += "\n  " + strings.ReplaceAll(step.String(), "\n", "\n  ")
	}
	return heading
}

func moves(r *domains.Renaming) string {
	var texts []string
	for _, m := range r.Moves() {
		texts = append(texts, fmt.Sprintf("_%d to _%d", m.From, m.To))
	}
	return strings.Join(texts, ", ")
}

func (c *Code) String() string { return block("params "+list(c.Params), c.Body) }

func (s *Literal) String() string {
	if s.Point == NoPoint {
		return block("hidden", s.Body)
	}
	return block(fmt.Sprint("literal ", s.Point), s.Body)
}

func (s *Or) String() string {
	var parts []string
	for _, b := range s.Branches {
		if b.If == nil {
			parts = append(parts, block("branch", b.Then))
		} else {
			parts = append(parts, block("if", b.If), block("then", b.Then))
		}
	}
	return strings.Join(parts, "\n")
}

func (s *Undo) String() string {
	heading := "undo"
	if s.Negation {
		heading = "not"
	}
	for _, c := range s.Collects {
		heading += fmt.Sprintf(", collect %v into _%d", c.Template.Term, c.Into)
	}
	return block(heading, s.Body)
}

func (s *Call) String() string { return fmt.Sprintf("call %q(%s)", s.Goal.Callee.Name, list(s.Args)) }

func (s *Dispatch) String() string {
	return block(fmt.Sprintf("dispatch %s(%s), otherwise", s.Word, list(s.Call.Args)), s.Otherwise)
}

func (s *Signed) String() string { return block("signed "+list(s.Args), s.Body) }

func (s *Store) String() string { return "store " + s.place() }

func (s *Fetch) String() string { return "fetch " + (*Store)(s).place() }

func (s *Store) place() string {
	key := "_"
	if s.Key != nil {
		key = s.Key.String()
	}
	return fmt.Sprintf("%s %s: %s", Spaces[s.Space], key, moves(s.Renaming))
}

func (s *Unify) String() string {
	if s.Identical {
		return fmt.Sprintf("identical %v, %v", s.X, s.Y)
	}
	return fmt.Sprintf("unify %v, %v", s.X, s.Y)
}

func (s *Derive) String() string {
	return fmt.Sprintf("_%d holds %s of %v", s.Into, [...]string{"all", "some", "each once", "any"}[s.How], s.From.Term)
}

func (s *Copy) String() string { return "copy " + moves(s.Renaming) }

// Words names the actions as models do.
var Words = [...]string{
	Fail: "fail", MayFail: "may_fail", Cut: "cut", Grounds: "grounds", NeedsBound: "needs", NeedsGround: "needs_ground",
	IsGround: "is_ground", IsVar: "is_var", IsNonvar: "is_nonvar", IsLinear: "is_linear", AreIndependent: "are_independent",
	Unknown: "unknown", Resumed: "resumed", Pauses: "pauses", Calls: "calls", Suspends: "suspends", Recalls: "recalled", Mutates: "mutates",
	Constrains: "constrains", Equates: "equates", Compares: "orders_values", MakesNames: "makes_names",
}

func (s *Effect) String() string {
	operands := slices.DeleteFunc([]*Term{s.Term.Term, s.Other.Term}, func(t *Term) bool { return t == nil })
	return strings.TrimSpace(Words[s.Action] + " " + list(operands))
}

func (r *Reach) String() string {
	if r.Name == "" {
		return "reach any goal"
	}
	return fmt.Sprintf("reach %q/%d", r.Name, r.Arity)
}
