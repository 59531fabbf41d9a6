package output

import "strings"

// Columns lays rows out as a table. From the column firstFigure on, cells are aligned right.
func Columns(rows [][]string, firstFigure int) string {
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], width(OneLine(cell)))
		}
	}
	var table strings.Builder
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			cell = OneLine(cell)
			if padding := strings.Repeat(" ", widths[i]-width(cell)); i < firstFigure {
				line += cell + padding + "  "
			} else {
				line += padding + cell + "  "
			}
		}
		table.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return table.String()
}
