package navigate

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"shlin/prolog"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

// CompletionKind tells the sorts of completion apart.
type CompletionKind uint8

// The kinds of completion.
const (
	PredicateCompletion CompletionKind = iota
	VariableCompletion
	ModuleCompletion
)

// Completion is one way to finish a word.
type Completion struct {
	Label string
	// Insert is plain text. Snippet, if there is one, adds the arguments as LSP placeholders.
	Insert, Snippet string
	Detail, Doc     string
	Kind            CompletionKind
	// Edits add the import that the predicate needs.
	Edits []source.Edit
}

// Completions are the ways to finish the word before the cursor, the best first.
type Completions struct {
	Replace prolog.Span
	Items   []Completion
	// Incomplete is set if a longer word may bring other items.
	Incomplete bool
}

// Complete returns at most limit completions: variables, libraries or predicates, as the place calls for.
func Complete(c Cursor, limit int) Completions {
	c.Offset = max(0, min(c.Offset, len(c.File.Text)))
	before := strings.TrimRightFunc(c.File.Text[:c.Offset], isWordRune)
	result := Completions{Replace: prolog.Span{Start: int32(len(before)), End: int32(c.Offset)}}
	word := c.File.Text[len(before):c.Offset]
	first, _ := utf8.DecodeRuneInString(word)
	library := strings.TrimRightFunc(before, func(r rune) bool { return r == '/' || isWordRune(r) })
	switch {
	case c.inText() || unicode.IsDigit(first):
	case strings.HasSuffix(library, "library("):
		result.Replace.Start = int32(len(library))
		result.Items = completeLibrary(c.File.Text[len(library):c.Offset])
	case first == '_' || unicode.IsUpper(first):
		result.Items = c.completeVariable(word)
	default:
		predicates := c.newPredicateCompleter(before, word)
		if word == "" && !predicates.qualified {
			result.Items = c.completeVariable(word)
		}
		result.Items = append(result.Items, predicates.complete(limit+1)...)
		result.Incomplete = len(word) < shortestForImport
	}
	if len(result.Items) > limit {
		result.Items, result.Incomplete = result.Items[:max(limit, 0)], true
	}
	return result
}

func isWordRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// inText reports whether what is typed at the cursor goes into a comment or between quotes.
func (c Cursor) inText() bool {
	if comment, ok := xref.CommentAt(c.File, c.Offset-1); ok {
		text := textAt(c.File, comment)
		return c.Offset < int(comment.End) || !strings.HasSuffix(text, "*/") && !strings.HasSuffix(text, "\n")
	}
	u, ok := c.unit()
	if !ok {
		return false
	}
	for token := range prolog.Tokens(u.Text, c.File.Syntax) {
		if span := u.Absolute(token.Span); int(span.End) >= c.Offset {
			text := textAt(c.File, span)
			quoted := token.Kind == prolog.TokenString || strings.IndexByte("'\"`", text[0]) >= 0
			closed := len(text) > 1 && text[len(text)-1] == text[0]
			return quoted && int(span.Start) < c.Offset && (c.Offset < int(span.End) || !closed)
		}
	}
	return false
}

func completeLibrary(word string) (items []Completion) {
	for _, l := range stdlib.Libraries() {
		if strings.HasPrefix(l.Name, word) || strings.Contains(l.Name, "/"+word) {
			items = append(items, Completion{Label: l.Name, Insert: l.Name, Kind: ModuleCompletion})
		}
	}
	return items
}

func (c Cursor) completeVariable(word string) (items []Completion) {
	u, ok := c.unit()
	if !ok {
		return nil
	}
	seen := map[string]bool{prolog.Anonymous: true}
	for _, span := range variablesOf(u) {
		name := textAt(c.File, span)
		if _, matches := matchName(name, word); matches && !seen[name] && !c.touches(span) {
			seen[name] = true
			items = append(items, Completion{Label: name, Insert: name, Kind: VariableCompletion})
		}
	}
	slices.SortStableFunc(items, func(a, b Completion) int {
		first, _ := matchName(a.Label, word)
		second, _ := matchName(b.Label, word)
		return first - second
	})
	return items
}
