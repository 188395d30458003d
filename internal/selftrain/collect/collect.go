// Package collect makes training data by the paper's Algorithm 1.
//
// Each problem has a pool of seed plans, at first only the null plan. A seed is
// drawn at random and solved with a base heuristic. If that works, the seed's
// features and the number of steps that were added make a row, and plans generated
// on the way join the pool.
package collect

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/heuristics"
	"regpocl/internal/learn/dataset"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/solver"
)

// Options hold for each problem by itself, so its rows do not depend on the others.
type Options struct {
	Base      solver.PlanSpaceConfig // its Seed also drives the draws
	Features  []string
	Rows      int
	NodeLimit int64 // for all of the problem's searches together
}

// The defaults of gen-data. The node limit is the paper's.
const (
	DefaultHeuristic = "usable_w"
	DefaultRows      = 50
	DefaultNodeLimit = 500_000
)

// The reasons that a problem gives no rows.
var (
	ErrUnsolvable = errors.New("it has no plan")
	ErrTooHard    = errors.New("the base heuristic did not solve it within the node limit")
)

// Most seeds are dead ends, and a search from one may never end. It is cut off once it has
// taken seedBudgetFactor times the nodes of the search from the null plan, but not before minSeedBudget.
const (
	seedBudgetFactor = 4
	minSeedBudget    = 500
)

// seedsPerSearch keeps one long search from flooding the pool.
const seedsPerSearch = 64

type collector struct {
	search   *pocl.Search
	features *heuristics.Evaluator
	random   *rand.Rand
	pool     []pocl.Path
	pooled   map[uint64]bool
}

// Rows passes each row of one problem to emit. The name labels the rows and
// picks the random stream. If ctx ends, the error is its cause.
func Rows(ctx context.Context, graph *relaxed.Graph, name string, options Options, emit func(dataset.Row)) error {
	config, features, err := options.prepare()
	if err != nil {
		return err
	}
	c := collector{
		search: pocl.NewSearch(graph, config), features: features, random: options.random(name),
		pool: []pocl.Path{nil}, pooled: map[uint64]bool{},
	}
	budget := options.NodeLimit
	for rows := 0; rows < options.Rows && len(c.pool) > 0 && spent(c.search) < options.NodeLimit; {
		row, status := c.solveFrom(ctx, c.draw(), min(spent(c.search)+budget, options.NodeLimit))
		switch {
		case status == search.Solved:
			row.Problem, row.Domain = name, graph.Task.Source.Domain
			emit(row)
			rows++
			if rows == 1 {
				budget = max(minSeedBudget, seedBudgetFactor*spent(c.search))
			}
		case ctx.Err() != nil:
			return context.Cause(ctx)
		case rows == 0 && status == search.Unsolvable:
			return ErrUnsolvable
		case rows == 0:
			return ErrTooHard
		}
	}
	return nil
}

func (o Options) prepare() (pocl.Config, *heuristics.Evaluator, error) {
	config, err := o.Base.Config()
	if err != nil {
		return config, nil, err
	}
	features, err := heuristics.NewEvaluator(o.Features...)
	return config, features, err
}

// random returns the random stream of the problem with that name.
func (o Options) random(name string) *rand.Rand {
	hash := fnv.New64a()
	fmt.Fprint(hash, name)
	return rand.New(rand.NewPCG(o.Base.Seed, hash.Sum64()))
}

// run steps a search until it ends, or has spent the limit.
func run(ctx context.Context, engine search.Engine, nodeLimit int64) search.Status {
	status := search.Running
	for status == search.Running && spent(engine) < nodeLimit && ctx.Err() == nil {
		status = engine.Step()
	}
	return status
}

// spent counts the nodes generated, or more if they were expensive: from a dead end
// a plan can grow without bound, and the cost of each node with it.
func spent(engine search.Engine) int64 {
	counters := engine.Counters()
	return max(counters.Generated, Nodes(counters.Work))
}

// Nodes is the node limit that allows so much work.
func Nodes(allowed search.Work) int64 { return int64(allowed / work.ExpensivePlanNode) }

// draw takes a seed out of the pool at random.
func (c *collector) draw() pocl.Path {
	i := c.random.IntN(len(c.pool))
	last := len(c.pool) - 1
	seed := c.pool[i]
	c.pool[i] = c.pool[last]
	c.pool = c.pool[:last]
	return seed
}

func (c *collector) solveFrom(ctx context.Context, seed pocl.Path, nodeLimit int64) (dataset.Row, search.Status) {
	plan := c.search.StartFrom(seed)
	row := dataset.Row{X: slices.Clone(c.features.Values(plan))}
	before := plan.Effort()
	status := run(ctx, c.search, nodeLimit)
	if status == search.Solved {
		row.Target = plan.Effort() - before
		c.addSeeds(seed)
	}
	return row, status
}

// addSeeds pools some of the plans that the latest search generated, none twice.
func (c *collector) addSeeds(seed pocl.Path) {
	nodes := c.random.Perm(c.search.Nodes())
	for _, id := range nodes[:min(len(nodes), seedsPerSearch)] {
		path := slices.Concat(seed, c.search.PathTo(search.NodeID(id)))
		if key := path.Hash(); len(path) > len(seed) && !c.pooled[key] {
			c.pooled[key] = true
			c.pool = append(c.pool, path)
		}
	}
}
