package wording

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// What VS Code's hover shows without scrolling, in pixels. The other editors show more.
const (
	pageWidth, pageHeight = 710, 240
	rowHeight, gapHeight  = 19, 8
	// A character of prose, one of code, and the padding of a piece of code.
	proseWidth, codeWidth, codePadding = 7.4, 8.5, 11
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
	for i, b := range p.blocks {
		heights[b.section] += p.height(b)
		if opensList := i > 0 && b.kind == itemBlock && p.blocks[i-1].kind != itemBlock; opensList {
			heights[p.blocks[i-1].section] += gapHeight
		}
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
		return 1 // it stands in a gap
	}
	height := rowHeight * int(math.Ceil(p.width(b.text)/pageWidth))
	if b.kind == paragraphBlock {
		height += gapHeight
	}
	return height
}

var unseenMarkdown = regexp.MustCompile(`\]\([^) ]*\)|\*\*|\\`)

// width estimates how long a text is on the screen.
func (p *page) width(m markup) (pixels float64) {
	if !p.markdown {
		return proseWidth * float64(utf8.RuneCountInString(string(m)))
	}
	for i, piece := range strings.Split(unseenMarkdown.ReplaceAllString(string(m), ""), "`") {
		if characters := float64(utf8.RuneCountInString(piece)); i%2 == 0 {
			pixels += proseWidth * characters
		} else {
			pixels += codeWidth*characters + codePadding
		}
	}
	return pixels
}
