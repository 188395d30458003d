package solver

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/base/decimal"
)

func TestProofsAndTiesAreExact(t *testing.T) {
	const proved = "no plan exists"
	finish := func(condition string) string { return action("finish", condition, "(g)") }
	once := func(effect string) string { return action("once", "(not (a))", "(a) "+effect) }
	climb := func(limit, step string) string { return action("up", "(< (x) "+limit+")", "(increase (x) "+step+")") }
	const swing = "(:action on :precondition (not (b)) :effect (b)) (:action off :precondition (b) :effect (not (b)))"
	for name, c := range map[string]struct{ actions, init, goal, want string }{
		"a static tie":            {finish("(= (+ (x) (y)) (z))"), "(= (x) 33000000.7) (= (y) 0.2) (= (z) 33000000.9)", "(g)", "steps: 1"},
		"a static tie is no more": {finish("(> (+ (x) (y)) (z))"), "(= (x) 33000000.7) (= (y) 0.2) (= (z) 33000000.9)", "(g)", proved},
		"a static near miss":      {finish("(>= (x) (y))"), "(= (x) 0.1) (= (y) 0.10000000000000000000001)", "(g)", proved},
		"many large sums":         {climb("50000009", "0.1"), "(= (x) 50000000.3)", "(= (x) 50000008.9)", "steps: 86"},
		"between large sums":      {climb("50000009", "0.1"), "(= (x) 50000000.3)", "(= (x) 50000008.95)", proved},
		"sevenths":                {climb("3", "(/ 1 7)"), "(= (x) 0)", "(= (x) 2)", "steps: 14"},
		"between sevenths":        {climb("3", "(/ 1 7)"), "(= (x) 0)", "(= (x) 0.5)", proved},
		"weights":                 {climb("9", "2"), "(= (x) 0)", "(= (* 1.7 (x)) 5.1)", proved},
		"large whole numbers":     {once("(increase (x) 1)"), "(= (x) 1000000000000000)", "(> (x) 1000000000000000)", "steps: 1"},
		"a step that a float loses": {
			once("(increase (x) 1)"), "(= (x) 100000000000000000000)", "(> (x) 100000000000000000000)", "gave up",
		},
		"a gain that a float loses": {
			once("(increase (x) 1.00000000000000000001) (decrease (y) 1)"), "(= (x) 0) (= (y) 0)", "(> (+ (x) (y)) 0)", "gave up",
		},
		"comparisons that a float confuses": {
			once("(increase (x) 1)") + action("never", "(>= (x) 0.10000000000000000000001)", "(b)") + finish("(>= (x) 0.1) (not (a))"),
			"(= (x) 0.1)", "(g) (= (x) 0.1)", "steps: 1",
		},
		"assigned twice":           {finish("(a)") + once("(assign (x) 0) (assign (x) 0)"), "(= (x) 0)", "(g)", "twice"},
		"assigned and raised":      {finish("(a)") + once("(increase (x) 1) (increase (x) 1) (assign (x) 0)"), "(= (x) 0)", "(g)", "twice"},
		"scaled twice, never read": {finish("(a)") + once("(scale-up (x) 2) (scale-up (x) 2)"), "(= (x) 1)", "(g)", "twice"},
		"raised twice":             {once("(increase (x) 1) (decrease (x) 3)"), "(= (x) 0)", "(= (x) -2)", "steps: 1"},
		"twice in some states":     {swing + once("(assign (x) 1) (when (b) (increase (x) 1))"), "(b) (= (x) 0)", "(a)", "steps: 2"},
		"twice in every state": {
			swing + once("(when (b) (assign (x) 1)) (when (not (b)) (assign (x) 2)) (increase (x) 1)"), "(= (x) 0)", "(a)", proved,
		},
	} {
		plans, err := solve(t, numeric(t, c.actions, c.init, c.goal, ""), Options{Mode: Forward, NodeLimit: 3000})
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint("steps: ", len(plans[0].Steps))
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

// tally is a task with three fluents, of which z is static, and three actions that can each be taken once.
type tally struct {
	init    amounts
	actions [3]tallyAction
	goal    []tallyTest
}

// amounts are the values of x, y and z.
type amounts [3]*big.Rat

var tallyFluents = [...]string{"(x)", "(y)", "(z)"}

// tallySum is constant + weights·amounts.
type tallySum struct {
	constant *big.Rat
	weights  amounts
}

type tallyTest struct {
	sum      tallySum
	relation string
	bound    *big.Rat
}

type tallyAction struct {
	needs  tallyTest
	op     string
	fluent int
	amount tallySum
}

func spellRat(r *big.Rat) string {
	const enough = 60
	if text := decimal.FromRat(r, enough); text.Rat().Cmp(r) == 0 {
		return text.String()
	}
	return fmt.Sprintf("(/ %v %v)", r.Num(), r.Denom())
}

func (s tallySum) String() string {
	text := spellRat(s.constant)
	for i, weight := range s.weights {
		if weight != nil {
			text = fmt.Sprintf("(+ %s (* %s %s))", text, spellRat(weight), tallyFluents[i])
		}
	}
	return text
}

func (s tallySum) in(state amounts) *big.Rat {
	sum := new(big.Rat).Set(s.constant)
	for i, weight := range s.weights {
		if weight != nil {
			sum.Add(sum, new(big.Rat).Mul(weight, state[i]))
		}
	}
	return sum
}

func (c tallyTest) String() string {
	return fmt.Sprintf("(%s %v %s)", c.relation, c.sum, spellRat(c.bound))
}

func (c tallyTest) holds(state amounts) bool {
	return strings.Contains(c.relation, [...]string{"<", "=", ">"}[1+c.sum.in(state).Cmp(c.bound)])
}

func (a tallyAction) after(state amounts) amounts {
	value := a.amount.in(state)
	switch a.op {
	case "increase":
		value.Add(state[a.fluent], value)
	case "decrease":
		value.Sub(state[a.fluent], value)
	}
	state[a.fluent] = value
	return state
}

// hasPlan tries every order of the actions that are not yet taken.
func (task *tally) hasPlan(state amounts, taken uint) bool {
	for i, a := range task.actions {
		if taken&(1<<i) == 0 && a.needs.holds(state) && task.hasPlan(a.after(state), taken|1<<i) {
			return true
		}
	}
	return !slices.ContainsFunc(task.goal, func(c tallyTest) bool { return !c.holds(state) })
}

// newTally draws numbers up to about 10^high with as many decimals as places. Each bound is
// the value that its sum has along one walk, so it is a tie. If nudged, some are then moved by a last digit.
func newTally(random *rand.Rand, high, places int, nudged bool) *tally {
	parse := func(text string) *big.Rat {
		r, _ := new(big.Rat).SetString(text)
		return r
	}
	digit := parse(fmt.Sprint("1e", -places))
	number := func() *big.Rat {
		large := parse(fmt.Sprint(random.IntN(10), "e", high-1))
		return large.Add(large, parse(fmt.Sprint(random.IntN(20), "e", -places)))
	}
	sum := func(weights ...string) tallySum {
		s := tallySum{constant: number()}
		for i := range s.weights {
			if random.IntN(2) == 0 {
				s.weights[i] = parse(weights[random.IntN(len(weights))])
			}
		}
		return s
	}
	test := func(state amounts) tallyTest {
		c := tallyTest{sum: sum("1", "-1", "3", "0.1", "-1.7", "1/3"), relation: []string{"=", "<=", ">="}[random.IntN(3)]}
		c.bound = c.sum.in(state)
		if nudged && random.IntN(2) == 0 {
			c.relation = []string{"=", "<=", ">=", "<", ">"}[random.IntN(5)]
			c.bound.Add(c.bound, new(big.Rat).Mul(digit, big.NewRat(random.Int64N(3)-1, 1)))
		}
		return c
	}
	task := &tally{init: amounts{number(), number(), number()}}
	state := task.init
	for _, i := range random.Perm(len(task.actions)) {
		a := tallyAction{needs: test(state), op: []string{"increase", "decrease", "assign"}[random.IntN(3)], fluent: random.IntN(2)}
		a.amount = tallySum{constant: number()}
		if random.IntN(3) == 0 {
			a.amount = sum("1", "-1", "2", "0.5")
		}
		task.actions[i], state = a, a.after(state)
	}
	task.goal = []tallyTest{test(state), test(state)}
	return task
}

func (task *tally) text() (actions, init, goal string) {
	for i, a := range task.actions {
		taken := fmt.Sprintf("(%c)", 'a'+i)
		actions += action(fmt.Sprint("step", i), fmt.Sprint("(not ", taken, ") ", a.needs), fmt.Sprintf("%s (%s %s %v)", taken, a.op, tallyFluents[a.fluent], a.amount))
	}
	for i, value := range task.init {
		init += fmt.Sprintf("(= %s %s)", tallyFluents[i], spellRat(value))
	}
	return actions, init, fmt.Sprint(task.goal[0], task.goal[1])
}

// Solve validates each plan in fractions, so a plan for a task that has none would be an error.
func TestAwkwardNumbersAgainstExactBruteForce(t *testing.T) {
	for _, size := range []struct {
		high, places int
		// decided says that a float has digits enough, so that each task must get a plan or a proof.
		decided bool
	}{
		{1, 0, true}, {2, 2, true}, {6, 1, true}, {8, 1, true}, {9, 0, true}, {-9, 11, true},
		{8, 6, false}, {16, 0, false}, {20, 1, false}, {1, 17, false}, {-20, 30, false}, {200, 0, false},
	} {
		proofs, missedTies := 0, 0
		for seed := range uint64(80) {
			nudged := seed%2 == 0
			task := newTally(rand.New(rand.NewPCG(seed, uint64(size.high))), size.high, size.places, nudged)
			actions, init, goal := task.text()
			mode := []Mode{Forward, Forward, Auto}[seed%3]
			_, err := solve(t, numeric(t, actions, init, goal, ""), Options{Mode: mode, NodeLimit: 200})
			_, proved := errors.AsType[*UnsolvableError](err)
			hasPlan, gaveUp := task.hasPlan(task.init, 0), errors.Is(err, ErrGaveUp)
			if proved {
				proofs++
			}
			if gaveUp && mode == Forward && !nudged {
				missedTies++
			}
			if proved && hasPlan || err == nil && !hasPlan || err != nil && !proved && !gaveUp || gaveUp && mode == Forward && size.decided {
				t.Errorf("%v, seed %d: got %v, and a plan exists: %v\n%s\n%s\n%s", size, seed, err, hasPlan, actions, init, goal)
			}
		}
		// Even where a float has too few digits, most of the tasks with nothing but ties get a plan.
		if proofs == 0 || missedTies > 4 {
			t.Errorf("%v: %d proofs, and %d tasks with only ties got no plan", size, proofs, missedTies)
		}
	}
}
