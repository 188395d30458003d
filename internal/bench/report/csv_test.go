package report

import "testing"

func TestCSVTextIsNoFormulaAtAnySeparator(t *testing.T) {
	for text, want := range map[string]string{
		"pocl-agenda": "pocl-agenda",
		"=1+1":        "'=1+1",
		"x;=1+1":      `"x;'=1+1"`,
		`x; "@a;b,-c`: `"x;' ""@a;b,-c"`,
		"x\t=1":       "x =1",
	} {
		if got := csvText(text); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
