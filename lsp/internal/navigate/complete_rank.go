package navigate

import (
	"math"
	"strings"
	"unicode/utf8"

	"shlin/prolog/project"
	"shlin/prolog/stdlib/manual"
	"shlin/prolog/xref"
)

const (
	// nearby is how many bytes on each side of the cursor show the author's habits.
	nearby = 8 << 10
	// customWeight is the number of nearby calls that the habits of all other programs count for.
	customWeight = 10
	// programWeight is the same for the rest of this program, and programText the most bytes of it that are searched.
	programWeight, programText = 2, 4 << 20
	// wholeWord favours a name that is typed out over those that go on.
	wholeWord = 4
	// A call at the cursor counts for adjacent more, and for half of that at halfWay bytes from it.
	adjacent, halfWay = 20, 100
	// importCost divides the likelihood of a predicate that needs an import.
	importCost = 4
	// habit is the number of nearby calls that put a predicate from elsewhere among the module's own.
	habit = 3
)

// weigh gives each candidate its calls near the cursor, and its share of the calls in this program and in others.
// Whoever types has a name in mind, so the arities of one stand together.
func (p *predicateCompleter) weigh(candidates []candidate) {
	here, _ := p.unit()
	inDirective := here.Directive != nil
	near, ofName := p.callsNearby(inDirective), map[string]float64{}
	if !inDirective {
		ofName = p.usesInProgram()
	}
	for i := range candidates {
		c := &candidates[i]
		if c.ofArity = near[c.target].weight; c.target.Library != nil {
			c.ofArity += customWeight * manual.Frequency(c.target.Library, inDirective)
		}
		if c.source == needsImport {
			c.ofArity /= importCost
		}
		if near[c.target].count >= habit {
			c.source = fromFile
		}
		ofName[c.name] += c.ofArity
	}
	ofName[p.word] *= wholeWord
	for i, c := range candidates {
		candidates[i].ofName = ofName[c.name]
	}
}

type nearCalls struct {
	count  int
	weight float64
}

// callsNearby counts the calls of the clauses around the cursor, or of the directives.
func (p *predicateCompleter) callsNearby(inDirectives bool) map[project.Target]nearCalls {
	calls, walker := map[project.Target]nearCalls{}, xref.NewWalker(p.Program)
	for u := range xref.UnitsFrom(p.File, p.Offset-nearby) {
		if u.Offset > p.Offset+nearby {
			break
		}
		if (u.Directive != nil) != inDirectives || len(u.Text) > 2*nearby {
			continue
		}
		walker.Walk(u, func(r xref.Ref) {
			if r.Role != xref.Call {
				return
			}
			if name := u.Absolute(r.Term.NameSpan); !p.touches(name) {
				distance, sum := math.Abs(float64(int(name.Start)-p.Offset)), calls[r.Target]
				calls[r.Target] = nearCalls{sum.count + 1, sum.weight + 1 + adjacent/(1+distance/halfWay)}
			}
		})
	}
	return calls
}

// usesInProgram weighs the names that begin with the word by how often a bracket follows them in the program's text.
// That is rougher than resolving each goal, and quick enough for every key.
func (p *predicateCompleter) usesInProgram() map[string]float64 {
	uses, searched := map[string]float64{}, 0
	for _, f := range p.Program.Files {
		if p.word == "" || searched+len(f.Text) > programText {
			continue
		}
		searched += len(f.Text)
		for text := f.Text; ; {
			before, rest, found := strings.Cut(text, p.word)
			if !found {
				break
			}
			after := strings.TrimLeftFunc(rest, isWordRune)
			line := before[strings.LastIndexByte(before, '\n')+1:]
			isHeadOrComment := line == "" || line[0] == '%'
			isBeingTyped := f == p.File && len(f.Text)-len(rest) == p.Offset
			if last, _ := utf8.DecodeLastRuneInString(line); !isBeingTyped && !isHeadOrComment && !isWordRune(last) && strings.HasPrefix(after, "(") {
				uses[text[len(before):len(text)-len(after)]]++
			}
			text = after
		}
	}
	for name := range uses {
		uses[name] *= programWeight * min(1, 2*nearby/float64(searched))
	}
	return uses
}
