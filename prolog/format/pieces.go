package format

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"shlin/prolog"
)

// tabWidth is the one that SWI-Prolog and the code of its age were written for.
const tabWidth = 8

// verbatim is the kind of a piece that stays as it is: a broken clause, or one outside the range.
const verbatim = prolog.TokenInvalid

// position is where a piece stands. Columns count from 0, as a terminal shows them.
type position struct {
	breaks int // the line ends just before it
	after  int // the column at which the piece before it ends
	column int
}

// piece is a token or a comment.
type piece struct {
	kind      prolog.TokenKind
	start     int
	gap, text string // the gap is the white space before it
	line      int
	old, new  position
	// keepsGap leaves the gap byte for byte, and keepsIndent the part of it on the piece's own line.
	keepsGap, keepsIndent bool
	// aside marks a comment that stands to the right of the code.
	aside bool
}

func (p *piece) isComment() bool { return p.kind == prolog.TokenComment }
func (p *piece) shift() int      { return p.new.column - p.old.column }

// width is that of the gap, if it holds no line end.
func (p position) width() int { return p.column - p.after }

func (p *piece) opens() bool {
	return p.kind == prolog.TokenPunctuation && strings.ContainsAny(p.text, "([{")
}

func (p *piece) closes() bool {
	return p.kind == prolog.TokenPunctuation && strings.ContainsAny(p.text, ")]}") ||
		p.kind == prolog.TokenString && strings.HasPrefix(p.text, "||")
}

// keepsPlace holds of a comment of several lines, since all but the first cannot move.
func (p *piece) keepsPlace() bool { return p.isComment() && countBreaks(p.text) > 0 }

func (p *piece) depthChange() int {
	switch {
	case p.opens():
		return 1
	case p.closes():
		return -1
	}
	return 0
}

// row is the pieces of a text.
type row struct {
	text   string
	pieces []piece
	// tokens are the places in pieces of those that are no comments.
	tokens []int
	// Where the last piece ends:
	end, line, column int
}

func (r *row) token(i int) *piece { return &r.pieces[r.tokens[i]] }

func (r *row) add(kind prolog.TokenKind, start, end int) {
	p := piece{kind: kind, start: start, gap: r.text[r.end:start], text: r.text[start:end]}
	p.old = position{breaks: countBreaks(p.gap), after: r.column, column: advance(r.column, p.gap)}
	p.line = r.line + p.old.breaks
	r.end, r.line, r.column = end, p.line+countBreaks(p.text), advance(p.old.column, p.text)
	if !p.isComment() {
		r.tokens = append(r.tokens, len(r.pieces))
	}
	r.pieces = append(r.pieces, p)
}

// addTokens adds those of a text that begins at an offset.
func (r *row) addTokens(offset int, text string, syntax *prolog.Syntax) {
	if strings.HasPrefix(text, "#!") { // which here is not the first line of a script
		offset, text = offset-1, " "+text
	}
	for t := range prolog.Tokens(text, syntax) {
		r.add(t.Kind, offset+int(t.Span.Start), offset+int(t.Span.End))
	}
}

// addComments adds those that come next, with nothing but white space before each, and returns the rest.
func (r *row) addComments(comments []prolog.Span) []prolog.Span {
	for ; len(comments) > 0; comments = comments[1:] {
		if start := int(comments[0].Start); start == r.nextText() {
			r.add(prolog.TokenComment, start, int(comments[0].End))
		} else if start >= r.end {
			break
		}
	}
	return comments
}

// nextText returns the offset of what follows the last piece and its white space.
func (r *row) nextText() int {
	return len(r.text) - len(strings.TrimLeftFunc(r.text[r.end:], isLayout))
}

func isLayout(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' }

func countBreaks(text string) int {
	if !strings.ContainsAny(text, "\r\n") {
		return 0
	}
	return strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
}

// advance returns the column at which a text ends.
func advance(column int, text string) int {
	for _, r := range text {
		switch {
		case r == '\n' || r == '\r':
			column = 0
		case r == '\t':
			column += tabWidth - column%tabWidth
		case r < utf8.RuneSelf || isLayout(r):
			column++
		default:
			column += uniseg.StringWidth(string(r))
		}
	}
	return column
}
