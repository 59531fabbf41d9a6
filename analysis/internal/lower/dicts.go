package lower

import (
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/models"
	"shlin/prolog"
)

// access is Dict.Key, a hidden goal that runs just before the literal that holds it.
type access struct{ dict, key, value *ir.Term }

// withoutAccesses replaces each access in t by a new variable, innermost first.
func (b *builder) withoutAccesses(t *ir.Term, accesses *[]access) *ir.Term {
	if !t.Dicts {
		return t
	}
	t = t.MapArgs(func(_ int, arg *ir.Term) *ir.Term { return b.withoutAccesses(arg, accesses) })
	if !t.Is(prolog.DictAccess, 2) {
		return t
	}
	value := b.temp()
	*accesses = append(*accesses, access{t.Args[0], t.Args[1], value})
	return value
}

// evaluateAccesses emits the accesses in t, and returns t with their values.
func (b *builder) evaluateAccesses(t *ir.Term) *ir.Term {
	if !t.Dicts {
		return t
	}
	var accesses []access
	t = b.withoutAccesses(t, &accesses)
	for _, a := range accesses {
		b.modelGoal(ir.New("dict_access", a.dict, a.key, a.value), site{module: models.Module})
	}
	return t
}
