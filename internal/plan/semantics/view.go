package semantics

// View evaluates conditions. What it knows must not change while it is in use.
type View struct {
	in *Instance
	// knows reports whether a literal of a basic fact is known to hold.
	knows       func(Literal) bool
	partial     bool
	derivations [2]derivation
}

// mode says how a fact of unknown value counts.
type mode uint8

const (
	surely   mode = iota // against the condition
	possibly             // for it
)

// View looks at the state in which holds says which basic literals are true.
func (in *Instance) View(holds func(Literal) bool) *View {
	return &View{in: in, knows: holds}
}

// PartialView looks at all the states in which the known literals are true. It is for the validator alone.
func (in *Instance) PartialView(known func(Literal) bool) *View {
	return &View{in: in, knows: known, partial: true}
}

// Holds reports whether c is true. A partial view uses Kleene's three-valued
// logic: when it says yes, c is true in every state that it stands for.
func (v *View) Holds(c Condition) bool {
	v.in.Poll()
	return v.eval(c, surely)
}

func (v *View) eval(c Condition, m mode) bool {
	if c.Negated {
		// The opposite is sure where the condition is not even possible.
		if v.partial {
			m = possibly - m
		}
		return !v.eval(c.Not(), m)
	}
	switch {
	case !c.IsFact:
		for _, part := range c.Parts {
			if !v.eval(part, m) {
				return false
			}
		}
		return true
	case v.in.Axioms.rule(c.Fact) != nil:
		return v.derive(c.Fact, m) > 0
	case m == possibly:
		return !v.knows(c.Fact.Is(false))
	}
	return v.knows(c.Fact.Is(true))
}

// derivation is a least fixpoint, found only as far as it is asked for.
type derivation struct {
	// rank counts true facts from 1 in the order of their derivation. False ones have 0.
	rank    map[Fact]int
	derived int
}

// derive returns the rank of f, having settled all that f uses in its stratum.
// Lower strata are settled as the bodies ask for them.
func (v *View) derive(f Fact, m mode) int {
	d := &v.derivations[m]
	if rank, settled := d.rank[f]; settled {
		return rank
	}
	if d.rank == nil {
		d.rank = map[Fact]int{}
	}
	for queue := v.unsettled(f, d, nil); len(queue) > 0; queue = queue[1:] {
		next := queue[0]
		r := v.in.Axioms.rules[next]
		if d.rank[next] > 0 || !v.eval(r.body, m) {
			continue
		}
		d.derived++
		d.rank[next] = d.derived
		for _, user := range r.usedBy {
			if rank, asked := d.rank[user]; asked && rank == 0 {
				queue = append(queue, user)
			}
		}
	}
	return d.rank[f]
}

// unsettled marks f and what it uses as false for now, and lists them with users last.
func (v *View) unsettled(f Fact, d *derivation, list []Fact) []Fact {
	if _, seen := d.rank[f]; seen {
		return list
	}
	d.rank[f] = 0
	for _, used := range v.in.Axioms.rules[f].uses {
		list = v.unsettled(used, d, list)
	}
	return append(list, f)
}

// Founds reports whether a proof of head may rest on f without going in a
// circle. Both are derived facts that hold.
func (v *View) Founds(f, head Fact) bool {
	return v.in.Axioms.rules[f].stratum < v.in.Axioms.rules[head].stratum || v.derive(f, surely) < v.derive(head, surely)
}
