package settings

import (
	"strings"

	"shlin/analysis/internal/check"
)

// option is one row of the table. Its type is that of its field, and its default
// is that field's value in Default.
type option struct {
	key     string // in editor settings and .shlin.toml
	flag    string
	arg     string // what the flag's value is called in --help
	group   Group
	field   func(*Settings) any
	summary string // one line of plain text, for --help
	detail  string // further sentences in Markdown, for the manual and the editors
	choices []choice
}

type choice struct {
	value, meaning string
	// onlyDomain is set for an operator that exists in one domain only.
	onlyDomain string
}

// Group is a set of options that a command takes or leaves as a whole.
type Group uint8

// The groups of options.
const (
	// Operators choose the domain and its operations.
	Operators Group = iota
	// Program says how to read the program and how it is called.
	Program
	// Budget bounds the cost of the analysis.
	Budget
	// Hints shape the text of hints.
	Hints
	// Diagnostics set the severities.
	Diagnostics
	// Editor options only matter to the server.
	Editor
)

const (
	searchPathsKey  = "searchPaths"
	shapesKey       = "shapes"
	runtimeGoalsKey = "runtimeGoals"
)

var options = []option{
	{
		key: "domain", flag: "domain", group: Operators, field: func(s *Settings) any { return &s.Domain },
		summary: "what the analysis tracks",
		choices: []choice{
			{value: "shlin2", meaning: "Sharing, with linearity inside each group. The most precise."},
			{value: "shlin", meaning: "Sharing, with one set of linear variables."},
			{value: "sharing", meaning: "Sharing alone."},
		},
	},
	{
		key: "mgu", flag: "mgu", group: Operators, field: func(s *Settings) any { return &s.MGU },
		summary: "how a unification is analysed",
		choices: []choice{
			{value: "optimal", meaning: "The most precise operator for one binding."},
			{value: "standard", meaning: "The classic operator."},
			{value: "no-independence", meaning: "The classic operator without its independence check.", onlyDomain: "shlin"},
		},
	},
	{
		key: "backward", flag: "backward", group: Operators, field: func(s *Settings) any { return &s.Backward },
		summary: "how a predicate's answer returns to its caller",
		choices: []choice{
			{value: "match", meaning: "By optimal matching. The most precise."},
			{value: "mgu", meaning: "By unification alone."},
			{value: "plain-match", meaning: "By matching that treats sharing and linearity apart.", onlyDomain: "shlin"},
		},
	},
	{
		key: "freeness", flag: "freeness", group: Operators, field: func(s *Settings) any { return &s.Freeness },
		summary: "also track which variables are certainly unbound",
	},
	{
		key: shapesKey, flag: "shapes", group: Operators, field: func(s *Settings) any { return &s.Shapes },
		summary: "also track the structure of terms, and what the program stores",
		detail:  "`exact` switches it off unless it is set too.",
	},
	{
		key: "trees", flag: "trees", group: Operators, field: func(s *Settings) any { return &s.Trees },
		summary: "whether a unification can build a cyclic term",
		choices: []choice{
			{value: "rational", meaning: "It can, as in most Prolog systems."},
			{value: "finite", meaning: "It fails instead, as with the occurs check. Hints may be false for a run that builds a cyclic term."},
		},
	},
	{
		key: "entries", flag: "entry", arg: "GOAL", group: Program, field: func(s *Settings) any { return &s.Entries },
		summary: "how the program is called, such as top or 'qsort(+,-,+)'",
		detail: "An entry may also state properties: `p(X,Y) : (ground(X), var(Y))`. " +
			"Giving any switches the guessed entries off.",
	},
	{
		key: "strictModes", flag: "strict-modes", group: Program, field: func(s *Settings) any { return &s.StrictModes },
		summary: "read mode declarations as strictly as PlDoc defines them",
		detail: "Then `+` is only bound, and `-` may be bound at the call. Otherwise `+` is read as ground, `-` as a fresh variable, " +
			"and an argument with no mode as linear and independent.",
	},
	{
		key: runtimeGoalsKey, flag: "runtime-goals", group: Program, field: func(s *Settings) any { return &s.RuntimeGoals },
		summary: "what a goal that cannot be followed may call",
		detail:  "The formats `json` and `ciao` use `any` unless this is set. No diagnostic rests on `traced`.",
		choices: []choice{
			{value: "traced", meaning: "Only clauses that nothing else reaches. Hints that leave such calls out are marked."},
			{value: "any", meaning: "Any predicate."},
			{value: "named", meaning: "Only predicates whose name occurs as data in the program. More precise, but wrong for goals that are read or put together from text."},
		},
	},
	{
		key: "dialect", flag: "dialect", group: Program, field: func(s *Settings) any { return &s.Dialect },
		summary: "the Prolog system whose syntax and built-ins apply",
		choices: []choice{
			{value: "auto", meaning: "Detected from each file, and SWI-Prolog where nothing tells."},
			{value: "swi", meaning: "SWI-Prolog."},
			{value: "iso", meaning: "ISO Prolog."},
			{value: "gnu", meaning: "GNU Prolog."},
			{value: "sicstus", meaning: "SICStus Prolog."},
			{value: "scryer", meaning: "Scryer Prolog."},
			{value: "ciao", meaning: "Ciao."},
		},
	},
	{
		key: searchPathsKey, flag: "search-path", arg: "ALIAS=FOLDER", group: Program, field: func(s *Settings) any { return &s.SearchPaths },
		summary: "the folders behind an alias such as library(...)",
		detail:  "A relative folder counts from `.shlin.toml`, from the editor's workspace, or, for the flag, from the current folder.",
	},
	{
		key: excludeKey, flag: "exclude", arg: "GLOB", group: Program, field: func(s *Settings) any { return &s.Exclude },
		summary: "files and folders that a folder scan and the workspace search leave out",
		detail: "A name such as `vendor` or `*_old.pl` matches at any depth. A path such as `./build` or `test/**/data` counts from " +
			"`.shlin.toml`, from the editor's workspace, or, for the flag, from the current folder. The lists of all these places add up.",
	},
	{
		key: "exact", flag: "exact", group: Budget, field: func(s *Settings) any { return &s.Exact },
		summary: "use no budget, and keep every variable of a clause at every point",
		detail:  "Time and memory are then unbounded.",
	},
	{
		key: "maxPatterns", flag: "max-patterns", arg: "N", group: Budget, field: func(s *Settings) any { return &s.MaxPatterns },
		summary: "call patterns kept apart for one predicate; 0 is the built-in limit",
		detail:  "Further patterns are merged, and hints that lose precision start with `≈`.",
	},
	{
		key: "maxNodes", flag: "max-nodes", arg: "N", group: Budget, field: func(s *Settings) any { return &s.MaxNodes },
		summary: "size of one state, in decision-diagram nodes; 0 is the built-in limit",
		detail:  "A larger state is coarsened, and its hints start with `≈`.",
	},
	{
		key: "hintStyle", flag: "hint-style", group: Hints, field: func(s *Settings) any { return &s.HintStyle },
		summary: "how much a hint shows",
		choices: []choice{
			{value: "changes", meaning: "Only what the goal changed. A vague clause says so once."},
			{value: "all", meaning: "What holds after each goal."},
			{value: Off, meaning: "No hints. Hovers still work."},
		},
	},
	{
		key: "hintWidth", flag: "hint-width", arg: "N", group: Hints, field: func(s *Settings) any { return &s.HintWidth },
		summary: "the longest hint, in characters; 0 is no limit",
		detail:  "The hover has what was cut.",
	},
	{
		key: "modeLens", flag: "mode-lens", group: Editor, field: func(s *Settings) any { return &s.ModeLens },
		summary: "show each predicate's modes and types above its first clause",
		detail:  "The lens reads like a line of PlDoc, such as `isort(+list, -list)`.",
	},
	{
		key: "severity", flag: "severity", arg: "CODE=LEVEL", group: Diagnostics, field: func(s *Settings) any { return &s.Severity },
		summary: "the severity of a diagnostic",
		detail:  "A code that is not listed keeps its usual severity.",
		choices: []choice{{value: "error"}, {value: "warning"}, {value: "info"}, {value: "hint"}, {value: Off}},
	},
}

// codes returns the diagnostics whose severity can be set.
func codes() (all []string) {
	for _, c := range check.Descriptions() {
		all = append(all, c.Code)
	}
	return all
}

// defaultSeverities switches the optional checks off.
func defaultSeverities() map[string]string {
	severities := map[string]string{}
	for _, c := range check.Descriptions() {
		if c.Optional {
			severities[c.Code] = Off
		}
	}
	return severities
}

// find returns the option with a key, or nil. A flag's name serves as a key too.
func find(key string) *option {
	key = fold(key)
	for i, o := range options {
		if key == fold(o.key) || key == fold(o.flag) {
			return &options[i]
		}
	}
	return nil
}

func (o *option) values() []string {
	values := make([]string, len(o.choices))
	for i, c := range o.choices {
		values[i] = c.value
	}
	return values
}

// oneOf lists alternatives in prose.
func oneOf(values []string) string {
	last := len(values) - 1
	return strings.Join(values[:last], ", ") + " or " + values[last]
}
