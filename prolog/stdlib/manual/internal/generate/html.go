package main

import (
	"fmt"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// indicator counts a nonterminal's two lists.
type indicator struct {
	name  string
	arity int
}

// heading is the head of a definition in the manual.
type heading struct {
	signature
	page string
}

var (
	headingPattern = regexp.MustCompile(`(?s)<dt class="(?:pubdef|multidef)"[^>]*>(.*?)</dt>`)
	anchorPattern  = regexp.MustCompile(`<a id="(?:\w+:)?([^"]+?)(//?)(\d+)">`)
	detPattern     = regexp.MustCompile(`pred-tag">[^<]*\b(det|semidet|nondet|multi|failure)\b`)
	partPattern    = regexp.MustCompile(`(?s)<(strong|var)>(.*?)</(?:strong|var)>`)
	tagPattern     = regexp.MustCompile(`<[^>]*>`)
)

// readManual returns each predicate's headings on the first page that has any. The reference manual comes before the packages.
func readManual(folder string) (map[indicator][]heading, error) {
	pages, _ := filepath.Glob(filepath.Join(folder, "*", "*.html"))
	if len(pages) == 0 {
		return nil, fmt.Errorf("no manual in %s: install swi-prolog-doc, or name its folder", folder)
	}
	headings := map[indicator][]heading{}
	for _, page := range pages {
		text, err := os.ReadFile(page)
		if err != nil {
			return nil, err
		}
		var last indicator
		for _, match := range headingPattern.FindAllStringSubmatch(string(text), -1) {
			name, s := parseHeading(match[1])
			// Only the first of a predicate's modes has an anchor.
			if anchor := anchorPattern.FindStringSubmatch(match[1]); anchor != nil && name == html.UnescapeString(anchor[1]) {
				arity, _ := strconv.Atoi(anchor[3])
				last = indicator{name, arity + 2*(len(anchor[2])-1)}
			} else if strings.Contains(match[1], "<a id=") {
				last = indicator{}
			}
			if name == last.name && s.arity() == last.arity && (headings[last] == nil || headings[last][0].page == page) {
				headings[last] = append(headings[last], heading{s, page})
			}
		}
	}
	return headings, nil
}

func parseHeading(text string) (name string, s signature) {
	s.nonterminal = strings.HasSuffix(text, "<code>//</code>")
	if det := detPattern.FindStringSubmatch(text); det != nil {
		s.det = det[1]
	}
	for _, part := range partPattern.FindAllStringSubmatch(text, -1) {
		if content := html.UnescapeString(tagPattern.ReplaceAllString(part[2], "")); part[1] == "strong" {
			name = content
		} else {
			s.args = append(s.args, splitArguments(content)...)
		}
	}
	s.args = slices.DeleteFunc(s.args, func(arg string) bool { return arg == "..." || arg == "" })
	return name, s
}

func splitArguments(list string) []string {
	args, depth := []string{""}, 0
	for _, r := range strings.Join(strings.Fields(list), "") {
		switch {
		case r == ',' && depth == 0:
			args = append(args, "")
			continue
		case r == ';' && depth == 0: // the manual shows *-> with its else branch
			return args
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		}
		args[len(args)-1] += string(r)
	}
	return args
}
