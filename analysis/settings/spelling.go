package settings

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

// fold removes what people vary in a name: letter case, and what stands between its words.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == '_' || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

// spelled returns the one of some names that the user means.
func spelled(names []string, typed string) (string, bool) {
	typed = fold(typed)
	if i := slices.IndexFunc(names, func(name string) bool { return fold(name) == typed }); i >= 0 {
		return names[i], true
	}
	return "", false
}

// asFolders refuses what can only be a Windows path whose backslash was read as an escape, and expands ~.
func asFolders(raw any) ([]string, error) {
	folders, err := asStrings(raw)
	for i, folder := range folders {
		if strings.ContainsFunc(folder, unicode.IsControl) {
			return nil, fmt.Errorf("the folder %q holds a control character; write / for \\, or use single quotes", folder)
		}
		if rest, ok := strings.CutPrefix(filepath.ToSlash(folder)+"/", "~/"); ok {
			if home, err := os.UserHomeDir(); err == nil {
				folders[i] = filepath.Join(home, rest)
			}
		}
	}
	return folders, err
}

// slipped reports a setting that stands after a table's heading, and so has become a member of that table.
func (p *fileParser) slipped(table *option, name string, raw any) error {
	setting := find(name)
	if setting == nil && fold(name) != formatKey || p.isMember(table, setting, name, raw) {
		return nil
	}
	return fmt.Errorf("%s is a setting, but here it belongs to [%s]: move it above the first line in brackets", name, table.key)
}

// isMember tells a code or an alias that merely has a setting's name.
func (p *fileParser) isMember(table, setting *option, name string, raw any) bool {
	suitsSetting := setting != nil && new(Layer).set(setting, raw) == nil || setting == nil && checkFormat(raw) == nil
	if table.key != searchPathsKey {
		_, isCode := spelled(codes(), name)
		_, err := asChoice(raw, table.values())
		return isCode && (err == nil || !suitsSetting)
	}
	folders, err := asFolders(raw)
	return err == nil && fold(name) != excludeKey && slices.ContainsFunc(folders, func(folder string) bool {
		return p.isFolder(folder) || !suitsSetting && strings.Contains(folder, "/")
	})
}

func (p *fileParser) isFolder(path string) bool {
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(p.path), path)
	}
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// advice names the usual cause of a line that is no TOML.
func advice(line string) string {
	key, value, isPair := strings.Cut(line, "=")
	value, _, _ = strings.Cut(value, "#")
	value = strings.TrimSpace(value)
	switch trimmed := strings.TrimSpace(line); {
	case strings.ContainsAny(line, "“”„‘’«»"):
		return `use straight quotes, "like these"`
	case strings.ContainsRune(line, '\u00a0'):
		return "replace the no-break space with a plain one"
	case strings.HasPrefix(trimmed, "%"), strings.HasPrefix(trimmed, "//"), strings.HasPrefix(trimmed, "/*"), strings.HasPrefix(trimmed, ";"):
		return "a comment here starts with #"
	case !isPair && trimmed != "" && unicode.IsLetter(rune(trimmed[0])), strings.Contains(key, ":"):
		return `write each setting as name = value`
	case strings.Contains(value, "=") && !strings.HasPrefix(value, "{"):
		return "write each setting on a line of its own"
	case strings.Contains(value, `\`):
		return `write / for \, or use single quotes`
	case strings.EqualFold(value, "true"), strings.EqualFold(value, "false"):
		if value != strings.ToLower(value) {
			return "write " + strings.ToLower(value) + " in lower case"
		}
	case value != "" && !strings.ContainsAny(value, `"'`) && strings.ContainsFunc(value, unicode.IsLetter):
		return "text needs quotes"
	}
	return ""
}

func (o *option) isSpelled(key string) bool { return key == o.key || key == o.flag }

// firstForeignLine returns the first line that a wrong guess at the encoding could harm, or 0.
func firstForeignLine(text string) int {
	for i, line := range strings.Split(text, "\n") {
		if !strings.HasPrefix(strings.TrimSpace(line), "#") && strings.ContainsFunc(line, func(r rune) bool { return r > unicode.MaxASCII }) {
			return i + 1
		}
	}
	return 0
}
