package prolog

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// codePage returns the legacy encoding of a name, or nil. The indexes of
// x/text are not used, because every process would pay to build them at start-up.
func codePage(name string) encoding.Encoding {
	key := encodingKey(name)
	switch key {
	case "", "utf8":
		return nil
	case "latin1", "octet":
		return charmap.ISO8859_1
	case "latin2":
		return charmap.ISO8859_2
	case "latin9":
		return charmap.ISO8859_15
	case "shiftjis", "sjis", "cp932", "cp31j":
		return japanese.ShiftJIS
	case "eucjp":
		return japanese.EUCJP
	case "euckr", "cp949":
		return korean.EUCKR
	case "gbk", "gb2312", "cp936":
		return simplifiedchinese.GBK
	case "gb18030":
		return simplifiedchinese.GB18030
	case "big5", "cp950":
		return traditionalchinese.Big5
	}
	for _, page := range charmap.All {
		if encodingKey(fmt.Sprint(page)) == key {
			return page
		}
	}
	return nil
}

// encodingKey makes the spellings of a name equal: Windows-1251 and cp1251, or iso_latin_1 and 'Latin 1'.
func encodingKey(name string) string {
	key := strings.Map(func(r rune) rune {
		if r == '-' || r == '_' || r == ' ' {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
	for _, prefix := range [...]string{"windowscodepage", "ibmcodepage", "windows", "ibm"} {
		if number, ok := strings.CutPrefix(key, prefix); ok {
			return "cp" + number
		}
	}
	return strings.TrimPrefix(key, "iso")
}
