package main

import (
	"fmt"
	"strings"

	"github.com/sealhook/sealhook/schemes"
)

const schemesHelp = `Usage: sealhook schemes

Lists each scheme with its algorithm, its default time window and what it signs.
`

func (c *console) schemes(args []string) (int, error) {
	if _, err := c.parse(newCommand("schemes", schemesHelp), args, 0); err != nil {
		return exitUsage, err
	}
	const row = "%-18s%-19s%-8s%s\n"
	var table strings.Builder
	fmt.Fprintf(&table, row, "NAME", "ALGORITHM", "WINDOW", "COVERS")
	for _, s := range schemes.All() {
		window := "none"
		if s.Tolerance() > 0 {
			window = fmt.Sprintf("%gm", s.Tolerance().Minutes())
		}
		fmt.Fprintf(&table, row, s.Name(), s.Algorithm(), window, s.Coverage())
	}
	return exitOK, c.print(table.String())
}
