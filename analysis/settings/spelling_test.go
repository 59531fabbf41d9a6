package settings

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func inFolder(t *testing.T, files map[string]string) (folder string, s Settings, err error) {
	t.Helper()
	folder = t.TempDir()
	for name, text := range files {
		path := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	layer, err := ForPath(folder)
	return folder, Resolve(layer), err
}

func TestSettingsAsPeopleTypeThem(t *testing.T) {
	const plain = "dialect = 'swi'\nhintStyle = 'off'\nfreeness = false\n[severity]\nnever-succeeds = 'error'\n"
	want := Default()
	want.Dialect, want.HintStyle, want.Freeness, want.Severity["never-succeeds"] = "swi", Off, false, "error"
	var utf16 strings.Builder
	for _, c := range []byte(plain) {
		utf16.Write([]byte{c, 0})
	}
	for name, files := range map[string]map[string]string{
		"capitals":            {fileName: "Format = '1'\nhintWidth = '60'\nDialect = 'SWI'\nHINTSTYLE = 'Off'\nfreeness = 'False'\n[Severity]\nNever-Succeeds = 'ERROR'\n"},
		"underscores":         {fileName: "dialect = ' swi'\nhint_style = 'off'\nfreeness = false\nseverity.never_succeeds = 'error'\n"},
		"no dot":              {"shlin.toml": plain},
		"saved as text":       {fileName + ".txt": plain},
		"both names":          {fileName: "dialect = 'swi'\nseverity.never-succeeds = 'error'", "shlin.toml": "dialect = 'gnu'\nhintStyle = 'off'\nfreeness = false"},
		"a byte order mark":   {fileName: "\ufeff" + plain},
		"UTF-16":              {fileName: "\xff\xfe" + utf16.String()},
		"carriage returns":    {fileName: strings.ReplaceAll(plain, "\n", "\r")},
		"a Latin-1 comment":   {fileName: "# caf\xe9\n" + plain},
		"the flag's name too": {fileName: "hint-style = 'all'\n" + plain},
	} {
		if _, got, err := inFolder(t, files); err != nil || !got.Equal(want) {
			t.Errorf("%s: %v\n%s", name, err, cmp.Diff(want, got))
		}
	}
	layer, err := FromJSON([]byte(`{"shlin.Dialect": "SWI", "hint_style": "OFF", "freeness": "false", "severity.never-succeeds": "Error", "trace.server": "off"}`))
	if got := Resolve(layer); err != nil || !got.Equal(want) {
		t.Errorf("from an editor: %v\n%s", err, cmp.Diff(want, got))
	}
}

func TestMistakesNameTheirCause(t *testing.T) {
	for text, want := range map[string]string{
		"[searchPaths]\nlibrary = '.'\nentries = ['p/1']": ":3: entries is a setting, but here it belongs to [searchPaths]",
		"[searchPaths]\ndialect = 'swipl'":                "dialect is a setting",
		"[searchPaths]\nfreeness = false":                 "freeness is a setting",
		"[severity]\nentry = 'p(+)'":                      "entry is a setting, but here it belongs to [severity]",
		"[severity]\nformat = 1":                          "format is a setting",
		"dialect = 'swi'\nDialect = 'gnu'":                "set twice",
		"dialect = swi":                                   "text needs quotes",
		"dialect = “swi”":                                 "straight quotes",
		"\ndialect: 'swi'":                                "name = value",
		"dialect 'swi'":                                   "name = value",
		"freeness = False":                                "false in lower case",
		"dialect = 'swi' domain = 'shlin'":                "a line of its own",
		"dialect =\u00a0'swi'":                            "no-break space",
		"% my settings":                                   "starts with #",
		"searchPaths.library = \"src\\lib\"":              `write / for \`,
		"searchPaths.library = \"src\\test\"":             `write / for \`,
		"\nentries = 'caf\xe9'":                           ":2: the file is not in UTF-8",
	} {
		if _, _, err := inFolder(t, map[string]string{fileName: text}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestMembersMayHaveASettingsName(t *testing.T) {
	folder, got, err := inFolder(t, map[string]string{
		fileName: "[searchPaths]\nentries = 'start'\ndomain = 'build/domain'\n[severity]\nentry = 'off'\n", "start/a.pl": "",
	})
	want := map[string][]string{"entries": {filepath.Join(folder, "start")}, "domain": {filepath.Join(folder, "build", "domain")}}
	if diff := cmp.Diff(want, got.SearchPaths); err != nil || diff != "" || got.Severity["entry"] != Off {
		t.Errorf("%v, %v\n%s", err, got.Severity, diff)
	}
}

func TestTildeIsTheHomeFolder(t *testing.T) {
	home, err := os.UserHomeDir()
	if err != nil {
		t.Skip(err)
	}
	_, got, err := inFolder(t, map[string]string{fileName: "searchPaths.library = '~/prolog'"})
	if diff := cmp.Diff([]string{filepath.Join(home, "prolog")}, got.SearchPaths["library"]); err != nil || diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}
}

func TestSettingsInAnotherFormAreNotPassedOver(t *testing.T) {
	for says, files := range map[string]map[string]string{
		"in TOML":   {".shlin.yaml": "dialect: gnu"},
		"named .sh": {".shlin.json": "{}"},
		"as a list": {".shlinrc": "exclude = 'old, new'"},
	} {
		if _, _, err := inFolder(t, files); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%v: got %v", files, err)
		}
	}
}
