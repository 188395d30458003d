// This file selects rows of the table: once by the options, and then by the task.

package solver

import (
	"context"
	"fmt"
	"slices"

	"regpocl/internal/base/suggest"
	"regpocl/internal/learn"
	"regpocl/internal/pddl"
)

// selection is what the options make of the table.
type selection struct {
	rows []row
	// only is the name of the one search for a first plan, or is empty for a portfolio.
	only string
	// planSpaceOnly says that no forward search runs.
	planSpaceOnly bool
}

// MemberError says that the member which was asked for does not exist, or cannot run.
type MemberError struct{ error }

// selectRows applies the options to the table.
func selectRows(o Options) (selection, error) {
	s := selection{rows: withModel(table(), o.Model)}
	if err := s.checkMember(o); err != nil {
		return s, err
	}
	if o.Mode == Forward {
		s.drop(func(r row) bool { return r.kind == POCL })
	} else if o.Mode == POCL || o.PlanSpace != nil {
		s.dropForward()
	}
	switch {
	case o.Optimal && o.Anytime:
		s.row(optimalMember).better.classical = 1 // as much as all the improvers together
	case o.Optimal:
		s.runAlone(optimalMember)
	case o.PlanSpace != nil:
		s.row(namedSearch).config = o.PlanSpace
		if !o.PlanSpace.Agenda { // it has only a few weights to try
			s.row(restartMember).budget = longBudget
		}
		if o.Anytime { // an experiment with one search gets only that search's plans
			s.drop(func(r row) bool { return r.name == repairMember })
		}
		s.runAlone(namedSearch)
	case o.Member != "":
		s.runAlone(o.Member)
	}
	for _, r := range s.rows {
		if r.config != nil && (r.learned != nil || r.name == namedSearch) {
			if _, err := r.config.Config(); err != nil {
				return s, err
			}
		}
	}
	return s, nil
}

// withModel replaces the rows for learned searches by those of a model, which may be nil. They go ahead of the others.
func withModel(rows []row, model *learn.Model) []row {
	var added []row
	for i := 0; model != nil && i < len(model.Portfolio); i++ {
		member := &model.Portfolio[i]
		for _, r := range rows {
			if r.role != learned || string(r.kind) != string(member.Search) {
				continue
			}
			r.name = model.MemberNames()[i]
			r.learned = member
			r.first = shares{member.Share, member.Share}
			r.better = shares{checked: member.Share}
			r.delay = workOfSeconds(member.Delay)
			if r.kind == POCL {
				r.config = new(ModelConfig(model))
				r.planSpaceShare = member.Share
			}
			added = append(added, r)
		}
	}
	for _, r := range rows {
		if r.role != learned {
			r.reports = r.reports && (r.name != agendaMember || !hasPlanSpaceSearch(model))
			added = append(added, r)
		}
	}
	return added
}

func hasPlanSpaceSearch(model *learn.Model) bool {
	return model != nil && slices.ContainsFunc(model.Portfolio, func(m learn.Member) bool { return m.Search == learn.POCL })
}

// findsFirstPlans is false of a row that only improves plans or refutes tasks.
func (r row) findsFirstPlans() bool { return r.kind != "" && r.first != shares{} }

func (s *selection) checkMember(o Options) error {
	if o.Member == "" {
		return nil
	}
	var names []string
	for _, r := range s.rows {
		isAllowed := o.Mode != POCL && o.Mode != Forward || o.Mode == r.kind
		switch {
		case !r.findsFirstPlans() || r.copies != nil:
		case r.name == o.Member && isAllowed:
			return nil
		case r.name == o.Member:
			return &MemberError{fmt.Errorf("member %s does not go with --search %s", o.Member, o.Mode)}
		case isAllowed && !slices.Contains(names, r.name):
			names = append(names, r.name)
		}
	}
	return &MemberError{suggest.Unknown("member", o.Member, names)}
}

// row returns the first row of a name that is known to be there.
func (s *selection) row(name string) *row {
	return &s.rows[slices.IndexFunc(s.rows, func(r row) bool { return r.name == name })]
}

func (s *selection) drop(isUnwanted func(row) bool) {
	s.rows = slices.DeleteFunc(slices.Clone(s.rows), isUnwanted)
}

// dropForward leaves the plan-space searches, which then have no others to make way for.
func (s *selection) dropForward() {
	s.planSpaceOnly = true
	s.drop(func(r row) bool { return r.kind == Forward })
	for i := range s.rows {
		r := &s.rows[i]
		if !r.findsFirstPlans() {
			continue
		}
		r.first.classical = r.planSpaceShare
		r.skips = nil
		r.delay = 0
		r.budget = longBudget
		switch r.role {
		case leader:
			r.budget = 0
		case learned: // it has beaten the other plan-space searches, whatever the forward ones did
			share := max(r.planSpaceShare, 1)
			r.first = shares{share, share}
		}
	}
}

// runAlone drops the other searches for a first plan. A plan-space search keeps
// the row that runs it on partial groundings, in case the task is too large.
func (s *selection) runAlone(name string) {
	s.only = name
	kind := s.row(name).kind
	s.drop(func(r row) bool {
		return r.findsFirstPlans() && r.name != name && (r.name != partMember || kind != POCL)
	})
	for i := range s.rows {
		r := &s.rows[i]
		if r.name != name {
			continue
		}
		if r.role != extra {
			r.better.checked = 1
		}
		r.role = leader
		r.first = shares{1, 1}
		r.skips = nil
		r.adjust = nil
		r.delay = 0
		r.budget = 0
	}
}

// lineUp returns an attempt for each selected search that is to run on the task. They are to beat
// a plan, unless that is nil. They are the lifted searches if the run has no ground task.
func (r *run) lineUp(ctx context.Context, best *Solution) []*attempt {
	var attempts []*attempt
	for _, row := range r.selection.rows {
		if (row.view == liftedView) != (r.Prepared == nil) || r.features&^row.takes != 0 {
			continue
		}
		copies := 1
		if row.copies != nil {
			copies = row.copies(r.Options)
		}
		for i := range copies {
			a := &attempt{run: r, ctx: ctx, row: row, seed: r.Seed + uint64(i), best: best}
			if a.share() > 0 && (row.needs == nil || row.needs(a)) && (row.skips == nil || !row.skips(a)) {
				attempts = append(attempts, a)
			}
		}
	}
	return attempts
}

// attemptOf is lineUp for the first copy of one search. It returns nil if that is not to run.
func (r *run) attemptOf(ctx context.Context, name string, best *Solution) *attempt {
	for _, a := range r.lineUp(ctx, best) {
		if a.row.name == name {
			return a
		}
	}
	return nil
}

// refusal says why no selected search for a first plan runs on the task.
func (r *run) refusal() error {
	index := slices.IndexFunc(r.selection.rows, func(row row) bool {
		return row.findsFirstPlans() && (r.Member == "" || row.name == r.Member)
	})
	row := r.selection.rows[index]
	lacking := r.features &^ row.takes
	if lacking == 0 {
		return &MemberError{fmt.Errorf("member %s does not apply to this task", row.name)}
	}
	use := r.locate(lacking)
	if r.Member != "" {
		return &MemberError{fmt.Errorf("%v: member %s does not support %s", use.At, row.name, use.What)}
	}
	return &pddl.Error{Unsupported: true, Diagnostics: []pddl.Diagnostic{{Pos: use.At, Message: "no search supports " + use.What}}}
}

func (r *run) locate(f features) Unsupported {
	if r.Prepared == nil {
		return f.locate(r.source, nil)
	}
	return f.locate(r.source, r.Uncompressed())
}
