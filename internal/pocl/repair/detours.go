package repair

// Most operators that might be inserted somewhere are ruled out by the connectors that they would need.

// mayPay prices the detours that an operator would cause, which is far quicker than trying it, and rules out most.
func (in *inserter) mayPay(parent *label, o *operator) bool {
	a := &in.actions[o.action]
	var price, time float64
	for _, need := range o.needs {
		if in.variables[need.variable].hasConnectors() {
			p, t := in.detour(in.targetOf(need), valueIn(a.sets, need.variable), need.value)
			price, time = price+p, time+t
		}
	}
	if o.free != noVariable && !in.targets[o.variants].shifts {
		p, t := in.detour(o.variants, valueIn(a.sets, o.free), anyValue)
		price, time = price+p, time+t
	}
	added := price - in.timePrice*time
	if parent.cost+added > in.ceiling {
		in.tooCostly = true
		return false
	}
	return parent.score+added+in.timePrice*in.weightOfBusy*time < in.best.score
}

// detour is what it adds to take a variable by way of a target, where a step needs one value and may set another.
func (in *inserter) detour(id targetID, set, needed value) (price, time float64) {
	t := in.targets[id]
	now := in.value(t.variable)
	there := in.route(t, now)
	next := in.ahead(t.variable).target
	if next == noTarget {
		return there.price, there.time
	}
	if set == anyValue {
		set = needed
	}
	onward, direct := in.route(in.targets[next], set), in.route(in.targets[next], now)
	if !onward.found || !direct.found {
		return there.price - direct.price, there.time - direct.time
	}
	return there.price + onward.price - direct.price, there.time + onward.time - direct.time
}
