package regress

import (
	"context"
	"errors"
	"slices"
	"strings"
)

// Rules is a decision list: the first rule whose tests all hold gives the value.
// The last has no tests.
type Rules []Rule

// Rule is a linear function for one region.
type Rule struct {
	If   []Test `json:"if,omitempty"`
	Then Linear `json:"then"`
}

// maxRules bounds the time to train, since every rule costs a whole tree.
const maxRules = 64

// M5Rules fits a decision list (Holmes, Hall and Frank, 1999). It builds a model
// tree, makes a rule of the leaf that covers the most samples, and starts again
// on the samples that are left.
func M5Rules(ctx context.Context, samples []Sample, options Options) Function {
	g := newGrower(samples, options)
	left := slices.Clone(samples)
	overall := FitLinear(samples, options.NonNegative)
	var rules Rules
	for {
		root := g.grow(ctx, left, 0)
		if len(rules) == maxRules-1 {
			root.low, root.high = nil, nil
		}
		if len(rules) > 0 {
			// A tree on a few leftovers would otherwise be nearly level.
			root.smooth(overall)
		}
		var rule Rule
		covered := 0
		root.eachLeaf(nil, func(leaf *node, path []Test) {
			if leaf.samples > covered {
				rule, covered = Rule{tightest(path), *leaf.line}, leaf.samples
			}
		})
		rules = append(rules, rule)
		if len(rule.If) == 0 {
			return Function{Rules: rules}
		}
		left = slices.DeleteFunc(left, func(s Sample) bool { return rule.covers(s.X) })
	}
}

// tightest drops the tests on a path that a later one implies.
func tightest(path []Test) (tests []Test) {
	for i, t := range path {
		if !slices.ContainsFunc(path[i+1:], func(u Test) bool { return u.Feature == t.Feature && u.Above == t.Above }) {
			tests = append(tests, t)
		}
	}
	return tests
}

func (r *Rule) covers(x []float64) bool {
	for _, test := range r.If {
		if !test.holds(x) {
			return false
		}
	}
	return true
}

func (r Rules) at(x []float64) float64 {
	i := 0
	for !r[i].covers(x) {
		i++
	}
	return r[i].Then.At(x)
}

// Format spells a rule a line.
func (r Rules) Format(names []string) string {
	lines := make([]string, len(r))
	for i, rule := range r {
		var tests []string
		for _, test := range rule.If {
			tests = append(tests, test.format(names))
		}
		lines[i] = rule.Then.Format(names)
		if len(tests) > 0 {
			lines[i] = "if " + strings.Join(tests, " and ") + ": " + lines[i]
		} else if i > 0 {
			lines[i] = "otherwise: " + lines[i]
		}
	}
	return strings.Join(lines, "\n")
}

func (r Rules) check(features int) error {
	if len(r) == 0 || len(r[len(r)-1].If) > 0 {
		return errors.New("the rules must end with one that has no tests")
	}
	for _, rule := range r {
		for _, test := range rule.If {
			if err := test.check(features); err != nil {
				return err
			}
		}
		if err := rule.Then.check(features); err != nil {
			return err
		}
	}
	return nil
}
