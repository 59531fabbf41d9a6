package project

// Users keep these comments in their files, so what one means must never change.

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"

	"shlin/prolog"
	"shlin/prolog/source"
)

// CodeComment is for a comment that is addressed to shlin, but cannot be understood.
const CodeComment = "comment"

// Pragma is what a comment tells shlin.
type Pragma struct {
	Kind PragmaKind
	// Comment is the index of its comment in File.Comments.
	Comment int
	// Text is what follows the pragma's word, and Offset is where that starts in the file.
	Text   string
	Offset int32
	// Goal is that of an entry or a query, with spans that count from Text. Err is set instead if an entry cannot be read.
	Goal *prolog.Term
	Err  error
	// Codes are the diagnostics to ignore, in lower case.
	Codes []string
}

// PragmaKind is the word of a pragma.
type PragmaKind uint8

// The kinds of pragma.
const (
	EntryPragma  PragmaKind = iota // % shlin: entry GOAL
	QueryPragma                    // %?- GOAL.
	IgnoreLine                     // % shlin: ignore CODE, CODE any reason
	IgnoreClause                   // % shlin: ignore-clause CODE
	IgnoreFile                     // % shlin: ignore-file CODE
)

var pragmaWords = map[string]PragmaKind{
	"entry": EntryPragma, "entries": EntryPragma, "ignore": IgnoreLine, "ignore-clause": IgnoreClause, "ignore-file": IgnoreFile,
}

// IsExample reports whether the pragma is a query up to its full stop. Without one it may be prose, or go on in the next line.
func (p Pragma) IsExample() bool { return p.Kind == QueryPragma && strings.HasSuffix(p.Text, ".") }

type pragmaPatterns struct{ address, another, codes, misspelt, buried *regexp.Regexp }

var pragmaSyntax = sync.OnceValue(func() pragmaPatterns {
	const code = `[a-z][\w-]*`
	return pragmaPatterns{
		address:  regexp.MustCompile(`(?i)^shlin(?:\s*(:)\s*|[ \t_-]+)([\pL\d_-]*)[ \t]*(?::\s)?\s*`),
		misspelt: regexp.MustCompile(`(?i)^s[hlin]*\pL?[hlin]*:\s*(ignore[\w-]*\s+[\w-]+\s*(,|$)|entry\s+\w+[(/])`),
		buried:   regexp.MustCompile(`(?i)^[^%"'\x60]*[;,.)-]\s+shlin:\s*ignore`),
		another:  regexp.MustCompile(`(?i)%+\s*shlin\s*:`),
		codes:    regexp.MustCompile(`(?i)^` + code + `(?:[ \t]*,[ \t]*` + code + `)*`),
	}
})

// excerpt is a part of a comment. Its text is trimmed.
type excerpt struct {
	text   string
	offset int
}

func (e excerpt) from(i int) excerpt {
	rest := strings.TrimLeftFunc(e.text[i:], unicode.IsSpace)
	return excerpt{strings.TrimSpace(rest), e.offset + len(e.text) - len(rest)}
}

func (e excerpt) upTo(i int) excerpt { return excerpt{strings.TrimSpace(e.text[:i]), e.offset} }

func (e excerpt) after(marks string) excerpt {
	return e.from(len(e.text) - len(strings.TrimLeft(e.text, marks)))
}

func (e excerpt) isAddressed() bool {
	const name = "shlin"
	return len(e.text) > len(name) && strings.EqualFold(e.text[:len(name)], name)
}

func (r *fileReader) readPragmas() {
	for i, span := range r.file.Comments {
		comment := excerpt{r.file.Text[span.Start:span.End], int(span.Start)}
		if strings.HasPrefix(comment.text, "/*") {
			comment.text = strings.TrimRight(strings.TrimSuffix(comment.text, "/"), "*")
			r.blockPragmas(i, comment.after("/"))
		} else if strings.HasPrefix(comment.text, "%") {
			r.linePragmas(i, comment.after("%"))
		}
	}
}

func (r *fileReader) linePragmas(comment int, line excerpt) {
	if strings.HasPrefix(line.text, "?-") {
		// Prose may look like a query, so one that cannot be read is no mistake.
		query := line.from(len("?-"))
		if goal, err := prolog.ParseTerm(query.text, r.file.Syntax); err == nil {
			r.addPragma(Pragma{Kind: QueryPragma, Comment: comment, Goal: goal}, query)
		}
		return
	}
	if line = line.after("!@"); !line.isAddressed() || pragmaSyntax().address.FindString(line.text) == "" {
		r.noteMisaddressed(line)
	}
	for line.isAddressed() {
		end := len(line.text)
		if next := pragmaSyntax().another.FindStringIndex(line.text); next != nil {
			end = next[0]
		}
		r.pragma(comment, line.upTo(end), line.upTo(end), true)
		line = line.from(end).after("%")
	}
}

// noteMisaddressed reports a comment that is plainly meant for shlin, but does not begin with its name.
func (r *fileReader) noteMisaddressed(line excerpt) {
	if !strings.Contains(line.text, "ignore") && !strings.Contains(line.text, "entry") {
		return
	}
	if pragmaSyntax().misspelt.MatchString(line.text) || pragmaSyntax().buried.MatchString(line.text) {
		r.report(span(line.offset, line.offset+len(line.text)), source.Warning, CodeComment, `this comment has no effect: it must begin with "shlin:"`)
	}
}

// blockPragmas looks at the start of each line. One that starts with % is a comment that was commented out.
func (r *fileReader) blockPragmas(comment int, rest excerpt) {
	for first := true; ; first = false {
		if rest = rest.after("* \t\r\n"); rest.text == "" {
			return
		}
		end := strings.IndexAny(rest.text, "\r\n")
		if end < 0 {
			end = len(rest.text)
		}
		if rest.isAddressed() {
			r.pragma(comment, rest.upTo(end), rest, first)
		}
		rest = rest.from(end)
	}
}

// pragma reads a line that starts with shlin's name. An entry may go on to the end of whole.
// A line is taken for prose if its word is unknown, unless it opens its comment and has the colon.
func (r *fileReader) pragma(comment int, line, whole excerpt, opens bool) {
	match := pragmaSyntax().address.FindStringSubmatchIndex(line.text)
	if match == nil {
		return
	}
	word, argument := line.text[match[4]:match[5]], match[1]
	kind, known := pragmaWords[asCode(word)]
	meant := opens && match[2] >= 0
	if !known && meant && strings.HasPrefix(word, "entry") && r.isTerm(line.from(match[4]+len("entry"))) {
		kind, known, argument = EntryPragma, true, match[4]+len("entry") // no space has ever been needed
	}
	mistake := func(message string) {
		r.report(prolog.Span{Start: int32(line.offset), End: int32(line.offset + len(line.text))}, source.Warning, CodeComment, message)
	}
	const words = "entry, ignore, ignore-clause or ignore-file"
	switch {
	case !known && meant && word == "":
		mistake("this comment has no effect: after \"shlin:\" comes " + words)
	case !known && meant:
		mistake(fmt.Sprintf("this comment has no effect: shlin does not know the word %.40q; use %s", word, words))
	case !known:
	case kind == EntryPragma && !r.isTerm(line.from(argument)) && r.isTerm(whole.from(argument)):
		r.entryPragmas(comment, whole.from(argument))
	case kind == EntryPragma:
		r.entryPragmas(comment, line.from(argument))
	default:
		codes := pragmaSyntax().codes.FindString(line.text[argument:])
		if codes == "" {
			mistake(fmt.Sprintf("this comment has no effect: %s needs the code of a diagnostic, as in \"shlin: %[1]s singleton\"", asCode(word)))
			return
		}
		r.addPragma(Pragma{Kind: kind, Comment: comment, Codes: strings.Split(asCode(codes), ",")}, line.from(argument))
	}
}

var codeSpelling = sync.OnceValue(func() *strings.Replacer { return strings.NewReplacer("_", "-", " ", "", "\t", "") })

func asCode(text string) string { return codeSpelling().Replace(strings.ToLower(text)) }

func (r *fileReader) isTerm(e excerpt) bool {
	_, err := prolog.ParseTerm(e.text, r.file.Syntax)
	return err == nil
}

func (r *fileReader) entryPragmas(comment int, e excerpt) {
	goal, err := prolog.ParseTerm(e.text, r.file.Syntax)
	if err != nil {
		r.addPragma(Pragma{Kind: EntryPragma, Comment: comment, Err: err}, e)
		return
	}
	for _, one := range SplitEntries(goal) {
		r.addPragma(Pragma{Kind: EntryPragma, Comment: comment, Goal: one}, e)
	}
}

func (r *fileReader) addPragma(p Pragma, argument excerpt) {
	p.Text, p.Offset = argument.text, int32(argument.offset)
	r.file.Pragmas = append(r.file.Pragmas, p)
}
