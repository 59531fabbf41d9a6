package settings

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Section is the name under which editors keep these settings.
const Section = "shlin"

// clientKeys share the section, but concern the editor's side alone.
var clientKeys = []string{"server", "trace"}

// FromJSON reads an editor's settings: the section's content, or an object that
// holds the section. Null stands for an option that the user has not set. The
// layer has all the valid options even if there is an error about others.
func FromJSON(data []byte) (Layer, error) {
	var layer Layer
	if len(bytes.TrimSpace(data)) == 0 {
		return layer, nil
	}
	var raw any
	if err := json.Unmarshal(data, &raw); err != nil {
		return layer, fmt.Errorf("editor settings: %w", err)
	}
	if outer, ok := raw.(map[string]any); ok {
		if inner, ok := outer[Section]; ok {
			raw = inner
		}
	}
	section, ok := raw.(map[string]any)
	if !ok && raw != nil && !isEmptyList(raw) {
		return layer, fmt.Errorf("editor settings: %w", expected("a table", raw))
	}
	var errs []error
	for _, key := range slices.Sorted(maps.Keys(section)) {
		if err := layer.setFromEditor(key, section[key]); err != nil {
			errs = append(errs, fmt.Errorf("editor setting %s.%w", Section, err))
		}
	}
	return layer, errors.Join(errs...)
}

func (l *Layer) setFromEditor(key string, raw any) error {
	if raw == nil {
		return nil
	}
	// Some clients send the names of a settings file as they are: shlin.severity.unused.
	key, member, isMember := strings.Cut(strings.TrimPrefix(key, Section+"."), ".")
	if slices.Contains(clientKeys, key) {
		return nil
	}
	if isMember {
		raw = map[string]any{member: raw}
	}
	o := find(key)
	switch {
	case o == nil:
		return unknownKey(key)
	case o.isTable() && isEmptyList(raw):
		return nil
	}
	return l.set(o, raw)
}

// isEmptyList spots what Lua makes of an empty table.
func isEmptyList(raw any) bool {
	list, ok := raw.([]any)
	return ok && len(list) == 0
}

func (o *option) isTable() bool {
	switch o.field(&Settings{}).(type) {
	case *map[string]string, *map[string][]string:
		return true
	}
	return false
}
