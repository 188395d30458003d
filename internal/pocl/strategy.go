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

// In the order of flawOrders. Those from newStepFirst on are for open conditions only.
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

var flawOrders = []string{"LIFO", "FIFO", "R", "LR", "MR", "New", "Reuse", "MC_add", "LC_add", "MW_add", "LW_add"}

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
		if strategy = append(strategy, c); c.most == unbounded {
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
		var err error
		if c.most, err = strconv.Atoi(bound); err != nil {
			return c, fmt.Errorf("the bound %s is too large", bound)
		}
	}
	i := slices.IndexFunc(flawOrders, func(order string) bool { return strings.EqualFold(order, name) })
	if i < 0 {
		return c, suggest.Unknown("order", name, flawOrders)
	}
	if c.order = flawOrder(i); c.order >= newStepFirst && c.types&threatTypes != 0 {
		return c, fmt.Errorf("%s orders open conditions, not threats", name)
	}
	return c, nil
}
