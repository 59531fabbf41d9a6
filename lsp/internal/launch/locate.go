package launch

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"shlin/prolog"
	"shlin/prolog/stdlib"
)

// ErrNoProlog is the cause of each failure to find a program. The client knows how its user sets one.
var ErrNoProlog = errors.New("no Prolog was found")

var programs = map[prolog.Dialect]string{
	prolog.SWI: "swipl", prolog.GNU: "gprolog", prolog.Scryer: "scryer-prolog", prolog.SICStus: "sicstus", prolog.Ciao: "ciao",
}

// dialectOf goes by a program's name, and takes an unknown one for a build or a wrapper of SWI-Prolog.
func dialectOf(program string) prolog.Dialect {
	for dialect, name := range programs {
		if strings.HasPrefix(strings.ToLower(filepath.Base(program)), name) {
			return dialect
		}
	}
	return prolog.SWI
}

// locate returns the absolute path of the program that is set, or else of a dialect's
// own, or else of SWI-Prolog. It never takes one from the working folder, which is the project's.
func locate(configured string, dialect prolog.Dialect) (string, error) {
	candidates := []string{programs[dialect], programs[prolog.SWI]}
	if home := stdlib.Installed().Home; home != "" {
		// The installers for Windows and macOS leave PATH alone.
		for _, folder := range []string{"bin", "../MacOS", "../../MacOS"} {
			candidates = append(candidates, filepath.Join(home, folder, programs[prolog.SWI]))
		}
	}
	if configured != "" {
		candidates = []string{configured}
		if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(filepath.ToSlash(configured), "~/") {
			candidates[0] = filepath.Join(home, configured[2:])
		}
	}
	for _, candidate := range candidates {
		if path, err := exec.LookPath(candidate); err == nil && filepath.IsAbs(path) {
			return path, nil
		}
	}
	if configured != "" {
		return "", fmt.Errorf("%w: %q is neither the absolute path of a program nor a name on PATH", ErrNoProlog, configured)
	}
	return "", fmt.Errorf("%w: swipl is not on PATH", ErrNoProlog)
}
