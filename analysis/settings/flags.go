package settings

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
)

// RegisterFlags adds the options of the groups to a flag set, or all options if no
// group is named. After parsing, the layer holds the flags that were given.
func RegisterFlags(flags *pflag.FlagSet, groups ...Group) *Layer {
	layer := &Layer{}
	for i := range options {
		o := &options[i]
		if len(groups) > 0 && !slices.Contains(groups, o.group) {
			continue
		}
		flag := flags.VarPF(&flagValue{o, layer}, o.flag, "", o.usage())
		if flag.Value.Type() == "bool" {
			flag.NoOptDefVal = "true"
		}
	}
	return layer
}

// FlagChoices returns the values of a flag that has a fixed list, for shell completion.
func FlagChoices(flag string) []string {
	if o := find(flag); o != nil && !o.isTable() {
		return o.values()
	}
	return nil
}

func (o *option) usage() string {
	usage := o.summary
	if o.choices != nil {
		usage += ": " + oneOf(o.values())
	}
	if o.repeatable() {
		usage += " (repeatable)"
	}
	return usage
}

func (o *option) repeatable() bool {
	_, isList := o.field(&Settings{}).(*[]string)
	return isList || o.isTable()
}

type flagValue struct {
	option *option
	layer  *Layer
}

func (f *flagValue) Type() string {
	if _, ok := f.option.field(&Settings{}).(*bool); ok {
		return "bool"
	}
	if f.option.arg == "" {
		return "NAME"
	}
	return f.option.arg
}

func (f *flagValue) String() string {
	s := Resolve(*f.layer)
	switch field := f.option.field(&s).(type) {
	case *string:
		return *field
	case *int:
		return strconv.Itoa(*field)
	case *bool:
		if *field {
			return "true"
		}
	}
	// pflag leaves an empty default out of --help.
	return ""
}

func (f *flagValue) Set(text string) error {
	raw, err := f.decode(text)
	if err != nil {
		return err
	}
	if err = f.layer.set(f.option, raw); err != nil && !f.option.isTable() {
		return errors.Unwrap(err) // pflag names the flag
	}
	return err
}

// decode turns a flag's text into the value that a file would hold. Text of the
// wrong type is left as it is, for the common check to refuse.
func (f *flagValue) decode(text string) (any, error) {
	name, value, isPair := strings.Cut(text, "=")
	if f.option.isTable() && (!isPair || name == "" || value == "") {
		return nil, fmt.Errorf("expected %s", f.option.arg)
	}
	given := Resolve(*f.layer)
	switch field := f.option.field(&given).(type) {
	case *bool:
		if truth, err := strconv.ParseBool(text); err == nil {
			return truth, nil
		}
	case *int:
		if number, err := strconv.ParseInt(text, 10, 64); err == nil {
			return number, nil
		}
	case *[]string:
		if f.option.key == excludeKey {
			folder, err := filepath.Abs(".")
			return extended(*field, anchorGlob(text, folder)), err
		}
		return extended(*field, text), nil
	case *map[string]string:
		return map[string]any{name: value}, nil
	case *map[string][]string:
		folder, err := filepath.Abs(value)
		return map[string]any{name: extended((*field)[name], folder)}, err
	}
	return text, nil
}

func extended(items []string, last string) []any {
	var list []any
	for _, item := range items {
		list = append(list, item)
	}
	return append(list, last)
}
