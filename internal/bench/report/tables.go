package report

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"regpocl/internal/bench"
)

type table struct {
	Title, Note string
	Header      []string
	Rows        [][]string
	Labels      int  // leading columns of text; the others hold numbers
	Totalled    bool // the last row is the total
}

const unknown = "-"

func number(value float64, known bool, decimals int) string {
	if !known {
		return unknown
	}
	return strconv.FormatFloat(value, 'f', decimals, 64)
}

// tables returns the tables that have something to show.
func (r *Report) tables() []table {
	tables := []table{r.configurationTable()}
	for _, s := range scores {
		// Alone, a configuration is the best at all that it solves.
		if s.key == "solved" || len(r.Configurations) > 1 {
			tables = append(tables, r.scoreTable(s))
		}
	}
	tables = append(tables, r.baselineTable(), r.outcomeTable(), r.solverTable(), r.faultTable())
	return slices.DeleteFunc(tables, func(t table) bool { return len(t.Rows) == 0 })
}

func (r *Report) configurationTable() table {
	t := table{Title: "Configurations", Header: []string{"name", "command"}, Labels: 2}
	for _, c := range r.Configurations {
		t.Rows = append(t.Rows, []string{c.Name, c.CommandLine()})
	}
	return t
}

func (r *Report) scoreTable(s score) table {
	t := table{Title: s.title, Note: s.note, Header: append([]string{"domain", "problems"}, r.Names()...), Labels: 1, Totalled: true}
	add := func(label string, tasks []bench.TaskID) {
		row := []string{label, strconv.Itoa(len(tasks))}
		for _, c := range r.Configurations {
			sum, known := r.total(s, c.Name, tasks)
			row = append(row, number(sum, known, s.decimals))
		}
		t.Rows = append(t.Rows, row)
	}
	for _, domain := range r.Domains() {
		add(domain, r.tasksOf(domain))
	}
	add("total", r.Tasks)
	return t
}

func (r *Report) baselineTable() table {
	t := table{
		Title:  "Against " + r.baseline,
		Note:   "On the problems that both solve: total seconds, and geometric means of the ratio to the baseline (below 1 is better).",
		Header: []string{"configuration", "both solve", "seconds", "baseline seconds", "time", "cost", "makespan", "expanded"},
		Labels: 1,
	}
	for _, name := range r.rivals() {
		pairs := r.pairs(name)
		var own, base float64
		for _, p := range pairs {
			own, base = own+p.own.Seconds, base+p.base.Seconds
		}
		row := []string{name, strconv.Itoa(len(pairs)), number(own, true, 3), number(base, true, 3)}
		for _, f := range []figure{seconds, cost, makespan, expanded} {
			mean, known := meanRatio(pairs, f)
			row = append(row, number(mean, known, 3))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (r *Report) outcomeTable() table {
	t := table{Title: "Outcomes", Header: append([]string{"status"}, r.Names()...), Labels: 1}
	counts := map[bench.Status]map[string]int{}
	for _, result := range r.runs() {
		if counts[result.Status] == nil {
			counts[result.Status] = map[string]int{}
		}
		counts[result.Status][result.Configuration]++
	}
	for _, status := range bench.Statuses {
		if counts[status] == nil {
			continue
		}
		row := []string{string(status)}
		for _, c := range r.Configurations {
			row = append(row, strconv.Itoa(counts[status][c.Name]))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (r *Report) solverTable() table {
	t := table{
		Title: "Solved by", Note: "Which search found the plan, as a share of the configuration's solved problems.",
		Header: []string{"configuration", "search", "problems", "share"}, Labels: 2,
	}
	for _, c := range r.Configurations {
		counts, all := map[string]int{}, 0
		for _, task := range r.Tasks {
			if result := r.solved(c.Name, task); result != nil {
				counts[result.SolvedBy]++
				all++
			}
		}
		delete(counts, "")
		for _, search := range slices.Sorted(maps.Keys(counts)) {
			share := fmt.Sprintf("%.1f%%", 100*float64(counts[search])/float64(all))
			t.Rows = append(t.Rows, []string{c.Name, search, strconv.Itoa(counts[search]), share})
		}
	}
	return t
}

// faultTable lists the runs that point to a bug in a planner.
func (r *Report) faultTable() table {
	const most = 20
	t := table{Title: "Faults", Header: []string{"configuration", "problem", "status", "message"}, Labels: 4}
	for _, result := range r.runs() {
		message := result.Message
		refuted := result.Status == bench.Unsolvable &&
			slices.ContainsFunc(r.Names(), func(name string) bool { return r.solved(name, result.TaskID) != nil })
		if refuted {
			message = "another configuration has a valid plan"
		}
		if refuted || result.Status == bench.InvalidPlan || result.Status == bench.Error {
			t.Rows = append(t.Rows, []string{result.Configuration, result.String(), string(result.Status), message})
		}
	}
	if len(t.Rows) > most {
		// A wrong answer matters more than a crash.
		slices.SortStableFunc(t.Rows, func(a, b []string) int {
			return slices.Index(bench.Statuses, bench.Status(a[2])) - slices.Index(bench.Statuses, bench.Status(b[2]))
		})
		t.Note = fmt.Sprintf("%d of %d; the runs-csv format lists every run.", most, len(t.Rows))
		t.Rows = t.Rows[:most]
	}
	return t
}
