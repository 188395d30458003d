package solver

import (
	"testing"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/search"
	"regpocl/internal/testkit/example"
)

// BenchmarkWork shows how well each row's work tracks time. A unit is meant to take about a nanosecond,
// and a row that reports twice the ns/work of another gets twice the time for the same share.
func BenchmarkWork(b *testing.B) {
	for _, task := range []struct{ domain, problem string }{
		{"courier", "large/p01"}, {"greenhouse", "large/p01"}, {"reef", "large/p01"}, {"shunting", "large/p01"},
		{"snowplough", "large/p01"}, {"waiter", "large/p01"}, {"clinic", "problem"}, {"orchard", "problem"},
	} {
		b.Run(task.domain, func(b *testing.B) {
			for _, a := range everyAttempt(b, task.domain, task.problem) {
				b.Run(a.row.name, func(b *testing.B) { benchmarkWork(b, a) })
			}
		})
	}
}

// everyAttempt has an attempt for each row that applies to a task, even if the portfolio would skip it.
func everyAttempt(b *testing.B, domain, problem string) []*attempt {
	source := example.Load(b, domain, problem)
	lifted, err := newRun(source, Options{Mode: Auto}, NewMonitor())
	if err != nil {
		b.Fatal(err)
	}
	for i := range lifted.selection.rows {
		row := &lifted.selection.rows[i]
		row.skips = nil
		if row.findsFirstPlans() {
			row.first = shares{1, 1}
			row.better = shares{}
		}
	}
	prepared, err := Prepare(b.Context(), source, grounder.Options{}, false)
	if err != nil {
		b.Fatal(err)
	}
	plans, err := solve(b, source, Options{Mode: Auto})
	if err != nil {
		b.Fatal(err)
	}
	r := lifted.on(prepared)
	attempts := append(r.lineUp(b.Context(), nil), r.lineUp(b.Context(), &plans[0])...)
	return append(attempts, lifted.lineUp(b.Context(), nil)...)
}

func benchmarkWork(b *testing.B, a *attempt) {
	const budget = 100 * millisecond
	a.start() // the views that the searches share are built once, and are nobody's work
	var total search.Work
	for b.Loop() {
		s := a.start()
		status := search.Running
		for status == search.Running && s.Counters().Work < budget {
			status = s.Step()
		}
		total += s.Counters().Work
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(total), "ns/work")
	b.ReportMetric(float64(total)/float64(b.N), "work/op")
}
