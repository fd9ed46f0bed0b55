package schemes

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite the table in docs/providers.md")

func TestProvidersTableIsUpToDate(t *testing.T) {
	const path, start, end = "../docs/providers.md", "<!-- make docs writes this table -->\n", "<!-- end of table -->\n"
	page, err := os.ReadFile(path)
	require.NoError(t, err)
	before, rest, _ := strings.Cut(strings.ReplaceAll(string(page), "\r\n", "\n"), start)
	table, after, found := strings.Cut(rest, end)
	require.True(t, found, "the page has lost its markers")
	if *update {
		table = providersTable()
		require.NoError(t, os.WriteFile(path, []byte(before+start+table+end+after), 0o600))
	}
	assert.Equal(t, providersTable(), table, "run make docs")
}

func providersTable() string {
	table := "| Scheme | Headers | Algorithm | Covers | Window | Secret to paste | Evidence |\n| --- | --- | --- | --- | --- | --- | --- |\n"
	for _, s := range All() {
		window := "none"
		if s.Tolerance() > 0 {
			window = fmt.Sprintf("%g min", s.Tolerance().Minutes())
		} else if s.Coverage().Time {
			window = "off by default"
		}
		algorithm := string(s.Algorithm())
		if s.spec.saltSlot != nil {
			algorithm += " with a salted key"
		}
		table += fmt.Sprintf("| `%s` | %s | %s | %s | %s | %s | %s |\n",
			s, headersCell(s.spec), algorithm, s.Coverage(), window, s.spec.manual.secret, s.spec.manual.evidence)
	}
	return table
}

func headersCell(s *spec) string {
	if s.quirks.numberedUpTo > 0 {
		return fmt.Sprintf("`%s` to `-%d`", s.firstSignatureHeader(), s.quirks.numberedUpTo)
	}
	if len(s.slots) == 0 {
		return "none: in the body"
	}
	var cells []string
	for _, header := range s.slots {
		var names []string
		for _, name := range header.names {
			names = append(names, "`"+name.String()+"`")
		}
		cells = append(cells, strings.Join(names, " or "))
	}
	return strings.Join(cells, ", ")
}

func TestEverySchemeHasItsManualEntry(t *testing.T) {
	for _, s := range All() {
		assert.NotEmpty(t, s.spec.manual.secret, s)
		assert.NotEmpty(t, s.spec.manual.evidence, s)
	}
}

func TestOrdinaryBuiltInsPassTheRulesForCustomOnes(t *testing.T) {
	for _, s := range All() {
		if strings.HasPrefix(string(s.Algorithm()), "HMAC") && s.spec.quirks.items == nil && s.spec.quirks.bodyTime == nil {
			assert.NoError(t, s.spec.validate(), s)
		}
	}
}
