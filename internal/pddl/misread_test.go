package pddl

import (
	"strings"
	"testing"

	"regpocl/internal/base/textfile"
)

func TestANameInAnotherCodePageGetsOneWarning(t *testing.T) {
	for name, want := range map[string]int{
		"th\xa8\xa6": 1, "\xec\xee\xf1\xf2": 1, // GBK and Windows-1251
		"gr\xf6\xdfe": 0, "pää": 0, "n°1": 0, "мост": 0, "東京": 0,
	} {
		text := strings.ReplaceAll("(define (domain d) (:predicates (NAME)) (:action a :effect (NAME))) ; \xec\xee\xf1\xf2", "NAME", name)
		if _, warnings, err := ParseDomain(&File{"d", textfile.Decode([]byte(text))}); err != nil || len(warnings) != want {
			t.Errorf("%q: got %v and the warnings %v", name, err, warnings)
		}
	}
}
