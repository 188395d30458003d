// This file writes a record as an HTML page.

package trace

import (
	"bytes"
	"embed"
	"encoding/json"
	"fmt"
	"html/template"
	"slices"
)

//go:embed templates
var templates embed.FS

// Page is a record as it stands, ready to be written.
type Page struct {
	Title string `json:"title"`
	// Outcome says how the run ended.
	Outcome string `json:"outcome"`
	Found   bool   `json:"found"`
	Setup   Setup  `json:"setup"`
	// Compressed says that the task is temporal, but that the search took each action as one step.
	Compressed bool `json:"-"`
	// AnyOrder says that a solution holds in every order that it allows, and not just in the one that was tried.
	AnyOrder bool `json:"anyOrder"`

	Texts  []string          `json:"texts"`
	Frames []json.RawMessage `json:"frames"`
	// Omitted counts the plans that the search took after those frames.
	Omitted int64 `json:"omitted"`
	// Solution is the last of those, if it is the answer and not too large.
	Solution json.RawMessage `json:"solution,omitempty"`
}

// Page returns what has been recorded of a run that found a plan, or else ended with failure.
func (r *Recorder) Page(failure error) *Page {
	r.mu.Lock()
	defer r.mu.Unlock()
	p := &Page{Title: "Search trace", Outcome: "found a plan", Found: failure == nil, Setup: r.setup, Frames: slices.Clone(r.frames), Omitted: r.omitted}
	if failure != nil {
		p.Outcome = failure.Error()
	}
	if r.names == nil {
		return p
	}
	if r.solution != nil && p.Found {
		p.Solution = r.names.frame(r.solution).encode()
	}
	task := r.names.task
	p.Title = fmt.Sprintf("Search for %s, in %s", task.Source.Problem, task.Source.Domain)
	p.Compressed = task.Source.IsTemporal() && task.Snaps == nil
	p.AnyOrder = !task.Source.IsTemporal() && task.Numbers == nil && len(task.Source.Axioms) == 0 && !p.Setup.Append
	if task.Numbers != nil {
		p.Setup.Estimate += ", plus the steps that it takes to make up what the numeric conditions lack"
	}
	p.Texts = slices.Clone(r.names.table)
	return p
}

// Extent says how much of the search the page holds.
func (p *Page) Extent() string {
	switch shown := len(p.Frames); {
	case p.Omitted > 0:
		return fmt.Sprintf("the first %d of the %d partial plans that the search took", shown, int64(shown)+p.Omitted)
	case shown == 0:
		return "no partial plan, as the search had not begun"
	case shown == 1:
		return "the one partial plan that the search took"
	default:
		return fmt.Sprintf("all %d partial plans that the search took", shown)
	}
}

// Cap says how long a trace may be.
func (*Page) Cap() string { return fmt.Sprintf("%d plans or about %d MB", MaxPlans, MaxMegabytes) }

// HTML writes one page, which loads nothing else. The template is parsed only now, since most runs are not traced.
func (p *Page) HTML() ([]byte, error) {
	t, err := template.ParseFS(templates, "templates/*")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = t.ExecuteTemplate(&out, "page.html", p)
	return out.Bytes(), err
}
