package explain

import (
	"fmt"
	"math"
	"strconv"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
)

// shortfall explains an unreachable goal by a numeric condition, or returns "". Package refute
// says more, so this is for the tasks that are too large for it.
func shortfall(task *pddl.Task, survey *grounder.Survey) string {
	if len(survey.Shortfalls) == 0 || !survey.Shortfalls[0].Needed {
		return ""
	}
	return spellShortfall(task, survey.Shortfalls[0])
}

func spellShortfall(task *pddl.Task, s grounder.Shortfall) string {
	who, remedy := "the goal", "nothing"
	if s.Call != nil {
		who = task.CallString(*s.Call)
	}
	if s.Blocked {
		remedy = "no action that can apply"
	}
	for _, v := range s.Variables {
		if math.IsNaN(v.Initial) {
			return fmt.Sprintf("%s has no value at first, %s needs %s, and %s gives it one that would do", task.FunctionString(v.Function, v.Args), who, s.Text, remedy)
		}
	}
	if len(s.Terms) != 1 || len(s.Products) > 0 || s.Terms[0].Weight == 0 {
		return fmt.Sprintf("%s needs %s, which is false at first, and %s brings it nearer", who, s.Text, remedy)
	}
	v, weight := s.Variables[0], s.Terms[0].Weight
	bound, verb := map[bool]string{true: "more than "}[s.Strict], "raises it"
	if weight < 0 {
		bound, verb = map[bool]string{true: "less than ", false: "at most "}[s.Strict], "lowers it"
	}
	number := func(x float64) string { return strconv.FormatFloat(x+0, 'g', 12, 64) }
	return fmt.Sprintf("%s starts at %s, %s needs %s%s, and %s %s", task.FunctionString(v.Function, v.Args), number(v.Initial), who, bound, number(-s.Constant/weight), remedy, verb) + map[bool]string{true: " that far"}[s.Assigned]
}
