package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"shlin/prolog/prologtest"
	"shlin/prolog/stdlib"
)

// Only core libraries are compared, because installations differ in their optional packages.
func TestSignaturesAreUpToDate(t *testing.T) {
	if _, err := os.Stat(debianManual); err != nil {
		prologtest.Missing(t, "swi-prolog-doc is not installed")
	}
	if page, _ := os.ReadFile(filepath.Join(debianManual, "Manual", "index.html")); !strings.Contains(string(page), "9.0.4") {
		t.Skip("the table is of SWI-Prolog 9.0.4")
	}
	table, err := os.ReadFile("../../signatures.tsv")
	if err != nil {
		t.Fatal(err)
	}
	core := slices.DeleteFunc(slices.Clone(stdlib.All()), func(p *stdlib.Predicate) bool {
		return !slices.Contains([]string{stdlib.System, "lists", "apply", "dcg/basics"}, p.Library)
	})
	lines, err := signatureLines(debianManual, core)
	if err != nil || len(lines) < 700 {
		t.Fatalf("%d lines, %v", len(lines), err)
	}
	for _, line := range lines {
		if !strings.Contains(string(table), line+"\n") {
			t.Errorf("the table lacks %q: run go generate", line)
		}
	}
}

func TestWhatAllProgramsCallComesFirst(t *testing.T) {
	var folders []string
	for _, text := range []string{"p :- nl, tab(1), tab(2), tab(3).\n", ":- nl, p.\n"} {
		folders = append(folders, t.TempDir())
		if err := os.WriteFile(filepath.Join(folders[len(folders)-1], "a.pl"), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := callLines(folders); err != nil || !slices.Equal(got, []string{"system:nl/0\t285714\t285714", "system:tab/1\t428571\t0"}) {
		t.Errorf("got %q, %v", got, err)
	}
}
