package main

import (
	"cmp"
	"errors"
	"time"

	"github.com/spf13/cobra"

	"regpocl"
	"regpocl/internal/base/decimal"
	"regpocl/internal/base/output"
)

func init() { commands = append(commands, newDeorderCommand) }

type deorderCommand struct {
	input      planInput
	output     planOutput
	limit      limitFlags
	stats      outputFlag
	separation decimal.Number
}

// deorderStats is the --stats file. Its fields mean what they do for solve.
type deorderStats struct {
	Steps     int            `json:"steps"`
	Cost      regpocl.Number `json:"cost"`
	Makespan  regpocl.Number `json:"makespan"`
	Flex      float64        `json:"flex"`
	Links     int            `json:"links"`
	Orderings int            `json:"orderings"`
	Seconds   float64        `json:"seconds"`
}

func newDeorderCommand() *cobra.Command {
	var c deorderCommand
	cmd := &cobra.Command{
		Use:   "deorder DOMAIN PROBLEM PLAN",
		Short: "Turn any planner's plan into a partial-order plan",
		Long: `Find the causal links of a valid plan, and keep only the orderings that they need.

Every step is kept. PLAN is anything that validate reads. The steps of a temporal
plan get the earliest times that those orderings and their durations allow.`,
		Example: `  regpocl deorder domain.pddl problem.pddl sas_plan --format timed
  regpocl deorder domain.pddl problem.pddl sas_plan --plan-file plan.html`,
		Args: planArguments,
		RunE: c.run,
	}
	c.input.register(cmd)
	separationFlag(cmd, &c.separation)
	c.output.register(cmd)
	c.limit.register(cmd)
	c.stats.register(cmd, "stats", "", "write the plan's measures to this `file`, as JSON")
	return cmd
}

func (c *deorderCommand) run(cmd *cobra.Command, args []string) error {
	began := time.Now()
	set := output.NewSet(args...)
	if err := cmp.Or(claim(set, &c.stats), c.output.claim(set)); err != nil {
		return err
	}
	ctx, stop := c.limit.watch(cmd.Context())
	defer stop()
	options := regpocl.DeorderOptions{Tolerance: c.input.tolerance.Float(), Separation: c.separation.Float(), OnWarning: warnOf}
	var p *regpocl.Plan
	err := c.input.pass(ctx, args, func(domain, problem, plan regpocl.Source) (err error) {
		p, err = regpocl.Deorder(ctx, domain, problem, plan, options)
		return err
	})
	if err != nil {
		return err
	}
	console.say("steps %d, cost %s, makespan %s, flex %.3f", len(p.Steps), p.Cost, p.Makespan, p.Flex)
	stats := deorderStats{len(p.Steps), p.Cost, p.Makespan, p.Flex, len(p.Links), len(p.Orderings), time.Since(began).Seconds()}
	err = errors.Join(c.output.save(ctx, p, 1), c.output.send(ctx, p), writeJSON(ctx, &c.stats, stats))
	stop() // printing is unwatched, as in solve
	return errors.Join(err, c.output.print(cmd.Context(), p, ""))
}
