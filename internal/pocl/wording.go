package pocl

import (
	"fmt"
	"strings"
)

var orderWords = map[flawOrder]string{
	newestFirst:      "the newest",
	oldestFirst:      "the oldest",
	atRandom:         "one at random",
	leastRefinements: "the one with the fewest resolvers",
	mostRefinements:  "the one with the most resolvers",
	newStepFirst:     "one that needs a new step, if any",
	reuseFirst:       "one that a step of the plan can support, if any",
	mostCost:         "the one that looks to cost most",
	leastCost:        "the one that looks to cost least",
	mostWork:         "the one that looks to take most work",
	leastWork:        "the one that looks to take least work",
}

// The wider sets come first, and stand for those within them.
var typeWords = []struct {
	types, covers flawTypes
	words         string
}{
	{threatTypes, threatTypes, "threats"},
	{plainThreat, plainThreat, "threats by unconditional effects"},
	{conditionalThreat, conditionalThreat, "threats by conditional effects"},
	{anyOpen, openTypes, "open conditions"},
	{localOpen, localOpen, "open conditions of the step that last got one"},
	{unsafeOpen, unsafeOpen, "open conditions whose link would be threatened"},
	{staticOpen, staticOpen, "open conditions that no action adds"},
}

// Sentences puts each criterion in words.
func (s Strategy) Sentences() []string {
	var sentences []string
	for _, c := range s {
		var among []string
		for _, t := range typeWords {
			if c.types&t.types == t.types {
				among, c.types = append(among, t.words), c.types&^t.covers
			}
		}
		bound := ""
		if c.most == 1 {
			bound = " that have at most 1 resolver"
		} else if c.most != unbounded {
			bound = fmt.Sprintf(" that have at most %d resolvers", c.most)
		}
		sentences = append(sentences, fmt.Sprintf("Of the %s%s, %s.", strings.Join(among, " and the "), bound, orderWords[c.order]))
	}
	return sentences
}
