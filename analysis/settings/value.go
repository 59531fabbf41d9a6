package settings

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// set checks a value as JSON or TOML decoded it, and adds it to the layer. Of a
// table it keeps the valid members, and reports the others.
func (l *Layer) set(o *option, raw any) error {
	var value any
	var err error
	switch o.field(&Settings{}).(type) {
	case *string:
		value, err = asChoice(raw, o.values())
	case *bool:
		value, err = asBool(raw)
	case *int:
		value, err = asCount(raw)
	case *[]string:
		if value, err = asStrings(raw); o.key == excludeKey {
			value, err = asGlobs(raw)
		}
	case *map[string][]string:
		return setMembers(l, o, raw, func(alias string, raw any) (string, []string, error) {
			folders, err := asFolders(raw)
			return alias, folders, err
		})
	case *map[string]string:
		return setMembers(l, o, raw, func(typed string, raw any) (string, string, error) {
			code, ok := spelled(codes(), typed)
			if !ok {
				return "", "", errors.New("no such diagnostic; use " + oneOf(codes()))
			}
			level, err := asChoice(raw, o.values())
			return code, level, err
		})
	}
	if err != nil {
		return fmt.Errorf("%s: %w", o.key, err)
	}
	l.put(o, value)
	return nil
}

func (l *Layer) put(o *option, value any) {
	if l.values == nil {
		l.values = map[string]any{}
	}
	l.values[o.key] = value
}

func setMembers[V any](l *Layer, o *option, raw any, convert func(name string, raw any) (string, V, error)) error {
	table, ok := raw.(map[string]any)
	if !ok {
		return fmt.Errorf("%s: %w", o.key, expected("a table", raw))
	}
	var errs []error
	for _, name := range slices.Sorted(maps.Keys(table)) {
		if table[name] == nil {
			continue
		}
		key, value, err := convert(name, table[name])
		if err != nil {
			errs = append(errs, fmt.Errorf("%s.%s: %w", o.key, name, err))
			continue
		}
		earlier, _ := l.values[o.key].(map[string]V)
		l.put(o, merged(earlier, map[string]V{key: value}))
	}
	return errors.Join(errs...)
}

func asChoice(raw any, values []string) (string, error) {
	typed, _ := raw.(string)
	if value, ok := spelled(values, typed); ok {
		return value, nil
	}
	return "", expected(oneOf(values), raw)
}

func asBool(raw any) (bool, error) {
	if value, ok := raw.(bool); ok {
		return value, nil
	}
	if value, err := asChoice(raw, []string{"true", "false"}); err == nil {
		return value == "true", nil
	}
	return false, expected("true or false", raw)
}

func asCount(raw any) (int, error) {
	number, ok := raw.(float64)
	if integer, isInteger := raw.(int64); isInteger {
		number, ok = float64(integer), true
	}
	if text, isText := raw.(string); isText {
		integer, err := strconv.Atoi(strings.TrimSpace(text))
		number, ok = float64(integer), err == nil
	}
	if !ok || number < 0 || number > math.MaxInt32 || number != math.Trunc(number) {
		return 0, expected(fmt.Sprintf("a whole number from 0 to %d", math.MaxInt32), raw)
	}
	return int(number), nil
}

// asStrings takes a lone string for a list of one.
func asStrings(raw any) ([]string, error) {
	items, ok := raw.([]any)
	if !ok {
		items = []any{raw}
	}
	var values []string
	for _, item := range items {
		value, _ := item.(string)
		if strings.TrimSpace(value) == "" {
			return nil, expected("a list of non-empty strings", raw)
		}
		values = append(values, value)
	}
	return values, nil
}

func expected(what string, raw any) error {
	found, err := json.Marshal(raw)
	if err != nil {
		found = fmt.Append(nil, raw)
	}
	return fmt.Errorf("expected %s, found %.60s", what, found)
}

func unknownKey(key string) error {
	keys := make([]string, len(options))
	for i, o := range options {
		keys[i] = o.key
	}
	return fmt.Errorf("%s: no such setting; use %s", key, oneOf(keys))
}
