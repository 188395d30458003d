package regress

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
)

// Tree is a model tree: a leaf with a linear function, or a test and two subtrees.
type Tree struct {
	Leaf *Linear `json:"leaf,omitempty"`
	If   *Test   `json:"if,omitempty"`
	Then *Tree   `json:"then,omitempty"`
	Else *Tree   `json:"else,omitempty"`
}

// Test holds when a feature is at most the threshold or, with Above, when it is not.
type Test struct {
	Feature   int     `json:"feature"`
	Threshold float64 `json:"threshold"`
	Above     bool    `json:"above,omitempty"`
}

func (t Test) holds(x []float64) bool { return (x[t.Feature] > t.Threshold) == t.Above }

func (t Test) negated() Test { return Test{t.Feature, t.Threshold, !t.Above} }

func (t Test) format(names []string) string {
	relation := "<="
	if t.Above {
		relation = ">"
	}
	return fmt.Sprintf("%s %s %.6g", names[t.Feature], relation, t.Threshold)
}

func (t Test) check(features int) error {
	if t.Feature < 0 || t.Feature >= features {
		return fmt.Errorf("a test on feature %d, but the features are 0 to %d", t.Feature, features-1)
	}
	return nil
}

func (t *Tree) at(x []float64) float64 {
	for t.Leaf == nil {
		if t.If.holds(x) {
			t = t.Then
		} else {
			t = t.Else
		}
	}
	return t.Leaf.At(x)
}

// Format spells the tree as an outline.
func (t *Tree) Format(names []string) string {
	if t.Leaf != nil {
		return t.Leaf.Format(names)
	}
	branch := func(test Test, subtree *Tree) string {
		if subtree.Leaf != nil {
			return "if " + test.format(names) + ": " + subtree.Format(names)
		}
		return "if " + test.format(names) + strings.ReplaceAll("\n"+subtree.Format(names), "\n", "\n|  ")
	}
	return branch(*t.If, t.Then) + "\n" + branch(t.If.negated(), t.Else)
}

func (t *Tree) check(features int) error {
	if t.Leaf != nil && t.If == nil && t.Then == nil && t.Else == nil {
		return t.Leaf.check(features)
	}
	if t.Leaf != nil || t.If == nil || t.Then == nil || t.Else == nil {
		return errors.New("a node of the tree needs either leaf, or all of if, then and else")
	}
	return cmp.Or(t.If.check(features), t.Then.check(features), t.Else.check(features))
}
