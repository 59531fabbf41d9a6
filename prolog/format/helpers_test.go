package format_test

import (
	"path/filepath"
	"testing"

	"shlin/prolog/format"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// load reads a text as the only file of a program.
func load(t testing.TB, text string) *project.File {
	t.Helper()
	path, _ := filepath.Abs("buffer.pl")
	workspace := project.NewWorkspace(project.Options{})
	workspace.SetBuffer(path, text)
	program, err := workspace.Snapshot().Load(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	return program.File(path)
}

func apply(t testing.TB, text string, edits []source.Edit, err error) string {
	t.Helper()
	edited := text
	if err == nil {
		edited, err = source.Apply(text, edits)
	}
	if err != nil {
		t.Fatalf("%v, in\n%s", err, text)
	}
	return edited
}

func formatted(t testing.TB, text string) string {
	t.Helper()
	result, err := format.File(load(t, text))
	return apply(t, text, result.Edits, err)
}
