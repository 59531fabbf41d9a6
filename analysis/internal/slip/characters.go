package slip

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"shlin/prolog"
)

// foreignComment knows a comment in the manner of another language, where a clause or a goal should begin.
func (c *clause) foreignComment() bool {
	for i, t := range c.tokens[:min(len(c.tokens), c.stuck+2)] {
		marker := commentMarker(t.text)
		if before := c.at(i - 1); marker == "" || i > 0 && before.text != "," && !before.isNeck() && !c.endsLine(i-1) {
			continue
		}
		at := prolog.Span{Start: t.Start, End: t.Start + int32(len(marker))}
		mend := change{at, "%"}
		if !isProse(c.Text[at.End:]) && c.tokens[len(c.tokens)-1].kind == prolog.TokenFullStop && !strings.Contains(c.Text, "\n") {
			return false // a directive of answer set programming, such as #show p/1.
		}
		// Inside a clause it may be an atom or an operator after all.
		// A full stop in the comment has ended the clause too soon for it to be mended.
		cutShort := c.stuck >= i && isProse(c.Text[at.End:]) && !strings.Contains(c.Text[at.End:], "\n") && !c.syntax.IsOperator(marker)
		if mended := c.mends(mend); mended || cutShort || i == 0 && c.stuck <= 1 {
			c.say(at, "`"+marker+"` does not begin a comment in Prolog: write `%`")
			c.offer("Change "+marker+" to %", mended && isProse(c.Text[at.End:]), mend)
			return true
		}
	}
	return false
}

// commentMarker returns the start of a token if another language begins comments so.
func commentMarker(text string) string {
	run, _, _ := strings.Cut(text, " ")
	for _, marker := range []string{"#", "//", "--"} {
		if strings.HasPrefix(run, marker) && (strings.Trim(run, marker) == "" || marker == "#" && unicode.IsLetter(firstRune(run[1:]))) {
			return run[:len(run)-len(strings.TrimLeft(run, marker))]
		}
	}
	return ""
}

// isProse tells a comment's text from a directive of the C preprocessor, which some build may act on.
func isProse(text string) bool { return !unicode.IsLetter(firstRune(text)) }

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

// lookalikes are what word processors and input methods put in the place of Prolog's characters.
var lookalikes = map[rune]string{
	'–': "-", '—': "-", '−': "-", '‐': "-", '‑': "-", '≤': "=<", '≥': ">=", '≠': `\=`, '→': "->", '←': ":-", '¬': `\+`, '×': "*", '÷': "/",
	'。': ". ", '、': ",", '∗': "*", '∼': "~",
}

const (
	curlySingle = "‘’‚‛´′"
	curlyDouble = "“”„‟″"
)

var invisibleNames = map[rune]string{
	0xA0: "no-break space", 0xAD: "soft hyphen", 0x200B: "zero-width space", 0x200C: "zero-width non-joiner", 0x200D: "zero-width joiner",
	0x200E: "left-to-right mark", 0x200F: "right-to-left mark", 0x2060: "word joiner", 0xFEFF: "byte order mark",
}

// foreignCharacter knows the characters that come with pasted text. Quoted text and comments may hold any.
func (c *clause) foreignCharacter() bool {
	var changes []change
	var first prolog.Span
	for from := int32(0); ; {
		next := c.nextForeign(from)
		if next == nil {
			break
		}
		if changes == nil {
			first = next[0].Span
		}
		changes, from = append(changes, next...), next[len(next)-1].End
	}
	if changes == nil {
		return false
	}
	r, mended := firstRune(c.Text[first.Start:]), c.mends(changes...)
	switch {
	case isInvisible(r):
		name := invisibleNames[r]
		if name == "" {
			name = "character"
		}
		c.say(first, fmt.Sprintf("an invisible %s, %U, is not allowed outside quotes", name, r))
		c.offer("Remove the invisible characters", mended, changes...)
	case !mended && first.Start > c.at(c.stuck+1).Start && c.stuck+1 < len(c.tokens):
		return false
	case strings.ContainsRune(curlySingle+curlyDouble, r):
		c.say(first, fmt.Sprintf("%c is a typographic quote, which does not quote text in Prolog: write %s", r, changes[0].text))
		c.offer("Use straight quotes", mended || len(changes) > 1, changes...)
	default:
		c.say(first, fmt.Sprintf("%c, %U, only looks like Prolog: write `%s`", r, r, strings.TrimSpace(changes[0].text)))
		c.offer("Use Prolog's own characters", mended, changes...)
	}
	return true
}

func isInvisible(r rune) bool {
	return unicode.Is(unicode.Cf, r) || unicode.IsControl(r) && !unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.IsSpace(r)
}

// nextForeign returns the changes for the first foreign character from an offset on, or nil.
// It splits the text afresh, since quotes inside curly ones have misled the lexer.
func (c *clause) nextForeign(from int32) []change {
	for t := range prolog.Tokens(" "+c.Text[from:], c.syntax) {
		start, end := from+t.Span.Start-1, from+t.Span.End-1
		text := c.Text[start:end]
		switch {
		case t.Kind == prolog.TokenComment, c.syntax.IsOperator(text):
		case strings.IndexAny(text, "'\"`") == 0:
			if closer := c.curlyCloser(start, text); closer != nil {
				return closer
			}
		case t.Kind != prolog.TokenNumber:
			for i, r := range text {
				if changes := c.replace(start+int32(i), r); changes != nil {
					return changes
				}
			}
		}
	}
	return nil
}

func runeChange(offset int32, r rune, text string) change {
	return change{prolog.Span{Start: offset, End: offset + int32(utf8.RuneLen(r))}, text}
}

func (c *clause) replace(offset int32, r rune) []change {
	const fullWidth = '！' - '!'
	switch {
	case r == utf8.RuneError:
	case strings.ContainsRune(curlySingle, r):
		return c.straighten(offset, r, curlySingle, "'")
	case strings.ContainsRune(curlyDouble, r):
		return c.straighten(offset, r, curlyDouble, `"`)
	case isInvisible(r) && unicode.IsSpace(r):
		return []change{runeChange(offset, r, " ")}
	case isInvisible(r):
		return []change{runeChange(offset, r, "")}
	case lookalikes[r] != "":
		return []change{runeChange(offset, r, lookalikes[r])}
	case '！' <= r && r <= '～' && !unicode.IsLetter(r):
		return []change{runeChange(offset, r, string(r-fullWidth))}
	}
	return nil
}

// straighten changes an opening quote, and the closing one if its line has it.
func (c *clause) straighten(offset int32, opener rune, curly, straight string) []change {
	changes := []change{runeChange(offset, opener, straight)}
	if at, r := c.closingQuote(changes[0].End, curly+straight); at >= 0 {
		changes = append(changes, runeChange(at, r, straight))
	}
	return changes
}

// curlyCloser mends quoted text that is never closed because its last quote is curly.
func (c *clause) curlyCloser(start int32, text string) []change {
	if c.Err == nil || c.Err.Span.Start != start || text[0] == '`' {
		return nil
	}
	curly := curlySingle
	if text[0] == '"' {
		curly = curlyDouble
	}
	if at, r := c.closingQuote(start, curly); at >= 0 {
		return []change{runeChange(at, r, text[:1])}
	}
	return nil
}

// closingQuote finds one of some quotes on the rest of a line, passing over apostrophes. The offset is negative if there is none.
func (c *clause) closingQuote(from int32, quotes string) (int32, rune) {
	line := c.Text[from:]
	if end := strings.IndexAny(line, "\n\r"); end >= 0 {
		line = line[:end]
	}
	for i, r := range line {
		if strings.ContainsRune(quotes, r) && !unicode.IsLetter(firstRune(line[i+utf8.RuneLen(r):])) {
			return from + int32(i), r
		}
	}
	return -1, 0
}
