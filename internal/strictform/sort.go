package strictform

import (
	"iter"
	"slices"
	"strings"
)

// SortedDistinct yields fields in byte order of name and then value, without exact repeats.
func SortedDistinct(fields []Field) iter.Seq[Field] {
	slices.SortFunc(fields, func(a, b Field) int {
		if order := strings.Compare(a.Name, b.Name); order != 0 {
			return order
		}
		return strings.Compare(a.Value, b.Value)
	})
	return slices.Values(slices.Compact(fields))
}
