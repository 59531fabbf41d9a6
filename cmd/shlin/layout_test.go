package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// goFiles returns the project's Go files by the folder of their package.
func goFiles(t *testing.T, tests bool) map[string][]*ast.File {
	byFolder := map[string][]*ast.File{}
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (entry.Name() == "node_modules" || name != "." && entry.Name()[0] == '.'):
			return fs.SkipDir
		case path.Ext(name) != ".go" || !tests && strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(root, name), nil, parser.SkipObjectResolution)
		byFolder[path.Dir(name)] = append(byFolder[path.Dir(name)], file)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return byFolder
}

func TestImportsRunOneWay(t *testing.T) {
	below := map[string][]string{
		"cmd": {"lsp", "analysis", "prolog", "domains"}, "editors": {"lsp", "analysis", "prolog"},
		"lsp": {"analysis", "prolog"}, "analysis": {"prolog", "domains"}, "prolog": {}, "domains": {},
	}
	for folder, files := range goFiles(t, true) {
		top, _, _ := strings.Cut(folder, "/")
		if below[top] == nil {
			t.Errorf("%s is not in the layout", folder)
		}
		for _, file := range files {
			for _, spec := range file.Imports {
				imported, own := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "shlin/")
				if to, _, _ := strings.Cut(imported, "/"); own && to != top && !slices.Contains(below[top], to) {
					t.Errorf("%s imports %s", folder, imported)
				}
			}
		}
	}
}

func TestArchitectureNamesEveryPackage(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(root, "docs", "architecture.md"))
	if err != nil {
		t.Fatal(err)
	}
	for folder := range goFiles(t, false) {
		if !strings.Contains(string(page), "`"+folder+"`") {
			t.Errorf("docs/architecture.md does not name `%s`", folder)
		}
	}
}

// What is exported is promised for good, so a change to it must show in review.
func TestAPIIsAsListed(t *testing.T) {
	var lines []string
	packages := goFiles(t, false)
	for _, folder := range slices.Sorted(maps.Keys(packages)) {
		if strings.Contains(folder, "internal") || packages[folder][0].Name.Name == "main" {
			continue
		}
		var own []string
		for _, file := range packages[folder] {
			ast.FileExports(file)
			for _, declaration := range file.Decls {
				own = append(own, exportedBy(declaration)...)
			}
		}
		slices.Sort(own)
		for _, line := range slices.Compact(own) {
			lines = append(lines, folder+": "+line+"\n")
		}
	}
	golden, got := filepath.Join(root, "testdata", "api.txt"), strings.Join(lines, "")
	if *update {
		if err := os.WriteFile(golden, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(golden)
	if diff := cmp.Diff(string(want), got); err != nil || diff != "" {
		t.Errorf("if this is meant, run go test ./cmd/shlin -run API -update: %v\n%s", err, diff)
	}
}

func exportedBy(declaration ast.Decl) (lines []string) {
	if function, ok := declaration.(*ast.FuncDecl); ok {
		name := function.Name.Name
		if function.Recv != nil {
			name = strings.TrimPrefix(types.ExprString(function.Recv.List[0].Type), "*") + "." + name
		}
		if !ast.IsExported(name) {
			return nil
		}
		return []string{name + strings.TrimPrefix(types.ExprString(function.Type), "func")}
	}
	general := declaration.(*ast.GenDecl)
	for _, spec := range general.Specs {
		switch spec := spec.(type) {
		case *ast.ValueSpec:
			for _, name := range spec.Names {
				lines = append(lines, name.Name+" "+general.Tok.String())
			}
		case *ast.TypeSpec:
			lines = append(lines, exportedType(spec)...)
		}
	}
	return lines
}

func exportedType(spec *ast.TypeSpec) []string {
	structure, ok := spec.Type.(*ast.StructType)
	if !ok {
		return []string{spec.Name.Name + " type " + types.ExprString(spec.Type)}
	}
	lines := []string{spec.Name.Name + " type struct"}
	for _, field := range structure.Fields.List {
		if field.Names == nil {
			lines = append(lines, spec.Name.Name+" embeds "+types.ExprString(field.Type))
		}
		for _, name := range field.Names {
			lines = append(lines, spec.Name.Name+"."+name.Name+" "+types.ExprString(field.Type))
		}
	}
	return lines
}
