package semantics

import (
	"slices"

	"regpocl/internal/pddl"
)

// rule defines one derived fact.
type rule struct {
	body    Condition
	stratum int
	// uses and usedBy join the derived facts of one stratum.
	uses, usedBy []Fact
}

// Definition returns the condition that derives f, if f is derived.
func (in *Instance) Definition(f Fact) (body Condition, derived bool) {
	if r := in.rule(f); r != nil {
		return r.body, true
	}
	return Condition{}, false
}

func (in *Instance) rule(f Fact) *rule {
	if p := in.atomOf[f].predicate; p == testPredicate || !in.task.Predicates[p].Derived {
		return nil
	}
	return in.rules[f]
}

// defineDerived grounds the axioms backwards from the facts mentioned so far.
func (in *Instance) defineDerived() {
	for len(in.undefined) > 0 {
		f := in.undefined[0]
		in.undefined = in.undefined[1:]
		head := in.atomOf[f]
		var none conjunction
		for i := range in.task.Axioms {
			if axiom := &in.task.Axioms[i]; axiom.Predicate == head.predicate && in.fits(head.args, axiom) {
				none.add(in.condition(&axiom.Body, newBinding(axiom.Vars, head.args)).Not())
			}
		}
		r := in.rules[f]
		r.body = none.close().Not()
		in.recordUses(f, r, r.body)
	}
}

// fits reports whether args, where bound, have the types of the axiom's head.
func (in *Instance) fits(args []pddl.ObjectID, axiom *pddl.Axiom) bool {
	return slices.EqualFunc(args, axiom.Vars[:axiom.Arity], func(o pddl.ObjectID, v pddl.Var) bool {
		return o == unbound || in.hasType(o, v.Type)
	})
}

func (in *Instance) recordUses(head Fact, r *rule, c Condition) {
	for _, part := range c.Parts {
		in.recordUses(head, r, part)
	}
	if !c.IsFact {
		return
	}
	if used := in.rule(c.Fact); used != nil && used.stratum == r.stratum {
		r.uses = append(r.uses, c.Fact)
		used.usedBy = append(used.usedBy, head)
	}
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
		r := v.in.rules[next]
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
	for _, used := range v.in.rules[f].uses {
		list = v.unsettled(used, d, list)
	}
	return append(list, f)
}

// Founds reports whether a proof of head may rest on f without going in a
// circle. Both are derived facts that hold.
func (v *View) Founds(f, head Fact) bool {
	return v.in.rules[f].stratum < v.in.rules[head].stratum || v.derive(f, surely) < v.derive(head, surely)
}
