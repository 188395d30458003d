// Package heuristics measures partial plans. Each measure is a feature: a
// heuristic in its own right, and an input to the learned ones.
package heuristics

import (
	"regpocl/internal/base/suggest"
	"regpocl/internal/ground"
	"regpocl/internal/pocl"
)

type feature struct {
	name, about string
	value       func(*Evaluator) float32
}

// The first six are the paper's. Names are stored in datasets and models, so
// a feature's meaning must not change.
var features = []feature{
	{"g", "steps so far", func(e *Evaluator) float32 { return float32(e.plan.Steps()) }},
	{"oc", "open conditions", func(e *Evaluator) float32 { return float32(len(e.plan.Open())) }},
	{"add", "additive cost of the open conditions", addCost},
	{"add_w", "additive work of the open conditions", addWork},
	{"addr", "add, with reuse of steps", reuseCost},
	{"addr_w", "add_w, with reuse of steps", reuseWork},
	{"usable", "cost of the conditions without usable support", usableCost},
	{"usable_w", "work of the conditions without usable support", usableWork},
	{"relax", "one relaxed plan for the conditions without usable support", relaxedPlan},
	{"ff", "relax, without counting on what steps add", fullPlan},
}

const paperFeatures = 6

// Names lists all features.
func Names() []string {
	names := make([]string, len(features))
	for i, f := range features {
		names[i] = f.name
	}
	return names
}

// PaperNames lists the six features of Shekhar and Khemani.
func PaperNames() []string { return Names()[:paperFeatures] }

// About describes a feature in a few words.
func About(name string) string {
	f, _ := lookup(name)
	return f.about
}

func lookup(name string) (feature, error) {
	for _, f := range features {
		if f.name == name {
			return f, nil
		}
	}
	return feature{}, suggest.Unknown("heuristic", name, Names())
}

// Evaluator computes some features, and the work that they share only once.
// Each search needs its own.
type Evaluator struct {
	chosen []feature
	values []float64

	plan        *pocl.Plan
	unsupported []ground.Fact
	isListed    bool // unsupported is that of plan
	relaxed     relaxedPlanner
}

// NewEvaluator returns an evaluator for the named features.
func NewEvaluator(names ...string) (*Evaluator, error) {
	e := &Evaluator{values: make([]float64, len(names))}
	for _, name := range names {
		f, err := lookup(name)
		if err != nil {
			return nil, err
		}
		e.chosen = append(e.chosen, f)
	}
	return e, nil
}

// Values returns the plan's features in a slice that the next call reuses. One
// that is infinite proves the plan a dead end.
func (e *Evaluator) Values(p *pocl.Plan) []float64 {
	e.plan, e.isListed = p, false
	for i := range e.chosen {
		e.values[i] = float64(e.chosen[i].value(e))
	}
	return e.values
}

// Estimate makes the first feature a pocl.Heuristic.
func (e *Evaluator) Estimate(p *pocl.Plan) float64 { return e.Values(p)[0] }

// Unsupported lists the facts of the open conditions that no step can support, in the plan
// last given to Values. Each needs a new step, even if its fact is initial.
func (e *Evaluator) Unsupported() []ground.Fact {
	if !e.isListed {
		e.unsupported, e.isListed = e.unsupported[:0], true
		for _, c := range e.plan.Open() {
			if !e.plan.Usable(c) {
				e.unsupported = append(e.unsupported, c.Fact)
			}
		}
	}
	return e.unsupported
}
