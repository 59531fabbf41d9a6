package output

import (
	"io"
	"net/url"
	"path/filepath"
	"strings"

	"shlin/analysis"
	"shlin/cmd/internal/batch"
	"shlin/prolog/source"
)

// object is a node of a SARIF 2.1.0 log. Few of the format's many fields are
// needed, and each is written once, so they get no types of their own.
type object = map[string]any

var sarifLevels = map[source.Severity]string{
	source.Error: "error", source.Warning: "warning", source.Info: "note", source.Hint: "note",
}

func writeSARIF(w io.Writer, files []batch.Checked, failure error, version string) error {
	rules, results := []object{}, []object{}
	for _, code := range analysis.Checks() {
		rules = append(rules, object{
			"id": code.Code, "shortDescription": object{"text": code.Summary},
			"fullDescription": object{"text": code.Summary + ". " + code.Explanation}, "help": object{"text": code.Explanation},
			"defaultConfiguration": object{"level": sarifLevels[code.Severity], "enabled": !code.Optional},
		})
	}
	for _, f := range files {
		for _, d := range f.Diagnostics {
			results = append(results, sarifResult(d))
		}
	}
	return WriteJSON(w, object{
		"$schema": "https://json.schemastore.org/sarif-2.1.0.json",
		"version": "2.1.0",
		"runs": []object{{
			"tool":       object{"driver": object{"name": "shlin", "version": version, "rules": rules}},
			"columnKind": "unicodeCodePoints",
			// The default lacks the lone carriage return, at which our lines end too.
			"newlineSequences": []string{"\r\n", "\n", "\r"},
			"invocations":      []object{sarifInvocation(failure)},
			"results":          results,
		}},
	})
}

func sarifInvocation(failure error) object {
	notifications := []object{}
	if failure != nil {
		notifications = append(notifications, object{"level": "error", "message": sarifMessage(failure.Error())})
	}
	return object{"executionSuccessful": failure == nil, "toolExecutionNotifications": notifications}
}

func sarifResult(d batch.Diagnostic) object {
	related, fixes := []object{}, []object{}
	for i, r := range d.Related {
		related = append(related, object{"id": i + 1, "message": sarifMessage(r.Message), "physicalLocation": sarifLocation(r.Location)})
	}
	for _, fix := range d.Fixes {
		if len(fix.Edits) > 0 {
			fixes = append(fixes, object{"description": sarifMessage(fix.Title), "artifactChanges": sarifChanges(fix.Edits)})
		}
	}
	return object{
		"ruleId": d.Code, "level": sarifLevels[d.Severity], "message": sarifMessage(d.Message),
		"locations":        []object{{"physicalLocation": sarifLocation(d.Location)}},
		"relatedLocations": related, "fixes": fixes,
	}
}

// sarifChanges gathers edits by file, because a fix may name each file only once.
func sarifChanges(edits []batch.Edit) []object {
	var paths []string
	replacements := map[string][]object{}
	for _, e := range edits {
		if replacements[e.Path] == nil {
			paths = append(paths, e.Path)
		}
		replacements[e.Path] = append(replacements[e.Path], object{"deletedRegion": sarifRegion(e.Location), "insertedContent": object{"text": e.Text}})
	}
	changes := make([]object, len(paths))
	for i, path := range paths {
		changes[i] = object{"artifactLocation": object{"uri": uri(path)}, "replacements": replacements[path]}
	}
	return changes
}

// In a SARIF message, [text](target) is a link and {0} is a placeholder.
var sarifEscapes = strings.NewReplacer("](", `\](`, "{", "{{", "}", "}}")

func sarifMessage(text string) object { return object{"text": sarifEscapes.Replace(text)} }

func sarifLocation(at batch.Location) object {
	return object{"artifactLocation": object{"uri": uri(at.Path)}, "region": sarifRegion(at)}
}

func sarifRegion(at batch.Location) object {
	return object{"startLine": at.Line, "startColumn": at.Col, "endLine": at.EndLine, "endColumn": at.EndCol}
}

// uri keeps a relative path relative, as code-scanning services want it.
func uri(path string) string {
	u := url.URL{Path: filepath.ToSlash(filepath.Clean(path))}
	if filepath.IsAbs(path) {
		u.Scheme, u.Path = "file", "/"+strings.TrimPrefix(u.Path, "/")
	}
	return u.String()
}
