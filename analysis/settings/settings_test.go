package settings

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/spf13/pflag"
)

// sample is what testdata/format1 says, with its search paths counted from a folder.
func sample(t *testing.T, folder string) Settings {
	folder, err := filepath.Abs(folder)
	if err != nil {
		t.Fatal(err)
	}
	return Settings{
		Domain: "shlin", MGU: "no-independence", Backward: "plain-match", Trees: "finite", Dialect: "sicstus",
		Exact: true, Entries: []string{"top", "p(X,Y) : (ground(X), var(Y))"}, StrictModes: true,
		MaxPatterns: 4, MaxNodes: 500, RuntimeGoals: "named", HintStyle: "changes", ModeLens: true,
		SearchPaths: map[string][]string{
			"library": {filepath.Join(folder, "lib"), filepath.Join(folder, "..", "vendor")},
			"app":     {filepath.Join(folder, "src")},
		},
		Severity: map[string]string{"unused": "off", "may-be-cyclic": "hint"},
	}
}

func same[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(&want, &got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

// valid fails the test unless a source is read without an error.
func valid(t *testing.T) func(Layer, error) Layer {
	return func(layer Layer, err error) Layer {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return layer
	}
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want one with %q", err, want)
	}
}

func parseFlags(args ...string) (Layer, error) {
	flags := pflag.NewFlagSet("shlin", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	layer := RegisterFlags(flags)
	err := flags.Parse(args)
	return *layer, err
}

func TestStoredFileIsFoundFromBelowAndKeepsItsMeaning(t *testing.T) {
	for _, path := range []string{"testdata/format1", "testdata/format1/unsaved/deep/a.pl"} {
		same(t, sample(t, "testdata/format1"), Resolve(valid(t)(ForPath(path))))
	}
}

func TestFlagsSayWhatTheFileSays(t *testing.T) {
	layer := valid(t)(parseFlags(
		"--domain", "shlin", "--mgu=no-independence", "--backward=plain-match", "--freeness=false", "--trees=finite",
		"--entry", "top", "--entry", "p(X,Y) : (ground(X), var(Y))", "--strict-modes", "--runtime-goals=named",
		"--dialect=sicstus", "--exact", "--max-patterns=4", "--max-nodes=500", "--hint-style=changes", "--hint-width=0",
		"--search-path=library=lib", "--search-path=app=src", "--search-path=library=../vendor",
		"--severity=unused=off", "--severity=may-be-cyclic=hint"))
	same(t, sample(t, "."), Resolve(layer))
}

func TestEditorSaysWhatTheFileSays(t *testing.T) {
	const section = `{"domain": "shlin", "mgu": "no-independence", "backward": "plain-match", "freeness": false,
		"trees": "finite", "entries": ["top", "p(X,Y) : (ground(X), var(Y))"], "strictModes": true,
		"runtimeGoals": "named", "dialect": "sicstus", "exact": true, "maxPatterns": 4, "maxNodes": 500,
		"hint-style": "changes", "hintWidth": 0, "searchPaths": {"library": ["lib", "../vendor"], "app": "src"},
		"severity": {"unused": "off", "may-be-cyclic": "hint"}, "server": {"path": ""}, "trace": {"server": "off"}}`
	workspace := t.TempDir()
	for _, text := range []string{section, `{"shlin": ` + section + `, "other": 1}`} {
		same(t, sample(t, workspace), Resolve(valid(t)(FromJSON([]byte(text))).RelativeTo(workspace)))
	}
}

func TestOnlyWhatTheUserSetOverridesTheProject(t *testing.T) {
	project := valid(t)(ForPath("testdata/format1"))
	want := sample(t, "testdata/format1")
	for _, unset := range []string{"", "null", "{}", "[]", `{"shlin": null}`, `{"domain": null, "severity": []}`} {
		same(t, want, Resolve(project, valid(t)(FromJSON([]byte(unset)))))
	}
	same(t, want, Resolve(project, valid(t)(parseFlags())))

	want.Domain, want.Entries, want.Severity["mode"] = "shlin2", []string{"main"}, "error"
	same(t, want, Resolve(project, valid(t)(FromJSON([]byte(`{"domain": "shlin2", "entries": ["main"], "severity": {"mode": "error"}}`)))))
	same(t, want, Resolve(project, valid(t)(parseFlags("--domain=shlin2", "--entry=main", "--severity=mode=error"))))
}

func TestMistakesInAFileNameKeyAndLine(t *testing.T) {
	for text, want := range map[string]string{
		"exact = true\ndomain = 'shlin3'":               `p.toml:2: domain: expected shlin2, shlin or sharing, found "shlin3"`,
		"\n\ndomian = 'shlin'":                          "p.toml:3: domian: no such setting; use domain, mgu,",
		"\n[shlin]\ndomain = 'shlin'":                   "p.toml:3: shlin: no such setting",
		"\nfreeness = 'no'":                             `p.toml:2: freeness: expected true or false, found "no"`,
		"\nhintWidth = -1":                              "p.toml:2: hintWidth: expected a whole number",
		"\nmaxNodes = nan":                              "p.toml:2: maxNodes: expected a whole number",
		"\nentries = ['a', 1]":                          "p.toml:2: entries: expected a list of non-empty strings",
		"\nseverity = 'off'":                            "p.toml:2: severity: expected a table",
		"[severity]\nmode = 'off'\nunused = 'loud'":     "p.toml:3: severity.unused: expected error, warning, info, hint or off",
		"exact = true\nseverity.unsued = 'off'":         "p.toml:2: severity.unsued: no such diagnostic",
		"\nsearchPaths = {library = [1]}":               "p.toml:2: searchPaths.library: expected a list",
		"\nformat = 2":                                  "p.toml:2: format: expected 1, found 2",
		"\nformat = [1]":                                "p.toml:2: format: expected 1, found [1]",
		"exact = true\ndomain = shlin":                  "p.toml:2: ",
		"trees = 1\nexact = 1":                          "found 1\np.toml:2: exact: ",
		"domain = 'shlin'\nexact = true\ndomain = 'sh'": "p.toml:3: ",
	} {
		_, err := parseFile("p.toml", text)
		wantError(t, err, want)
	}
}

func TestAMistakeCostsOnlyItsOwnKey(t *testing.T) {
	want := Default()
	want.Domain, want.Severity["mode"] = "sharing", "off"

	layer, err := parseFile("p.toml", "domain = 'sharing'\ntrees = 1\n[severity]\nmode = 'off'\nunused = 1")
	wantError(t, err, "trees")
	same(t, want, Resolve(layer))

	layer, err = FromJSON([]byte(`{"domain": "sharing", "hintWidth": 1.5, "severity": {"mode": "off", "unused": 1}}`))
	wantError(t, err, "editor setting shlin.hintWidth: expected a whole number")
	same(t, want, Resolve(layer))
}

func TestAnOversizedFileIsRefused(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, fileName), []byte(strings.Repeat("#", maxFileSize+1)), 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := ForPath(folder)
	wantError(t, err, "larger than")
}

func TestBadFlags(t *testing.T) {
	for arg, want := range map[string]string{
		"--domain=x":        `"--domain" flag: expected shlin2, shlin or sharing`,
		"--freeness=maybe":  "expected true or false",
		"--hint-width=wide": "expected a whole number",
		"--search-path=lib": "expected ALIAS=FOLDER",
		"--severity=x=off":  "no such diagnostic",
		"--entry=":          "non-empty",
	} {
		_, err := parseFlags(arg)
		wantError(t, err, want)
	}
}

func TestSummaryNamesWhatIsUnusual(t *testing.T) {
	same(t, "shlin2", Default().Summary())
	same(t, "shlin, no-independence mgu, backward plain-match, no freeness, finite trees, exact", sample(t, ".").Summary())
}

func TestMenuOffersOnlyValidCombinations(t *testing.T) {
	offers := func(s Settings) map[string]map[string]any {
		all := map[string]map[string]any{}
		for _, item := range Menu(s) {
			for _, choice := range item.Choices {
				all[item.Key+"="+choice.Label] = choice.Settings
			}
		}
		return all
	}
	usual, withShLin := offers(Default()), offers(sample(t, "."))
	for _, shlinOnly := range []string{"mgu=no-independence", "backward=plain-match"} {
		if usual[shlinOnly] != nil || withShLin[shlinOnly] == nil {
			t.Errorf("%s must be offered with shlin alone", shlinOnly)
		}
	}
	same(t, map[string]any{"domain": "sharing"}, usual["domain=sharing"])
	same(t, map[string]any{"domain": "sharing", "mgu": "optimal", "backward": "match"}, withShLin["domain=sharing"])
}
