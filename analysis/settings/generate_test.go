package settings

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"text/template"

	"github.com/google/go-cmp/cmp"

	"shlin/analysis/internal/check"
)

var update = flag.Bool("update", false, "rewrite the files that are generated from the table")

func TestGeneratedFilesAreCurrent(t *testing.T) {
	for name, generate := range map[string]func(t *testing.T, old string) string{
		"docs/settings.md":                fromTemplate("settings.md.tmpl"),
		"editors/emacs/shlin-settings.el": fromTemplate("shlin-settings.el.tmpl"),
		"editors/vscode/package.json":     manifest,
		"docs/diagnostics.md":             diagnosticsTable,
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join("..", "..", name)
			old, err := os.ReadFile(path)
			if err != nil && !*update {
				t.Fatal(err)
			}
			current := generate(t, string(old))
			if *update {
				if err := os.WriteFile(path, []byte(current), 0o644); err != nil {
					t.Fatal(err)
				}
			} else if diff := cmp.Diff(string(old), current); diff != "" {
				t.Errorf("stale: run go test ./analysis/settings -update\n%s", diff)
			}
		})
	}
}

// diagnosticsTable writes the page's first table from the list of checks.
func diagnosticsTable(t *testing.T, old string) string {
	const header = "| Code | Severity | Reports |\n|---|---|---|\n"
	before, rest, ok := strings.Cut(old, header)
	if !ok {
		t.Fatal("the page has no table of codes")
	}
	table := header
	for _, c := range check.Descriptions() {
		severity := string(c.Severity)
		if c.Optional {
			severity += ", off by default"
		}
		table += fmt.Sprintf("| `%s` | %s | %s |\n", c.Code, severity, c.Summary)
	}
	return before + table + rest[strings.Index(rest, "\n\n")+1:]
}

// row is an option as the generators see it.
type row struct {
	Key, Flag, Arg, Summary, Detail string
	// Kind is choice, bool, count, list, paths or severities.
	Kind             string
	Default          any
	Values, Meanings []string
	EditorOnly       bool
}

func rows() []row {
	var all []row
	for _, o := range options {
		usual := Default()
		field := o.field(&usual)
		r := row{
			Key: o.key, Flag: o.flag, Arg: o.arg, Detail: o.detail, Values: o.values(), EditorOnly: o.group == Editor,
			Summary: strings.ToUpper(o.summary[:1]) + o.summary[1:] + ".",
			Default: reflect.ValueOf(field).Elem().Interface(),
		}
		switch field.(type) {
		case *string:
			r.Kind = "choice"
		case *bool:
			r.Kind = "bool"
		case *int:
			r.Kind = "count"
		case *[]string:
			r.Kind, r.Default = "list", []string{}
		case *map[string][]string:
			r.Kind, r.Default = "paths", map[string]any{}
		case *map[string]string:
			r.Kind = "severities"
		}
		for _, c := range o.choices {
			if c.onlyDomain != "" {
				c.meaning += fmt.Sprintf(" Only with the domain `%s`.", c.onlyDomain)
			}
			r.Meanings = append(r.Meanings, c.meaning)
		}
		all = append(all, r)
	}
	return all
}

func fromTemplate(name string) func(*testing.T, string) string {
	return func(t *testing.T, _ string) string {
		functions := template.FuncMap{"oneOf": quotedOneOf, "lisp": lispText, "lower": strings.ToLower}
		parsed, err := template.New(name).Funcs(functions).ParseFiles(filepath.Join("templates", name))
		if err != nil {
			t.Fatal(err)
		}
		var text strings.Builder
		if err := parsed.Execute(&text, map[string]any{"Rows": rows(), "Codes": codes()}); err != nil {
			t.Fatal(err)
		}
		return text.String()
	}
}

func quotedOneOf(values []string) string {
	quoted := make([]string, len(values))
	for i, value := range values {
		quoted[i] = "`" + value + "`"
	}
	return oneOf(quoted)
}

var (
	fullStop = regexp.MustCompile(`\. `)
	longLine = regexp.MustCompile(`(.{1,72})(?: +|$)`)
)

// lispText turns Markdown into lines of an Emacs documentation string.
func lispText(text string) string {
	text = strings.NewReplacer("`", `\"`, "'", `\"`).Replace(strings.ReplaceAll(text, "'s ", "’s "))
	text = longLine.ReplaceAllString(fullStop.ReplaceAllString(text, ".  "), "$1\n")
	text = strings.ReplaceAll(text, " \n", "\n")
	return strings.TrimSpace(strings.ReplaceAll(text, "’", "'"))
}

// manifest replaces the properties of the first section of the extension's settings.
func manifest(t *testing.T, old string) string {
	var parsed struct {
		Contributes struct {
			Configuration []struct{ Properties json.RawMessage }
		}
	}
	if err := json.Unmarshal([]byte(old), &parsed); err != nil {
		t.Fatal(err)
	}
	properties := map[string]any{}
	for i, r := range rows() {
		property := schema(r)
		property["order"], property["default"] = i, r.Default
		property["markdownDescription"] = strings.TrimSpace(r.Summary + " " + r.Detail)
		properties[Section+"."+r.Key] = property
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent(strings.Repeat(" ", 8), "  ")
	if err := encoder.Encode(properties); err != nil {
		t.Fatal(err)
	}
	return strings.Replace(old, string(parsed.Contributes.Configuration[0].Properties), strings.TrimSpace(text.String()), 1)
}

func schema(r row) map[string]any {
	type object = map[string]any
	list := object{"type": "array", "items": object{"type": "string"}}
	switch r.Kind {
	case "choice":
		return object{"type": "string", "enum": r.Values, "markdownEnumDescriptions": r.Meanings}
	case "bool":
		return object{"type": "boolean"}
	case "count":
		return object{"type": "integer", "minimum": 0}
	case "paths":
		return object{"type": "object", "additionalProperties": list}
	case "severities":
		return object{
			"type": "object", "propertyNames": object{"enum": codes()},
			"additionalProperties": object{"type": "string", "enum": r.Values},
		}
	}
	return list
}
