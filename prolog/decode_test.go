package prolog

import (
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for data, want := range map[string]string{
		"é.\r\n":                            "é.\r\n",
		"\xef\xbb\xbfé.":                    "é.",
		"\xe9.":                             "é.",
		"\xff\xfe\xe9\x00.\x00":             "é.",
		"\xfe\xff\xd8\x3d\xde\x00":          "😀",
		"a\x00.\x00":                        "a.",
		"é.\n:- encoding(iso_latin_1).\né.": "é.\n:- encoding(iso_latin_1).\nÃ©.",
		"\xe9.\n:- encoding(utf8).\né.":     "é.\n:- encoding(utf8).\né.",
		"% :- encoding(octet).\né.":         "% :- encoding(octet).\né.",
	} {
		if got, err := Decode([]byte(data)); got != want || err != nil {
			t.Errorf("%q: got %q, %v; want %q", data, got, err, want)
		}
	}
	for data, want := range map[string]string{
		"\x7fELF\x02\x01\x01\x00\x00\x00":  "binary",
		strings.Repeat("ab\x02", 50):       "binary",
		"\xff\xfea":                        "UTF-16",
		strings.Repeat(" ", MaxFileSize+1): "32 MiB",
	} {
		if _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", data, err, want)
		}
	}
}

func TestDecodeWithDoubt(t *testing.T) {
	const cp1251 = ":- encoding(cp1251).\n"
	for name, c := range map[string]struct{ data, text, guessed, message string }{
		"stray byte":       {"sänä.\n% caf\xe9", "sänä.\n% café", "é", "line 2 has the byte 0xE9, which is not UTF-8"},
		"stray after mark": {"\ufeffa.\r% \xe9\xe8", "a.\r% éè", "é", "line 2 has the byte 0xE9"},
		"guessed":          {"a.\r\n\r\ns\xe4n\xf6.", "a.\r\n\r\nsänö.", "ä", "line 3 has the byte 0xE4, and the file is not UTF-8"},
		"chance sequence":  {"'\xc4\xe3\xc2\xa3\xba'.", "'ÄãÂ£º'.", "Ä", ":- encoding(iso_latin_1)"},
		"unknown name":     {":- encoding(text).\n\xe9.", ":- encoding(text).\né.", "é", "`:- encoding(text)` does not tell"},
		"declared":         {":- encoding(iso_latin_1).\n\xe9.", ":- encoding(iso_latin_1).\né.", "", ""},
		"comment above":    {"% \xe4\xe0\n" + cp1251 + "\xe4\xe0.", "% да\n" + cp1251 + "да.", "", ""},
		"undefined byte":   {cp1251 + "% \x98.", cp1251 + "% \ufffd.", "\ufffd", "line 2 has a byte that is no character in cp1251"},
		"NUL in a comment": {"a. % \x00\nb.", "a. % \x00\nb.", "", ""},
	} {
		text, doubt, err := DecodeWithDoubt([]byte(c.data))
		if text != c.text || err != nil || (doubt == nil) != (c.message == "") {
			t.Errorf("%s: got %q, %v, %v", name, text, doubt, err)
		} else if doubt != nil && (text[doubt.Span.Start:doubt.Span.End] != c.guessed || !strings.Contains(doubt.Message, c.message)) {
			t.Errorf("%s: the doubt is %+v", name, *doubt)
		}
	}
}

func TestCodePages(t *testing.T) {
	for _, c := range [][3]string{
		{"'Windows-1252'", "\x80", "€"}, {"'ISO-8859-2'", "\xb3", "ł"}, {"iso_8859_15", "\xa4", "€"}, {"'KOI8-R'", "\xc4", "д"},
		{"cp850", "\x82", "é"}, {"cp858", "\xd5", "€"}, {"gbk", "\xd6\xd0", "中"}, {"cp932", "\x95\x5c", "表"}, {"'EUC-JP'", "\xa4\xa2", "あ"},
		{"cp949", "\xc7\xd1", "한"}, {"big5", "\xa4\xa4", "中"},
	} {
		directive := ":- encoding(" + c[0] + ").\n"
		if text, doubt, err := DecodeWithDoubt([]byte(directive + c[1])); text != directive+c[2] || doubt != nil || err != nil {
			t.Errorf("%s: got %q, %v, %v", c[0], text, doubt, err)
		}
	}
}
