package report

import (
	_ "embed"
	"html/template"
	"io"
)

//go:embed page.html
var pageTemplate string

//go:embed problems.js
var problemsScript template.JS

type page struct {
	Summary  string
	Cactus   plot
	Scatters []plot
	Tables   []table
	Problems problemTable
	Script   template.JS
}

func (r *Report) writeHTML(w io.Writer) error {
	t, err := template.New("page").Funcs(template.FuncMap{
		"height": func() float64 { return frameHeight },
		"add":    func(a, b float64) float64 { return a + b },
		"half":   func(a float64) float64 { return a / 2 },
	}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	p := page{Summary: r.summary(), Cactus: r.cactus(), Tables: r.tables(), Problems: r.problemTable(), Script: problemsScript}
	for _, name := range r.rivals() {
		p.Scatters = append(p.Scatters, r.scatter(name, "Seconds", seconds), r.scatter(name, "Plan cost", metric(false)), r.scatter(name, "Makespan", makespan))
		if gains := r.scatter(name, "Maximised metric (more is better)", metric(true)); len(gains.Dots) > 0 {
			p.Scatters = append(p.Scatters, gains)
		}
	}
	return t.Execute(w, p)
}
