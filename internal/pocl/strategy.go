// This file reads flaw selection strategies in VHPOP's notation, and puts them in words.

package pocl

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"regpocl/internal/base/suggest"
)

// Strategy selects the flaw to resolve: the first criterion that some flaw meets decides.
type Strategy []criterion

// criterion is `{types}[max refinements]order` in VHPOP's notation.
type criterion struct {
	types flawTypes
	most  int // refinements
	order flawOrder
}

type flawTypes uint8

// In the order of flawLetters.
const (
	anyOpen flawTypes = 1 << iota
	localOpen
	unsafeOpen
	staticOpen
	plainThreat
	conditionalThreat

	openTypes   = anyOpen | localOpen | unsafeOpen | staticOpen
	threatTypes = plainThreat | conditionalThreat
	flawLetters = "olutns"
	unbounded   = math.MaxInt
)

type flawOrder uint8

// The orders from newStepFirst on are for open conditions only.
const (
	newestFirst flawOrder = iota
	oldestFirst
	atRandom
	leastRefinements
	mostRefinements
	newStepFirst
	reuseFirst
	mostCost
	leastCost
	mostWork
	leastWork
)

// flawOrders has, for each order, its name, its meaning, and whether it prefers a low key (1) or a high one (-1).
var flawOrders = [...]struct {
	name, words string
	sign        float32
}{
	newestFirst:      {"LIFO", "the newest", 1},
	oldestFirst:      {"FIFO", "the oldest", 1},
	atRandom:         {"R", "one at random", 1},
	leastRefinements: {"LR", "the one with the fewest resolvers", 1},
	mostRefinements:  {"MR", "the one with the most resolvers", -1},
	newStepFirst:     {"New", "one that needs a new step, if any", 1},
	reuseFirst:       {"Reuse", "one that a step of the plan can support, if any", -1},
	mostCost:         {"MC_add", "the one that looks to cost most", -1},
	leastCost:        {"LC_add", "the one that looks to cost least", 1},
	mostWork:         {"MW_add", "the one that looks to take most work", -1},
	leastWork:        {"LW_add", "the one that looks to take least work", 1},
}

var namedStrategies = []struct{ name, criteria string }{
	{"MW-Loc", "{n,s}LR/{l}MW_add"},
	{"MC-Loc", "{n,s}LR/{l}MC_add"},
	{"MW", "{n,s}LR/{o}MW_add"},
	{"MC", "{n,s}LR/{o}MC_add"},
	{"MW-Loc-Conf", "{n,s}LR/{u}MW_add/{l}MW_add"},
	{"MC-Loc-Conf", "{n,s}LR/{u}MC_add/{l}MC_add"},
	{"LCFR", "{n,s,o}LR"},
	{"LCFR-Loc", "{n,s,l}LR"},
	{"LCFR-Loc-Conf", "{n,s,u}LR/{l}LR"},
	{"UCPOP", "{n,s}LIFO/{o}LIFO"},
	{"ZLIFO", "{n}LIFO/{o}0LIFO/{o}1New/{o}LIFO/{s}LIFO"},
	{"DUnf-LC", "{n,s}0LIFO/{n,s}1LIFO/{o}LR/{n,s}LIFO"},
}

// StrategyNames lists the strategies that have a name.
func StrategyNames() []string {
	var names []string
	for _, s := range namedStrategies {
		names = append(names, s.name)
	}
	return names
}

// ParseStrategy reads a strategy's name, or its criteria.
func ParseStrategy(text string) (Strategy, error) {
	for _, s := range namedStrategies {
		if strings.EqualFold(text, s.name) {
			text = s.criteria
		}
	}
	if !strings.Contains(text, "{") {
		return nil, suggest.Unknown("flaw strategy", text, StrategyNames())
	}
	var strategy Strategy
	var covered flawTypes
	for part := range strings.SplitSeq(strings.ReplaceAll(text, " ", ""), "/") {
		c, err := parseCriterion(part)
		if err != nil {
			return nil, fmt.Errorf("flaw criterion %q: %w", part, err)
		}
		strategy = append(strategy, c)
		if c.most == unbounded {
			covered |= c.types
		}
	}
	switch {
	case covered&(anyOpen|localOpen) == 0:
		return nil, fmt.Errorf("flaw strategy %q could leave an open condition unselected: add a criterion for o or l without a bound", text)
	case covered&threatTypes != threatTypes:
		return nil, fmt.Errorf("flaw strategy %q could leave a threat unselected: add criteria for n and s without a bound", text)
	}
	return strategy, nil
}

func parseCriterion(text string) (criterion, error) {
	letters, rest, closed := strings.Cut(text, "}")
	letters, opened := strings.CutPrefix(letters, "{")
	if !opened || !closed {
		return criterion{}, errors.New("want {types}[max refinements]order, such as {n,s}1LIFO")
	}
	c := criterion{most: unbounded}
	for letter := range strings.SplitSeq(letters, ",") {
		i := strings.Index(flawLetters, letter)
		if len(letter) != 1 || i < 0 {
			return c, suggest.Unknown("flaw type", letter, strings.Split(flawLetters, ""))
		}
		c.types |= 1 << i
	}
	name := strings.TrimLeft(rest, "0123456789")
	if bound := strings.TrimSuffix(rest, name); bound != "" {
		most, err := strconv.Atoi(bound)
		if err != nil {
			return c, fmt.Errorf("the bound %s is too large", bound)
		}
		c.most = most
	}
	var names []string
	for _, order := range flawOrders {
		names = append(names, order.name)
	}
	i := slices.IndexFunc(names, func(order string) bool { return strings.EqualFold(order, name) })
	if i < 0 {
		return c, suggest.Unknown("order", name, names)
	}
	c.order = flawOrder(i)
	if c.order >= newStepFirst && c.types&threatTypes != 0 {
		return c, fmt.Errorf("%s orders open conditions, not threats", name)
	}
	return c, nil
}

// typeWords names sets of flaw types. The wider sets come first, and stand for those within them.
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
				among = append(among, t.words)
				c.types &^= t.covers
			}
		}
		bound := ""
		if c.most == 1 {
			bound = " that have at most 1 resolver"
		} else if c.most != unbounded {
			bound = fmt.Sprintf(" that have at most %d resolvers", c.most)
		}
		sentences = append(sentences, fmt.Sprintf("Of the %s%s, %s.", strings.Join(among, " and the "), bound, flawOrders[c.order].words))
	}
	return sentences
}
