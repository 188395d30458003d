package dataset

import (
	"os"
	"strings"
	"testing"
)

func TestOddDomainIsPointedAt(t *testing.T) {
	t.Chdir(t.TempDir())
	for odd, want := range map[string]string{
		"LIFT ": "",
		"lfit":  `d.csv:3: the domain is "lfit" in 1 row but "lift" in 10 rows, so the model will be for any domain`,
		"":      `d.csv:3: the domain is missing in 1 row but "lift" in 10 rows, so the model will be for any domain`,
	} {
		text := "g,target,domain\n1,2,lift\n1,2," + odd + "\n" + strings.Repeat("3,4,lift\n", 9)
		if err := os.WriteFile("d.csv", []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, warnings, err := Read("d.csv"); err != nil || strings.Join(warnings, "\n") != want {
			t.Errorf("%q: got %q, %v", odd, warnings, err)
		}
	}
}
