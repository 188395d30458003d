package dataset

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"regpocl/internal/base/plural"
)

// domainCensus counts the rows that name each domain, in any letter case.
type domainCensus map[string]*domainUse

type domainUse struct {
	name  string
	rows  int
	first string // path:line
}

// add counts the rows that were read from t.
func (c domainCensus) add(t *table, rows []Row) {
	for i, row := range rows {
		name := strings.ToLower(row.Domain)
		if c[name] == nil {
			c[name] = &domainUse{name: name, first: fmt.Sprintf("%s:%d", t.path, t.records[i].cells[0].line)}
		}
		c[name].rows++
	}
}

// warnings points at the rarest domain if there are several. One slip in one
// cell is enough to give a model that never notices a wrong domain.
func (c domainCensus) warnings() []string {
	if len(c) < 2 {
		return nil
	}
	uses := slices.SortedFunc(maps.Values(c), func(a, b *domainUse) int {
		return cmp.Or(a.rows-b.rows, strings.Compare(a.name, b.name))
	})
	rarest, commonest := uses[0], uses[len(uses)-1]
	return []string{fmt.Sprintf("%s: the domain is %s but %s, so the model will be for any domain", rarest.first, rarest, commonest)}
}

func (u *domainUse) String() string {
	name := fmt.Sprintf("%.40q", u.name)
	if u.name == "" {
		name = "missing"
	}
	return name + " in " + plural.Count(u.rows, "row")
}
