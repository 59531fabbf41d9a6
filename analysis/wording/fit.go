package wording

import (
	"cmp"
	"regexp"
	"slices"
	"unicode/utf8"
)

// What VS Code's hover shows without scrolling, in characters and in pixels. The other editors show more.
const (
	pageWidth  = 96
	pageHeight = 240
	rowHeight  = 19
	gapHeight  = 8
)

// rank orders the sections of a page by their claim to its room.
type rank int

const (
	important rank = iota
	// authors is the user's own comment. It ends the page and is always shown, but claims room only for its opening.
	authors
	explaining
	useful
	extra
	// appended is a library's comment. It ends the page and is always shown.
	appended
)

const openingHeight = gapHeight + 3*rowHeight

// section is a part of a page that is shown whole or not at all. What is in no section is always shown.
type section struct {
	rank rank
	// outer, if there is one, must be shown too.
	outer *section
}

// section makes one of all that write adds to the page.
func (p *page) section(r rank, write func()) {
	s := &section{r, p.open}
	if s.outer != nil {
		s.rank = max(r, s.outer.rank)
	}
	p.sections, p.open = append(p.sections, s), s
	write()
	p.open = s.outer
}

// fitting returns the blocks of as many sections as the page has room for.
func (p *page) fitting() []block {
	heights, shown := map[*section]int{}, map[*section]bool{nil: true}
	for _, b := range p.blocks {
		heights[b.section] += p.height(b)
	}
	room := pageHeight + gapHeight - heights[nil] // the first paragraph has no gap above it
	for _, s := range slices.SortedStableFunc(slices.Values(p.sections), func(a, b *section) int { return cmp.Compare(a.rank, b.rank) }) {
		if s.rank == authors || s.rank == appended {
			shown[s], room = true, room-min(heights[s], openingHeight)
		} else if shown[s.outer] && heights[s] <= room {
			shown[s], room = true, room-heights[s]
		}
	}
	var kept []block
	unopened := false // the first lines of this paragraph are left out
	for _, b := range p.blocks {
		if !shown[b.section] {
			unopened = unopened || b.kind == paragraphBlock
			continue
		}
		if unopened && b.kind == lineBlock {
			b.kind = paragraphBlock
		}
		kept, unopened = append(kept, b), false
	}
	return kept
}

func (p *page) height(b block) int {
	if b.kind == ruleBlock {
		return 0 // it stands in a gap
	}
	height := rowHeight * ((p.width(b.text) + pageWidth - 1) / pageWidth)
	if b.kind == paragraphBlock {
		height += gapHeight
	}
	return height
}

var unseenMarkdown = regexp.MustCompile("\\]\\([^) ]*\\)|\\*\\*|[`\\\\]")

// width estimates the characters that a reader sees.
func (p *page) width(m markup) int {
	if p.markdown {
		m = markup(unseenMarkdown.ReplaceAllString(string(m), ""))
	}
	return utf8.RuneCountInString(string(m))
}
