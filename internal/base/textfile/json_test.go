package textfile

import "testing"

func TestWholeNumbers(t *testing.T) {
	for text, want := range map[string]string{
		`{"version": 1.0, "n": [-2.00,1e0]}`: `{"version":   1, "n": [   -2,  1]}`,
		`[4.294967296E9]`:                    `[   4294967296]`,
		`["1.0", 1.5, 7, 1e300, 1e999]`:      `["1.0", 1.5, 7, 1e300, 1e999]`,
		`[1.0, oops 2.0`:                     `[  1, oops 2.0`,
	} {
		if got := WholeNumbers(text); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
