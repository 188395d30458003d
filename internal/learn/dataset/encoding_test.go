package dataset

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestANameInAnUnknownEncodingGetsOneWarning(t *testing.T) {
	const header = "g,target,problem,domain\n"
	rows := func(problem string) string { return strings.Repeat("1,2,"+problem+",d\n", MinRows) }
	for name, c := range map[string]struct{ text, want string }{
		"UTF-8":            {header + rows("café-1"), ""},
		"Latin-1":          {header + rows("caf\xe9-1"), `:2:3: the name "café-1" is not valid UTF-8, and is read as Windows-1252`},
		"Shift JIS":        {header + rows("\x93\x8c\x8b\x9e"), ":2:3: the name "},
		"a column":         {"gr\xf6\xdfe,target\n" + strings.Repeat("1,2\n", MinRows), `:1:1: the name "größe" is not valid UTF-8`},
		"lost already":     {header + rows("caf\ufffd"), "not valid in the file's encoding"},
		"only in a title":  {"r\xe9sultats\n" + header + rows("café"), ""},
		"a Latin-1 margin": {header + rows("p1\xa0"), ""},
	} {
		path := filepath.Join(t.TempDir(), "data.csv")
		if err := os.WriteFile(path, []byte(c.text), 0o600); err != nil {
			t.Fatal(err)
		}
		_, warnings, err := Read(path)
		if err != nil || len(warnings) != min(len(c.want), 1) || !strings.Contains(strings.Join(warnings, ""), c.want) {
			t.Errorf("%s: got %v and the warnings %q", name, err, warnings)
		}
	}
}

func TestAnAccentMayBeACharacterOfItsOwn(t *testing.T) {
	data, _, err := parse("d", "g,target,problem,domain\n1,2,the\u0301,cafe\u0301\n")
	if err != nil || data.Rows[0].Problem != "th\u00e9" || data.Rows[0].Domain != "caf\u00e9" {
		t.Errorf("got %v, %v", data, err)
	}
}
