package project

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/stdlib"
)

// fileSpec is alias(path), or a plain path.
type fileSpec struct{ alias, path string }

func (s fileSpec) String() string {
	if s.alias == "" {
		return s.path
	}
	return s.alias + "(" + s.path + ")"
}

// specOf reads a file's name. Paths holds the values of variables.
func specOf(t *prolog.Term, paths map[string]string) (spec fileSpec, ok bool) {
	if t.Kind == prolog.Compound && len(t.Args) == 1 {
		spec.alias, t = t.Name, t.Args[0]
	}
	var segments []string
	for ; t.Is("/", 2); t = t.Args[0] {
		segment, ok := pathText(t.Args[1], paths)
		if !ok {
			return spec, false
		}
		segments = append(segments, segment)
	}
	first, ok := pathText(t, paths)
	segments = append(segments, first)
	slices.Reverse(segments)
	if spec.path = strings.Join(segments, "/"); spec.alias == "" {
		spec = splitAlias(spec.path)
	}
	return spec, ok
}

func pathText(t *prolog.Term, paths map[string]string) (string, bool) {
	if t.Kind == prolog.Variable {
		path, ok := paths[t.Name]
		return path, ok
	}
	return t.Name, isText(t) || t.Kind == prolog.Integer
}

// packAlias is for the folders that hold packs.
const packAlias = "pack"

// searchPath is a folder of an alias, as a file in the folder base declares it.
type searchPath struct {
	alias  string
	folder fileSpec
	base   string
	// guessed is set if a rule computes it, whose conditions may well choose another folder.
	guessed bool
}

// bases returns the folders in which a relative name is tried. The roots stand in for the working folder of a run.
func (l *loader) bases(own string) []string {
	return append([]string{own}, l.options.rootsOf(own)...)
}

// folders expands an alias. Aliases may be defined by one another, also in a cycle.
func (l *loader) folders(alias string, expanding []string) []string {
	if slices.Contains(expanding, alias) {
		return nil
	}
	folders := slices.Clip(l.options.SearchPaths[alias])
	for _, p := range l.searchPaths {
		if p.alias != alias {
			continue
		}
		bases := l.bases(p.base)
		if p.folder.alias != "" {
			bases = l.folders(p.folder.alias, append(expanding, alias))
		}
		for _, base := range bases {
			if folder := under(base, p.folder.path); !slices.Contains(folders, folder) {
				folders = append(folders, folder)
			}
		}
	}
	return folders
}

func under(folder, path string) string {
	if path = filepath.FromSlash(path); filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(folder, path)
}

// find returns the first file that a name stands for in some folders, or "".
func (l *loader) find(folders []string, name string) string {
	extensions := []string{".pl", ".prolog", ".pro", ""}
	if hasPrologExtension(name) {
		extensions = []string{"", ".pl"}
	}
	for _, folder := range folders {
		for _, extension := range extensions {
			if path := under(folder, name+extension); l.exists(path) {
				return path
			}
		}
	}
	return ""
}

// inOtherCase returns the file that a name stands for in a folder if letter case does not count, as on Windows, or "".
func (l *loader) inOtherCase(folder, name string) string {
	if filepath.IsAbs(name) {
		return ""
	}
	segments := strings.Split(name, "/")
	for i, segment := range segments {
		entries, _ := os.ReadDir(folder) // what cannot be listed has no such file
		at := slices.IndexFunc(entries, func(e os.DirEntry) bool {
			return strings.EqualFold(e.Name(), segment) || i == len(segments)-1 && strings.EqualFold(e.Name(), segment+".pl")
		})
		if at >= 0 {
			segment = entries[at].Name()
		}
		folder = filepath.Join(folder, segment)
	}
	if !l.exists(folder) {
		return ""
	}
	return folder
}

// locate finds the file or the library that a request from a file names. If there is neither, the answer says why.
func (l *loader) locate(from *instance, q request) (a answer, library *stdlib.Library) {
	own, spec := filepath.Dir(from.source.path), q.spec
	if spec.alias == "" {
		if a.path = l.find(l.bases(own), spec.path); a.path == "" {
			a.path = l.find(l.enclosing(own), spec.path)
		}
		if a.path != "" {
			return a, nil
		}
		if a.path = l.inOtherCase(own, spec.path); a.path != "" {
			a.problem = fmt.Sprintf("%q differs from the file's name in letter case, so it is found only on systems that ignore that", spec.path)
		} else {
			a.problem, a.incomplete = fmt.Sprintf("cannot find the file %q", spec.path), true
		}
		return a, nil
	}
	folders := l.folders(spec.alias, nil)
	if a.path = l.find(folders, spec.path); a.path != "" {
		return a, nil
	}
	dialect := from.setting.dialect
	if spec.alias == "library" && dialect.Unsupported() != "" { // SWI-Prolog's library of that name is only a stand-in
		if path := l.find(l.projectLibraries(own), spec.path); path != "" && path != from.source.path {
			return answer{path: path}, nil
		}
	}
	if name, ok := libraryName(spec); ok {
		if library, complete := stdlib.LibraryIn(string(dialect), q.emulated, name); library != nil {
			return answer{library: library.Name, module: library.Module, incomplete: !complete}, library
		}
	}
	if spec.alias == "library" {
		// A trial of a library is often named as it is.
		if path := l.find(l.projectLibraries(own), spec.path); path != "" && path != from.source.path {
			return answer{path: path}, nil
		}
		if dialect == prolog.SWI {
			installed := l.installation()
			if a.path = l.find(slices.Concat(stdlib.PacksIn(l.folders(packAlias, nil)), installed.Packs, installed.Libraries), spec.path); a.path != "" {
				return a, nil
			}
		}
	}
	if spec.alias != "library" && slices.ContainsFunc(l.searchPaths, func(p searchPath) bool { return p.guessed && p.alias == spec.alias }) {
		if a.path = l.find(l.enclosing(own), spec.path); a.path != "" {
			return a, nil
		}
	}
	if len(folders) == 0 || spec.alias == "library" {
		if a.path = l.find(l.namesakes(own, spec.alias), spec.path); a.path != "" {
			return a, nil
		}
	}
	a.incomplete, a.unknown = true, spec.alias == "library" || len(folders) == 0
	switch {
	case !a.unknown:
		a.problem = fmt.Sprintf("cannot find %s in %s", spec, strings.Join(folders, ", "))
	case dialect == prolog.SWI && spec.alias == "library":
		a.problem = fmt.Sprintf("%s is not installed, so its predicates and operators are not known: install its pack, or add its folder to the search path %q", spec, spec.alias)
	case dialect == prolog.SWI:
		a.problem = fmt.Sprintf("%s is not known, so nor are its predicates and operators: add its folder to the search path %q", spec, spec.alias)
	}
	return a, nil
}

func (v *view) installation() stdlib.Installation {
	in, _ := v.installed.get("", func() (stdlib.Installation, error) { return stdlib.Installed(), nil })
	return in
}

// namesakes returns the folders above a file's, and beside those, that are named as an alias. They stay within the workspace.
func (l *loader) namesakes(own, alias string) []string {
	folders := l.enclosing(own)
	for i := range folders {
		folders[i] = filepath.Join(folders[i], alias)
	}
	return folders
}

// enclosing returns a folder and those above it within the workspace. A part of a project may be run from any of them.
func (l *loader) enclosing(own string) (folders []string) {
	roots := l.options.rootsOf(own)
	for folder := own; slices.ContainsFunc(roots, func(root string) bool { return isWithin(root, folder) }); folder = filepath.Dir(folder) {
		if folders = append(folders, folder); folder == filepath.Dir(folder) {
			break
		}
	}
	return folders
}

func isWithin(root, path string) bool {
	relative, err := filepath.Rel(root, path)
	return err == nil && filepath.IsLocal(relative)
}

// libraryName also knows the aliases that SWI-Prolog defines for parts of its library.
func libraryName(spec fileSpec) (string, bool) {
	switch spec.alias {
	case "swi":
		return strings.CutPrefix(spec.path, "library/")
	case "chr", "pldoc":
		return spec.alias + "/" + spec.path, true
	}
	return spec.path, spec.alias == "library"
}

// projectLibraries returns the folders in which a project keeps its own libraries by convention, as a pack does.
func (l *loader) projectLibraries(own string) []string {
	var folders []string
	for folder := own; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if name := filepath.Base(folder); name == "prolog" || name == "library" || name == "lib" {
			folders = append(folders, folder)
		}
		if l.exists(filepath.Join(folder, "pack.pl")) {
			folders = append(folders, filepath.Join(folder, "prolog"))
			break
		}
	}
	for _, root := range l.options.rootsOf(own) {
		folders = append(folders, filepath.Join(root, "prolog"), filepath.Join(root, "lib"), root)
	}
	return append(folders, own)
}
