package draw

import (
	"strings"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/plan"
)

// withFluents gives a plan four traces, of which the last has a name and changes least.
func withFluents(p *plan.Plan, name string) *plan.Plan {
	sample := func(time, value int64, step plan.StepID) plan.Sample {
		return plan.Sample{Time: decimal.Int(time), Value: decimal.Int(value), Step: step}
	}
	for _, fluent := range []string{"(gas)", "(heat)", "(oil)"} {
		p.Traces = append(p.Traces, plan.Trace{Fluent: fluent, Samples: []plan.Sample{sample(0, 8, plan.Start), sample(1, 2, 0)}})
	}
	p.Traces = append(p.Traces, plan.Trace{Fluent: name, Samples: []plan.Sample{sample(1, 5, 0)}})
	return p
}

func TestPagePlotsFluents(t *testing.T) {
	for _, p := range []*plan.Plan{omelette(), doorway("carry")} {
		if strings.Contains(drawn(t, pageOf, p), "fluents") {
			t.Error("a plan without numbers has plots")
		}
		page := drawn(t, pageOf, withFluents(p, "(<b>salt)"))
		wantAll(t, page, `d="M64 10H`, `V82H388"`, "2 at time 1, after "+p.Steps[0].Call(), `<figure hidden><figcaption><code>(&lt;b&gt;salt)`, "<code>(gas)</code> to 2")
		if strings.Contains(page, "NaN") || strings.Count(page, " checked>") != firstChosen {
			t.Errorf("the plots are wrong:\n%s", page)
		}
	}
}
