package prolog

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// scanNumber reads an unsigned number, and gives it the one spelling that its value has.
func (l *lexer) scanNumber() {
	if l.src[l.pos] == '0' {
		base := 0
		switch byteAt(l.src, l.pos+1) {
		case '\'':
			if !l.syntax.strict || !opensQuotedAtom(l.src[l.pos+1:]) {
				l.scanCharacterCode()
				return
			}
		case 'x':
			base = 16
		case 'o':
			base = 8
		case 'b':
			base = 2
		}
		if l.scanInBase(l.pos+2, base) {
			return
		}
	}
	digits, end := l.digits(l.pos, 10)
	grouped := len(digits) != end-l.pos
	switch c := byteAt(l.src, end); {
	case c == '\'' && len(digits) <= 2 && !l.syntax.strict:
		if base, _ := strconv.Atoi(digits); 2 <= base && base <= 36 && l.scanInBase(end+1, base) {
			return
		}
	case (c == 'r' && l.syntax.swi || c == '/' && l.syntax.naturalRationals) && isDigit(byteAt(l.src, end+1)):
		l.scanRational(digits, end+1)
		return
	case !grouped && l.scanFloat(end):
		return
	}
	for len(digits) > 1 && digits[0] == '0' {
		digits = digits[1:]
	}
	l.emit(tInteger, end, digits)
}

// digits reads the digits from start on, and leaves out what separates their groups.
func (l *lexer) digits(start, base int) (digits string, end int) {
	var earlier []byte
	for {
		for end = start; digitValue(byteAt(l.src, end)) < base; {
			end++
		}
		next := end
		switch c := byteAt(l.src, end); {
		case c == '_' && l.syntax.digitGroups:
			next = skipSpace(l.src, end+1)
		case c == ' ' && l.syntax.swi && base == 10:
			next++
		}
		if digitValue(byteAt(l.src, next)) >= base {
			if earlier == nil {
				return l.src[start:end], end
			}
			return string(append(earlier, l.src[start:end]...)), end
		}
		earlier = append(earlier, l.src[start:end]...)
		start = next
	}
}

func (l *lexer) scanInBase(start, base int) bool {
	if digitValue(byteAt(l.src, start)) >= base {
		return false
	}
	digits, end := l.digits(start, base)
	if n, err := strconv.ParseUint(digits, base, 64); err == nil {
		l.emit(tInteger, end, strconv.FormatUint(n, 10))
	} else {
		l.emit(tInteger, end, l.bigInteger(digits, base, end).String())
	}
	return true
}

func (l *lexer) bigInteger(digits string, base, end int) *big.Int {
	n := big.NewInt(1)
	if len(digits) > maxDigits {
		l.complain(l.pos, end, fmt.Sprintf("this number is longer than the limit of %d digits", maxDigits))
	} else {
		n.SetString(digits, base)
	}
	return n
}

func (l *lexer) scanRational(numerator string, start int) {
	digits, end := l.digits(start, 10)
	denominator := l.bigInteger(digits, 10, end)
	if denominator.Sign() == 0 {
		l.complain(l.pos, end, "a rational number cannot have the denominator 0")
		denominator.SetInt64(1)
	}
	r := new(big.Rat).SetFrac(l.bigInteger(numerator, 10, end), denominator)
	if r.IsInt() {
		l.emit(tInteger, end, r.Num().String())
	} else {
		l.emit(tRational, end, r.Num().String()+"r"+r.Denom().String())
	}
}

func skipDigits(text string, i int) int {
	for isDigit(byteAt(text, i)) {
		i++
	}
	return i
}

// scanFloat reads a float if a fraction or an exponent follows the digits that end at whole.
func (l *lexer) scanFloat(whole int) bool {
	end := whole
	if byteAt(l.src, end) == '.' && isDigit(byteAt(l.src, end+1)) {
		end = skipDigits(l.src, end+1)
		if suffix := l.src[end:skipName(l.src, end)]; !l.syntax.strict && (suffix == "Inf" || suffix == "NaN") {
			l.emit(tFloat, end+len(suffix), map[string]string{"Inf": "1.0Inf", "NaN": "1.5NaN"}[suffix])
			return true
		}
	}
	if byteAt(l.src, end)|0x20 == 'e' && (end > whole || !l.syntax.standard) {
		exponent := end + 1
		if c := byteAt(l.src, exponent); c == '+' || c == '-' {
			exponent++
		}
		if isDigit(byteAt(l.src, exponent)) {
			end = skipDigits(l.src, exponent)
		}
	}
	if end == whole {
		return false
	}
	value, err := strconv.ParseFloat(l.src[l.pos:end], 64)
	if err != nil {
		l.complain(l.pos, end, "this number is too large for a float")
		value = math.MaxFloat64
	}
	l.emit(tFloat, end, formatFloat(value))
	return true
}

func formatFloat(value float64) string {
	format := byte('f')
	if value != 0 && (value < 1e-4 || value >= 1e15) {
		format = 'e'
	}
	text, exponent, scientific := strings.Cut(strconv.FormatFloat(value, format, -1, 64), "e")
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	if scientific {
		text += "e" + exponent[:1] + strings.TrimPrefix(exponent[1:], "0")
	}
	return text
}

// scanCharacterCode reads 0'c.
func (l *lexer) scanCharacterCode() {
	start := l.pos + 2
	code, width := decodeCode(l.src[start:])
	end := start + width
	switch {
	case width == 0:
		code = noCode
	case code == '\\' && !l.syntax.rawQuotes:
		code, end = l.escape(start)
	case code == '\'' && byteAt(l.src, end) == '\'':
		end++
	case code == '\r' && byteAt(l.src, end) == '\n':
		code, end = '\n', end+1
	default:
		l.checkQuotedCharacter(start)
	}
	if code == noCode {
		l.complain(l.pos, end, "a character must follow `0'`")
		code = 0
	}
	l.emit(tInteger, end, strconv.Itoa(int(code)))
}
