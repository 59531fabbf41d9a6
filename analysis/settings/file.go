package settings

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/BurntSushi/toml"
)

// FileName is the name of a project's settings file.
const FileName = ".shlin.toml"

const (
	fileFormat  = 1
	maxFileSize = 1 << 20
)

// FileError is a mistake in a settings file.
type FileError struct {
	Path    string
	Line    int // from 1
	Message string
}

func (e *FileError) Error() string {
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
		candidate := filepath.Join(folder, FileName)
		if info, err := os.Stat(candidate); err == nil && info.Mode().IsRegular() {
			return candidate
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
// Each mistake is a *FileError, and several are joined in the order of their lines.
func ForPath(path string) (Layer, error) {
	name := FindFile(path)
	if name == "" {
		return Layer{}, nil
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
		return Layer{}, &FileError{name, 1, "the file is larger than 1 MiB"}
	}
	return parseFile(name, string(data))
}

type fileParser struct {
	path     string
	meta     toml.MetaData
	layer    Layer
	mistakes []*FileError
}

func parseFile(path, text string) (Layer, error) {
	p := fileParser{path: path}
	var top map[string]toml.Primitive
	var err error
	if p.meta, err = toml.Decode(text, &top); err != nil {
		p.note(err)
		return Layer{}, p.err()
	}
	if format, ok := top["format"]; ok {
		delete(top, "format")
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
	if raw != int64(fileFormat) {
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
		return p.layer.set(o, raw)
	}
	var members map[string]toml.Primitive
	if p.meta.PrimitiveDecode(value, &members) != nil || len(members) == 0 {
		p.check(value, set)
		return
	}
	// Members are checked one by one, so that a mistake gets its own line.
	for _, name := range slices.Sorted(maps.Keys(members)) {
		p.check(members[name], func(raw any) error { return set(map[string]any{name: raw}) })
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
	mistake := &FileError{p.path, 1, err.Error()}
	if parsing, ok := errors.AsType[toml.ParseError](err); ok {
		mistake.Line, mistake.Message = max(parsing.Position.Line, 1), parsing.Message
	}
	p.mistakes = append(p.mistakes, mistake)
}

func (p *fileParser) err() error {
	slices.SortStableFunc(p.mistakes, func(a, b *FileError) int { return a.Line - b.Line })
	errs := make([]error, len(p.mistakes))
	for i, mistake := range p.mistakes {
		errs[i] = mistake
	}
	return errors.Join(errs...)
}

// IsFileName reports whether a file of this name holds settings.
func IsFileName(name string) bool { return name == FileName }
