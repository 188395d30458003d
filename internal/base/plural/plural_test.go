package plural

import "testing"

func TestOnlyOneIsSingular(t *testing.T) {
	for n, want := range map[int]string{0: "0 partial plans", 1: "1 partial plan", 2: "2 partial plans", 21: "21 partial plans"} {
		if got := Count(n, "partial plan"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
