package suggest

import (
	"strings"
	"testing"
)

func TestClosest(t *testing.T) {
	long := strings.Repeat("a", maxLength)
	for _, test := range []struct{ word, candidates, want string }{
		{"raod", "at road seen", "road"},
		{"rod", "at road seen", "road"},
		{"roads", "at road seen", "road"},
		{"ROAT", "at Road seen", "Road"},
		{"cafe", "café", "café"},
		{"add_x", "addr_w add_w add_y", "add_w"},
		{"preconditon", "precondition preconditions", "precondition"},
		{"forw", "auto pocl forward", "forward"},
		{"usa", "usable usable_w", ""},
		{"bolt", "at road seen", ""},
		{"x", "y", ""},
		{"", "a", ""},
		{"road", "", ""},
		{long, long + "bbb " + long + long, long + "bbb"},
		{long + "a", long, ""},
	} {
		got, ok := Closest(test.word, strings.Fields(test.candidates))
		if got != test.want || ok != (test.want != "") {
			t.Errorf("%q among %q: got %q, %v, want %q", test.word, test.candidates, got, ok, test.want)
		}
	}
}
