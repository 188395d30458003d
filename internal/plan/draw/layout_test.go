package draw

import (
	"math/rand/v2"
	"slices"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/plan"
)

func TestBoxesStandApartInsideThePictureAndInTimeOrder(t *testing.T) {
	for seed := range uint64(40) {
		p := randomPlan(seed, []int{1, 5, maxDetailed, 40, 300}[seed%5])
		pic := newPicture(newGraph(p), 0)
		shapes := append([]shape{pic.Start, pic.Goal}, pic.Steps...)
		for _, a := range pic.Arrows {
			if len(a.Label.Lines) > 0 {
				shapes = append(shapes, a.Label)
			}
		}
		for i, a := range shapes {
			if a.Left() < 0 || a.Top() < 0 || a.Right() > pic.Width || a.Bottom() > pic.Height {
				t.Fatalf("seed %d: %v is outside the picture", seed, a)
			}
			for _, b := range shapes[:i] {
				if a.Left() < b.Right() && b.Left() < a.Right() && a.Top() < b.Bottom() && b.Top() < a.Bottom() {
					t.Fatalf("seed %d: %v overlaps %v", seed, a, b)
				}
			}
		}
		for i := 1; i < len(p.Steps); i++ {
			if later, drop := p.Steps[i].Earliest > p.Steps[i-1].Earliest, pic.Steps[i].Y-pic.Steps[i-1].Y; drop < 0 || later != (drop > 0) {
				t.Fatalf("seed %d: step %d is in the wrong row", seed, i)
			}
		}
	}
}

func TestLanesPassBetweenSteps(t *testing.T) {
	for seed := range uint64(20) {
		l := newLayout(newGraph(randomPlan(seed, 5*int(seed+1))))
		l.untangle()
		l.placeAcross(0, 0)
		for _, layer := range l.layers {
			for i := 1; i < len(layer); i++ {
				if layer[i].Left() <= layer[i-1].Right() {
					t.Fatalf("seed %d: no gap between %v and %v", seed, layer[i-1].box, layer[i].box)
				}
			}
		}
	}
}

func TestShuffledChainsComeOutWithoutCrossings(t *testing.T) {
	const chains, length = 6, 10
	random := rand.New(rand.NewPCG(1, 0))
	p := &plan.Plan{Makespan: decimal.Int(length)}
	for time := range length {
		for _, parent := range random.Perm(chains) {
			if time > 0 {
				p.Orderings = append(p.Orderings, plan.Ordering{Before: plan.StepID((time-1)*chains + parent), After: plan.StepID(len(p.Steps))})
			}
			p.Steps = append(p.Steps, plan.Step{Action: "act", Earliest: time})
		}
	}
	l := newLayout(newGraph(p))
	before := l.crossings()
	l.untangle()
	if after := l.crossings(); before == 0 || after != 0 {
		t.Errorf("crossings went from %d to %d, want from some to none", before, after)
	}
}

func TestCrossingsAgreeWithCountingEveryPair(t *testing.T) {
	l := newLayout(newGraph(randomPlan(1, 100)))
	twice := 0 // pairCrossings looks both up and down
	for _, layer := range l.layers {
		for i, right := range layer {
			for _, left := range layer[:i] {
				twice += pairCrossings(left, right)
			}
		}
	}
	if got := l.crossings(); got == 0 || 2*got != twice {
		t.Errorf("crossings = %d, want %d", got, twice/2)
	}
}

func TestSpread(t *testing.T) {
	for _, c := range []struct {
		name  string
		seats []seat
		want  []float64
	}{
		{"room for all", []seat{{20, 10, 1}, {70, 10, 1}}, []float64{20, 70}},
		{"equals share", []seat{{50, 10, 1}, {50, 10, 1}}, []float64{45, 55}},
		{"the lighter yields more", []seat{{50, 10, 4}, {50, 10, 1}}, []float64{48, 58}},
		{"bounds", []seat{{-30, 10, 1}, {0, 10, 1}, {500, 10, 1}}, []float64{5, 15, 95}},
	} {
		if got := spread(c.seats, 0, 100); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func BenchmarkHTML(b *testing.B) {
	p := randomPlan(1, 5000)
	for b.Loop() {
		if _, err := pageOf(p); err != nil {
			b.Fatal(err)
		}
	}
}
