// Package regress fits functions to numbers: the five learners of Shekhar and
// Khemani's paper, and correlation-based feature selection. It knows nothing of
// planning, and promises nothing about inputs unlike those it was fitted on.
//
// Every learner needs at least one sample, and gives the same function for the
// same samples and options. If its context ends it returns early with a poor
// function, which the caller should drop.
package regress

import (
	"errors"
	"math/rand/v2"
)

// Sample is an input and the value wanted for it.
type Sample struct {
	X []float64
	Y float64
}

// Options are common to the learners.
type Options struct {
	NonNegative bool // no weight of a feature may be below zero
	Seed        uint64
}

func (o Options) random() *rand.Rand { return rand.New(rand.NewPCG(o.Seed, 0)) }

// Function is what a learner returns; exactly one field is set. It is no
// interface because a call through one would move x to the heap.
type Function struct {
	Linear  *Linear  `json:"linear,omitempty"`
	Tree    *Tree    `json:"tree,omitempty"`
	Rules   Rules    `json:"rules,omitempty"`
	Network *Network `json:"network,omitempty"`
}

// At returns the function's value at x. It does not allocate.
func (f *Function) At(x []float64) float64 {
	switch {
	case f.Linear != nil:
		return f.Linear.At(x)
	case f.Tree != nil:
		return f.Tree.at(x)
	case f.Network != nil:
		return f.Network.at(x)
	default:
		return f.Rules.at(x)
	}
}

// form is what the fields of a Function have in common.
type form interface {
	check(features int) error
	Format(names []string) string
}

func (f *Function) forms() (forms []form) {
	if f.Linear != nil {
		forms = append(forms, f.Linear)
	}
	if f.Tree != nil {
		forms = append(forms, f.Tree)
	}
	if f.Rules != nil {
		forms = append(forms, f.Rules)
	}
	if f.Network != nil {
		forms = append(forms, f.Network)
	}
	return forms
}

// Check reports why a function read from a file cannot be used on so many features.
func (f *Function) Check(features int) error {
	forms := f.forms()
	if len(forms) != 1 {
		return errors.New("need exactly one of linear, tree, rules and network")
	}
	return forms[0].check(features)
}

// Format spells the function for a person, as lines without a last newline.
func (f *Function) Format(names []string) string { return f.forms()[0].Format(names) }
