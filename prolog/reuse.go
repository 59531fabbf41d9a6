package prolog

import "strings"

// record is what a reader remembers of a clause, for the reader of the text's next version.
type record struct {
	clause *Clause
	syntax *Syntax
	offset int32
	// The range in the reader's comments of those inside the clause.
	firstComment, endComment int32
}

// olderText matches the clauses of an earlier version against a new one.
//
// A clause without an error depends on nothing but its own text and the syntax,
// so it is enough to find that text again. Where a broken clause ends depends
// on what follows, so it is always read anew, and then exchanged for its equal.
type olderText struct {
	records  []record
	comments []Span
	taken    []bool // no clause is handed out twice, for callers tell clauses apart by their pointers
	next     int    // the record after the last one that matched
	searches int
	byText   map[string][]int32 // built once searching has become a habit
}

// Reuse makes r return the very same *Clause as previous, a reader of an older version of the text,
// for each clause whose text and syntax have not changed. Call it before Next. It does not change previous.
func (r *Reader) Reuse(previous *Reader) {
	if previous == nil {
		return
	}
	r.older = &olderText{records: previous.history, comments: previous.comments, taken: make([]bool, len(previous.history))}
	const slack = 4
	r.history = make([]record, 0, len(previous.history)+slack)
	r.comments = make([]Span, 0, len(previous.comments)+slack)
}

// reuseNext returns the clause at r.pos without reading it, if it is the
// one that came next in the older text, or the one after that.
func (r *Reader) reuseNext() *Clause {
	o := r.older
	if o == nil {
		return nil
	}
	rest := r.text[r.pos:]
	for i := o.next; i < min(o.next+2, len(o.records)); i++ {
		old := &o.records[i]
		if o.taken[i] || old.clause.Err != nil || !strings.HasPrefix(rest, old.clause.Text) ||
			!endsClause(rest, len(old.clause.Text)) || !old.syntax.Equal(r.syntax) {
			continue
		}
		shift := int32(r.pos) - old.offset
		for _, c := range o.comments[old.firstComment:old.endComment] {
			r.comments = append(r.comments, Span{c.Start + shift, c.End + shift})
		}
		return o.take(i)
	}
	return nil
}

func (o *olderText) take(i int) *Clause {
	o.taken[i], o.next = true, i+1
	return o.records[i].clause
}

// find returns an older clause equal to one that has just been read, or nil.
func (o *olderText) find(read *Clause, syntax *Syntax) *Clause {
	equal := func(i int) bool {
		old := &o.records[i]
		return old.clause.Text == read.Text && !o.taken[i] && sameError(old.clause.Err, read.Err) && old.syntax.Equal(syntax)
	}
	const plainSearches = 8
	if o.searches++; o.searches <= plainSearches {
		for n := range o.records {
			if i := (o.next + n) % len(o.records); equal(i) {
				return o.take(i)
			}
		}
		return nil
	}
	if o.byText == nil {
		o.byText = make(map[string][]int32, len(o.records))
		for i, old := range o.records {
			o.byText[old.clause.Text] = append(o.byText[old.clause.Text], int32(i))
		}
	}
	// Each candidate is tried once, which keeps a text of identical clauses linear.
	for candidates := o.byText[read.Text]; len(candidates) > 0; {
		i := int(candidates[0])
		candidates = candidates[1:]
		o.byText[read.Text] = candidates
		if equal(i) {
			return o.take(i)
		}
	}
	return nil
}

func sameError(a, b *SyntaxError) bool { return a == b || a != nil && b != nil && *a == *b }
