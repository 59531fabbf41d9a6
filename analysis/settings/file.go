package settings

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"shlin/prolog"

	"github.com/BurntSushi/toml"
)

// fileName is the name of a project's settings file.
const fileName = ".shlin.toml"

// FileNames returns .shlin.toml, and then the names that the file gets when it is typed or saved in haste.
// The last are of other formats, and are looked for only to tell the user so.
func FileNames() []string {
	return []string{fileName, "shlin.toml", fileName + ".txt", "shlin.toml.txt", ".shlinrc", ".shlin.json", ".shlin.yaml", ".shlin.yml"}
}

// IsFileName reports whether a file of this name holds settings.
func IsFileName(name string) bool { return slices.Contains(FileNames(), name) }

// filesIn returns a folder's settings files, the one that has the last word first.
func filesIn(folder string) (paths []string) {
	for _, name := range FileNames() {
		if info, err := os.Stat(filepath.Join(folder, name)); err == nil && info.Mode().IsRegular() {
			paths = append(paths, filepath.Join(folder, name))
		}
	}
	return paths
}

const (
	formatKey   = "format"
	fileFormat  = 1
	maxFileSize = 1 << 20
)

// fileError is a mistake in a settings file.
type fileError struct {
	Path    string
	Line    int // from 1
	Message string
}

func (e *fileError) Error() string {
	return fmt.Sprintf("%s:%d: %s", e.Path, e.Line, e.Message)
}

// FindFile returns the nearest settings file in or above the folder of path, or
// "". The path may be a folder itself, and need not exist.
func FindFile(path string) string {
	folder, err := filepath.Abs(path)
	if err != nil {
		return ""
	}
	for {
		if found := filesIn(folder); found != nil {
			return found[0]
		}
		parent := filepath.Dir(folder)
		if parent == folder {
			return ""
		}
		folder = parent
	}
}

// ForPath reads the settings file that governs a file or folder, if there is one.
// The layer has all the valid options even if there is an error about others.
// Each mistake is a *fileError, and several are joined in the order of their lines.
func ForPath(path string) (Layer, error) {
	name := FindFile(path)
	if name == "" {
		return Layer{}, nil
	}
	var all Layer
	var errs []error
	for _, name := range slices.Backward(filesIn(filepath.Dir(name))) {
		layer, err := readFile(name)
		all, errs = all.under(layer), append(errs, err)
	}
	if len(errs) == 1 {
		return all, errs[0]
	}
	return all, errors.Join(errs...)
}

func readFile(name string) (Layer, error) {
	if slices.Contains([]string{".json", ".yaml", ".yml"}, filepath.Ext(name)) {
		return Layer{}, &fileError{name, 1, "shlin's settings are in TOML: write each as name = value, in a file named " + fileName}
	}
	file, err := os.Open(name)
	if err != nil {
		return Layer{}, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxFileSize+1))
	if err != nil {
		return Layer{}, err
	}
	if len(data) > maxFileSize {
		return Layer{}, &fileError{name, 1, "the file is larger than 1 MiB"}
	}
	text, doubt, err := prolog.DecodeWithDoubt(data)
	switch text = lineEnds.Replace(text); {
	case err != nil:
		return Layer{}, &fileError{name, 1, "the file is not text, or its encoding is damaged"}
	case doubt != nil && firstForeignLine(text) > 0:
		return Layer{}, &fileError{name, firstForeignLine(text), "the file is not in UTF-8: save it in that encoding"}
	}
	return parseFile(name, text)
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

type fileParser struct {
	path     string
	keys     map[*option]string // as they are spelled
	meta     toml.MetaData
	layer    Layer
	mistakes []*fileError
}

func parseFile(path, text string) (Layer, error) {
	p := fileParser{path: path, keys: map[*option]string{}}
	var top map[string]toml.Primitive
	var err error
	if p.meta, err = toml.Decode(text, &top); err != nil {
		p.note(err)
		if lines, mistake := strings.Split(text, "\n"), p.mistakes[0]; mistake.Line <= len(lines) && advice(lines[mistake.Line-1]) != "" {
			mistake.Message += "; " + advice(lines[mistake.Line-1])
		}
		return Layer{}, p.err()
	}
	if key, ok := spelled(slices.Sorted(maps.Keys(top)), formatKey); ok {
		format := top[key]
		delete(top, key)
		// The keys of another format may mean something else, so none is used.
		if p.check(format, checkFormat); p.mistakes != nil {
			return Layer{}, p.err()
		}
	}
	for _, key := range slices.Sorted(maps.Keys(top)) {
		p.read(key, top[key])
	}
	return p.layer.RelativeTo(filepath.Dir(path)), p.err()
}

func checkFormat(raw any) error {
	if format, err := asCount(raw); err != nil || format != fileFormat {
		return fmt.Errorf("format: %w; a newer format needs a newer shlin", expected(fmt.Sprint(fileFormat), raw))
	}
	return nil
}

func (p *fileParser) read(key string, value toml.Primitive) {
	o := find(key)
	set := func(raw any) error {
		if o == nil {
			return unknownKey(key)
		}
		// An option's key and its flag's name have always been allowed side by side.
		if other := p.keys[o]; other != "" && other != key && !o.isTable() && (!o.isSpelled(key) || !o.isSpelled(other)) {
			return fmt.Errorf("%s: this is set twice, also as %s", key, other)
		}
		p.keys[o] = key
		return p.layer.set(o, raw)
	}
	var members map[string]toml.Primitive
	if p.meta.PrimitiveDecode(value, &members) != nil || len(members) == 0 {
		p.check(value, set)
		return
	}
	// Members are checked one by one, so that a mistake gets its own line.
	for _, name := range slices.Sorted(maps.Keys(members)) {
		p.check(members[name], func(raw any) error {
			if o != nil && o.isTable() {
				if err := p.slipped(o, name, raw); err != nil {
					return err
				}
			}
			return set(map[string]any{name: raw})
		})
	}
}

// check runs inside the decoder, which alone knows the line of a value.
func (p *fileParser) check(value toml.Primitive, use visitor) {
	if err := p.meta.PrimitiveDecode(value, &use); err != nil {
		p.note(err)
	}
}

type visitor func(raw any) error

func (v *visitor) UnmarshalTOML(raw any) error { return (*v)(raw) }

func (p *fileParser) note(err error) {
	mistake := &fileError{p.path, 1, err.Error()}
	if parsing, ok := errors.AsType[toml.ParseError](err); ok {
		mistake.Line, mistake.Message = max(parsing.Position.Line, 1), parsing.Message
	}
	p.mistakes = append(p.mistakes, mistake)
}

func (p *fileParser) err() error {
	slices.SortStableFunc(p.mistakes, func(a, b *fileError) int { return a.Line - b.Line })
	errs := make([]error, len(p.mistakes))
	for i, mistake := range p.mistakes {
		errs[i] = mistake
	}
	return errors.Join(errs...)
}
