package settings

import (
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

const excludeKey = "exclude"

func asGlobs(raw any) ([]string, error) {
	globs, err := asStrings(raw)
	for _, glob := range globs {
		if strings.Contains(glob, ", ") && !strings.Contains(glob, "{") {
			return nil, fmt.Errorf(`%q is one glob: write several as a list, such as ["old", "*.tmp.pl"]`, glob)
		}
		if !doublestar.ValidatePattern(glob) {
			return nil, fmt.Errorf("the glob %q has an unmatched bracket or brace, or ends in a backslash", glob)
		}
	}
	return globs, err
}

var globEscapes = strings.NewReplacer(`\`, `\\`, "*", `\*`, "?", `\?`, "[", `\[`, "]", `\]`, "{", `\{`, "}", `\}`)

// anchorGlob makes a relative glob count from a folder, unless it is a bare name, which matches at any depth.
func anchorGlob(glob, folder string) string {
	if filepath.IsAbs(glob) || strings.HasPrefix(glob, "**/") || !strings.Contains(strings.TrimSuffix(glob, "/"), "/") {
		return glob
	}
	return path.Join(globEscapes.Replace(filepath.ToSlash(folder)), glob)
}

func (l Layer) withGlobsFrom(folder string) Layer {
	globs, ok := l.values[excludeKey].([]string)
	if !ok {
		return l
	}
	var anchored []string
	for _, glob := range globs {
		anchored = append(anchored, anchorGlob(glob, folder))
	}
	values := maps.Clone(l.values)
	values[excludeKey] = anchored
	return Layer{values}
}
