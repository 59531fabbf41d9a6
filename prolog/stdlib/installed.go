package stdlib

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
)

// Installation is where SWI-Prolog and its packs keep their sources on this machine.
type Installation struct {
	// Home is the folder of the alias swi, or "" if no system is found.
	Home string
	// Libraries are the system's own folders of the alias library, in the order of the search.
	Libraries []string
	// Packs are the folders that the user adds to that alias: the personal library, and each pack's prolog folder.
	Packs []string
}

// Installed looks where SWI-Prolog would, but runs nothing. It reads a few folders on each call, and so sees a new pack.
func Installed() Installation {
	in := Installation{Home: findHome(), Packs: packFolders()}
	if in.Home != "" {
		library := filepath.Join(in.Home, "library")
		// From version 9.2 each package has a folder under ext.
		in.Libraries = append([]string{library, filepath.Join(library, "clp")}, foldersIn(filepath.Join(library, "ext"))...)
	}
	return in
}

// Source returns the installed file of the system's library(name), or "".
func (in Installation) Source(library string) string {
	for _, folder := range in.Libraries {
		if path := filepath.Join(folder, filepath.FromSlash(library)+".pl"); exists(path) {
			return path
		}
	}
	return ""
}

// homesUnderPrefix are where builds, Debian, Homebrew and the macOS application put the home, seen from a folder above the program.
var homesUnderPrefix = []string{".", "lib/swipl", "lib/swi-prolog", "libexec/lib/swipl", "swipl", "Resources/swipl"}

// prefixDepth is how far the home can be above the program, as in HOME/bin/ARCH/swipl.
const prefixDepth = 3

func findHome() string {
	candidates := []string{os.Getenv("SWI_HOME_DIR")}
	if program, err := exec.LookPath("swipl"); err == nil {
		folder, _ := filepath.EvalSymlinks(program)
		for range prefixDepth {
			folder = filepath.Dir(folder)
			for _, home := range homesUnderPrefix {
				candidates = append(candidates, filepath.Join(folder, home))
			}
		}
	}
	// These installers leave PATH alone.
	switch runtime.GOOS {
	case "windows":
		candidates = append(candidates, filepath.Join(os.Getenv("ProgramFiles"), "swipl"))
	case "darwin":
		candidates = append(candidates, "/Applications/SWI-Prolog.app/Contents/swipl", "/Applications/SWI-Prolog.app/Contents/Resources/swipl")
	}
	for _, home := range candidates {
		if filepath.IsAbs(home) && exists(filepath.Join(home, "library", "lists.pl")) {
			return filepath.Clean(home)
		}
	}
	return ""
}

func packFolders() (folders []string) {
	user, _ := os.UserHomeDir()
	config := cmp.Or(os.Getenv("XDG_CONFIG_HOME"), filepath.Join(user, ".config"))
	data := append([]string{cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(user, ".local", "share"))},
		filepath.SplitList(cmp.Or(os.Getenv("XDG_DATA_DIRS"), "/usr/local/share:/usr/share"))...)
	if runtime.GOOS == "windows" {
		config, data = os.Getenv("APPDATA"), []string{os.Getenv("LOCALAPPDATA"), os.Getenv("APPDATA"), os.Getenv("ProgramData")}
	}
	if personal := filepath.Join(config, "swi-prolog", "lib"); filepath.IsAbs(personal) && exists(personal) {
		folders = append(folders, personal)
	}
	stores := filepath.SplitList(os.Getenv("SWIPL_PACK_PATH"))
	for _, folder := range data {
		stores = append(stores, filepath.Join(folder, "swi-prolog", "pack"))
	}
	return append(folders, PacksIn(stores)...)
}

// PacksIn returns the prolog folder of each pack in some folders.
func PacksIn(stores []string) (folders []string) {
	var names []string // of two packs with one name, the first is attached
	for _, store := range stores {
		for _, pack := range foldersIn(store) {
			name, sources := filepath.Base(pack), filepath.Join(pack, "prolog")
			if !slices.Contains(names, name) && exists(filepath.Join(pack, "pack.pl")) && exists(sources) {
				names, folders = append(names, name), append(folders, sources)
			}
		}
	}
	return folders
}

// foldersIn lists the folders in a folder, and the links, which may lead to one.
func foldersIn(parent string) (folders []string) {
	if !filepath.IsAbs(parent) {
		return nil
	}
	entries, _ := os.ReadDir(parent)
	for _, entry := range entries {
		if !entry.Type().IsRegular() {
			folders = append(folders, filepath.Join(parent, entry.Name()))
		}
	}
	return folders
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
