package pocl

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"regpocl/internal/ground"
)

// Shuffled returns a random linearisation.
func (p *Plan) Shuffled(random *rand.Rand) []ground.ActionID {
	var left []StepID
	for s := Goal + 1; int(s) < len(p.steps); s++ {
		left = append(left, s)
	}
	var actions []ground.ActionID
	for len(left) > 0 {
		i := random.IntN(len(left))
		if !slices.ContainsFunc(left, func(other StepID) bool { return other != left[i] && !p.order.mayPrecede(left[i], other) }) {
			actions = append(actions, p.steps[left[i]].action)
			left = slices.Delete(left, i, i+1)
		}
	}
	return actions
}

// Contents spells all that a refinement can change.
func (p *Plan) Contents() string {
	text := fmt.Sprint(p.links.all, p.Open(), p.links.threats, p.effort)
	for i, s := range p.steps {
		text += fmt.Sprint(s.action, s.extra, p.order.from(StepID(i)), p.order.upTo(StepID(i)))
	}
	return text
}

// Path leads from the root to the current plan.
func (s *Search) Path() Path { return s.PathTo(s.path[len(s.path)-1]) }
