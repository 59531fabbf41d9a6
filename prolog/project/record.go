package project

import (
	"fmt"
	"slices"
	"strings"

	"shlin/prolog"
)

// maxRecordFields bounds the text of a record's clauses, which is quadratic in its fields.
const maxRecordFields = 100

// declareRecord follows library(record). The clauses leave out its type checks, which bind nothing.
// A setter that assigns is taken to get its own record, so that no other term's fields are blurred.
func (r *fileReader) declareRecord(module string, spec *prolog.Term) {
	record := spec.Name
	define := func(name string, arity int, format string, args ...any) {
		r.generate(module, name, arity)
		if len(spec.Args) <= maxRecordFields {
			r.predicate(Key{module, name, arity}).Equivalent += quoted(name) + fmt.Sprintf(format, args...) + ".\n"
		}
	}
	fields, defaults := make([]string, len(spec.Args)), make([]string, len(spec.Args))
	for i := range fields {
		fields[i], defaults[i] = fmt.Sprint("F", i), "_"
	}
	whole := func(args []string) string { return quoted(record) + "(" + strings.Join(args, ", ") + ")" }
	with := func(i int, value string) string {
		if len(fields) > maxRecordFields {
			return ""
		}
		return whole(slices.Replace(slices.Clone(fields), i, i+1, value))
	}
	for i, field := range spec.Args {
		if field.Is("=", 2) {
			field, defaults[i] = field.Args[0], "("+field.Args[1].String()+")"
		}
		if field.Is(":", 2) {
			field = field.Args[0]
		}
		name, of := field.Name, "_of_"+record
		define(record+"_"+name, 2, "(%s, V)", with(i, "V"))
		define(record+"_data", 3, "(%s, %s, V)", quoted(name), with(i, "V"))
		define("set_"+name+of, 3, "(V, %s, %s)", with(i, "_"), with(i, "V"))
		define("set_"+record+"_field", 3, "(%s(V), %s, %s)", quoted(name), with(i, "_"), with(i, "V"))
		define("set_"+name+of, 2, "(V, R) :- R = %s, setarg(%d, R, V)", with(i, "_"), i+1)
		define("nb_set_"+name+of, 2, "(V, R) :- R = %s, nb_setarg(%d, R, V)", with(i, "_"), i+1)
	}
	setAll := "set_" + record + "_fields"
	define("default_"+record, 1, "(%s)", whole(defaults))
	define("is_"+record, 1, "(R) :- nonvar(R)")
	define(setAll, 4, "([], R, R, [])")
	define(setAll, 4, "([F|Fs], R0, R, Rest) :- ( %s(F, R0, R1), Rest = More ; R1 = R0, Rest = [F|More] ), %s(Fs, R1, R, More)",
		quoted("set_"+record+"_field"), quoted(setAll))
	define(setAll, 3, "(Fs, R0, R) :- %s(Fs, R0, R, [])", quoted(setAll))
	define("make_"+record, 3, "(Fs, R, Rest) :- %s(Fs, %s, R, Rest)", quoted(setAll), whole(defaults))
	define("make_"+record, 2, "(Fs, R) :- %s(Fs, %s, R, [])", quoted(setAll), whole(defaults))
}

func quoted(name string) string { return (&prolog.Term{Kind: prolog.Atom, Name: name}).String() }
