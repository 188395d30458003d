package pddl

import (
	"slices"
	"strings"
)

// feature names a part of PDDL that the planner refuses.
type feature string

const (
	objectFluents     feature = "object fluents (functions whose value is an object)"
	continuousEffects feature = "continuous effects, which change a function by #t"
	lateDurations     feature = "bounds at end on a duration that read a function that actions change"
	timedValues       feature = "timed initial values of functions"
	oldUpdates        feature = "the PDDL 1.2 effect change; write assign, increase or decrease instead"
	processes         feature = "processes and events (PDDL+)"
	preferences       feature = "preferences (soft goals)"
	constraints       feature = "state trajectory constraints"
	uncertainty       feature = "probabilistic, non-deterministic or partially observable planning"
	hierarchies       feature = "hierarchical tasks and methods"
	multipleAgents    feature = "multi-agent planning"
	initialFormulas   feature = "formulas in :init; list the atoms that are true"
	oldAxioms         feature = "PDDL 1.2 axioms; write (:derived ...) instead"
	oldSections       feature = "the PDDL 1.2 sections :extends, :timeless, :situation and :domain-variables"
)

// featureOfKeyword returns the feature that a section or a part of an action belongs to, if it is refused.
func featureOfKeyword(keyword string) (feature, bool) {
	switch keyword {
	case ":process", ":event":
		return processes, true
	case ":constraints", ":safety":
		return constraints, true
	case ":observe", ":sensor", ":goal-reward", ":horizon":
		return uncertainty, true
	case ":task", ":tasks", ":method", ":htn", ":expansion", ":only-in-expansions", ":maintain":
		return hierarchies, true
	case ":agent", ":private":
		return multipleAgents, true
	case ":utility", ":bound":
		return preferences, true
	case ":axiom":
		return oldAxioms, true
	case ":extends", ":timeless", ":situation", ":domain-variables":
		return oldSections, true
	}
	return "", false
}

// featureOfOperator returns the feature that a list in a condition, an effect
// or :init belongs to, if it is refused. Some operators are also likely names
// for a predicate, so the arguments must look right too.
func featureOfOperator(e expr) (feature, bool) {
	switch e.head() {
	case "change":
		return oldUpdates, e.isNested()
	case "preference":
		return preferences, e.isNested()
	case "always", "sometime", "within", "at-most-once", "sometime-after", "sometime-before",
		"always-within", "hold-during", "hold-after":
		return constraints, e.isNested()
	case "oneof", "probabilistic", "unknown":
		return uncertainty, e.isNested()
	}
	return "", false
}

const knownRequirements = `:strips :typing :negative-preconditions :disjunctive-preconditions
	:equality :existential-preconditions :universal-preconditions :quantified-preconditions
	:conditional-effects :adl :derived-predicates :action-costs
	:fluents :numeric-fluents :object-fluents :durative-actions :duration-inequalities
	:continuous-effects :timed-initial-literals :preferences :constraints :time :goal-utilities
	:domain-axioms :subgoal-through-axioms :safety-constraints :expression-evaluation :ucpop
	:action-expansions :foreach-expansions :dag-expansions :hierarchy :method-preconditions
	:non-deterministic :probabilistic-effects :rewards :multi-agent`

// requirements only looks for slips: what counts is what a file uses, not what it declares.
func (c *checker) requirements(items []expr) {
	known := strings.Fields(knownRequirements)
	for _, item := range items {
		if item.isList() {
			c.expected("a requirement such as :strips", item)
		} else if !slices.Contains(known, item.name()) {
			c.warnUnknown("ignoring the unknown requirement %s%s", item, func() []string { return known })
		}
	}
}
