package prolog_test

import (
	"strings"
	"testing"

	"shlin/prolog"
	"shlin/prolog/source"
)

func TestPatchKeepsTheEncoding(t *testing.T) {
	const sjis = ":- encoding(shift_jis).\n"
	// Each case replaces the X in its text.
	for _, c := range []struct{ name, data, text, want, refusal string }{
		{name: "UTF-8", data: "é(X).", text: "ü", want: "é(ü)."},
		{name: "a mark", data: "\ufeffé(X).", text: "y", want: "\ufeffé(y)."},
		{name: "a stray byte", data: "é é \xe9 X \xff", text: "y", want: "é é \xe9 y \xff"},
		{name: "Latin-1", data: "\xe9(X).", text: "ü", want: "\xe9(\xfc)."},
		{name: "UTF-16", data: "\xff\xfe\x3d\xd8\x00\xdeX\x00.\x00", text: "é", want: "\xff\xfe\x3d\xd8\x00\xde\xe9\x00.\x00"},
		{name: "unmarked UTF-16", data: "\x00a\x00X", text: "bc", want: "\x00a\x00b\x00c"},
		{name: "two bytes a character", data: sjis + "\x95\x5c(X).", text: "表", want: sjis + "\x95\x5c(\x95\x5c)."},
		{name: "two encodings", data: "é.\n:- encoding(cp1251).\n\xe6\x98(X).", text: "ж", want: "é.\n:- encoding(cp1251).\n\xe6\x98(\xe6)."},
		{name: "no such character", data: "a.\n\xe9(X).", text: "ж", refusal: `line 2: the file's encoding cannot hold "ж"`},
		{name: "another encoding", data: ":- encoding(cp125X).\n\xe6.", text: "1", refusal: "another encoding"},
	} {
		t.Run(c.name, func(t *testing.T) {
			text, _ := prolog.Decode([]byte(c.data))
			at := strings.Index(text, "X")
			got, err := prolog.Patch([]byte(c.data), []source.Edit{{Place: source.Place{Start: at, End: at + 1}, Text: c.text}})
			if string(got) != c.want || (err != nil) != (c.refusal != "") || err != nil && !strings.Contains(err.Error(), c.refusal) {
				t.Errorf("got %q and %v, want %q and %q", got, err, c.want, c.refusal)
			}
		})
	}
}

func TestPatchRefusesOverlappingEdits(t *testing.T) {
	edits := []source.Edit{{Place: source.Place{Start: 1, End: 3}}, {Place: source.Place{Start: 0, End: 2}}}
	if got, err := prolog.Patch([]byte("abcd"), edits); err == nil {
		t.Errorf("got %q", got)
	}
}
