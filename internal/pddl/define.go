package pddl

import "slices"

// This file finds the (define ...) forms of the files, and their sections.

var (
	domainSections = []string{
		":requirements", ":types", ":constants", ":predicates", ":functions", ":derived", ":action", ":durative-action",
	}
	problemSections = []string{":domain", ":requirements", ":objects", ":init", ":goal", ":metric", ":length"}
	// lispForms are left over from when PDDL files were loaded into Lisp.
	lispForms = []string{"in-package", "defpackage", "use-package", "require", "provide", "eval-when", "declaim"}
)

// definition is a domain or a problem, with its sections by keyword.
type definition struct {
	pos      Pos
	name     string
	sections map[string][]expr
}

// items joins the contents of the sections with one keyword.
func (d definition) items(keyword string) []expr {
	sections := d.sections[keyword]
	if len(sections) == 1 {
		return sections[0].args()
	}
	var items []expr
	for _, section := range sections {
		items = append(items, section.args()...)
	}
	return items
}

// definitions finds the domain and the problem among the files.
func (c *checker) definitions(files []*File, needProblem bool) (domain, problem definition) {
	var domains, problems []expr
	for _, file := range files {
		for _, e := range c.defines(file) {
			if e.items[1].head() == "domain" {
				domains = append(domains, e)
			} else {
				problems = append(problems, e)
			}
		}
	}
	if c.failed() {
		return domain, problem
	}
	var first, last *File
	if len(files) > 0 {
		first, last = files[0], files[len(files)-1]
	}
	domain = c.definition("domain", domains, first)
	if needProblem {
		problem = c.definition("problem", problems, last)
	}
	return domain, problem
}

// defines returns the (define ...) forms of a file that have a sound header.
func (c *checker) defines(file *File) []expr {
	before := len(c.errors.Diagnostics)
	var found []expr
	for _, e := range c.read(file) {
		switch args := e.args(); {
		case slices.Contains(lispForms, e.head()):
		case e.head() != "define" && len(c.errors.Diagnostics) > before:
			return nil // it has come out of the faulty (define before it
		case isSection(e.head()) && len(found) > 0:
			c.unbalanced(file) // the (define before it has ended too early
			return nil
		case e.head() != "define":
			c.errorf(e.pos, "expected (define ...), found %s%s", e, didYouMean(e.head(), []string{"define"}))
			return nil // the file is probably not PDDL, and one error says enough
		case len(args) == 0:
			c.errorf(e.pos, "expected (domain NAME) or (problem NAME) after define")
		case args[0].head() != "domain" && args[0].head() != "problem":
			c.errorf(args[0].pos, "expected (domain NAME) or (problem NAME), found %s%s",
				args[0], didYouMean(args[0].head(), []string{"domain", "problem"}))
		case len(args[0].items) != 2 || args[0].items[1].isList():
			c.errorf(args[0].pos, "expected (%s NAME), with one name", args[0].head())
		default:
			found = append(found, e)
		}
	}
	if len(found) == 0 && len(c.errors.Diagnostics) == before {
		c.errorf(Pos{file, 1, 1}, "the file is empty: expected (define ...)")
	}
	return found
}

// definition picks the one domain or problem, and sorts its sections. Where
// both files have one, that of the usual file counts.
func (c *checker) definition(kind string, found []expr, usual *File) definition {
	elsewhere := func(e expr) bool { return e.pos.File != usual }
	if there := slices.DeleteFunc(slices.Clone(found), elsewhere); len(there) > 0 {
		found = there
	}
	if len(found) == 0 {
		c.errorf(Pos{usual, 1, 1}, "no %s was given: expected (define (%[1]s NAME) ...)", kind)
		return definition{}
	}
	if len(found) > 1 {
		c.errorf(found[1].pos, "a second %s; the first is at %s", kind, found[0].pos)
	}
	e := found[0]
	d := definition{e.pos, e.items[1].items[1].name(), map[string][]expr{}}
	own, foreign := domainSections, problemSections
	if kind == "problem" {
		own, foreign = foreign, own
	}
	for _, section := range e.items[2:] {
		keyword := section.head()
		switch f, refused := featureOfKeyword(keyword); {
		case keyword == ":durative-action" && len(section.items) == 1:
			// An empty section asks for nothing.
		case keyword == ":durative-action" && kind == "domain":
			d.sections[":action"] = append(d.sections[":action"], section)
		case slices.Contains(own, keyword):
			d.sections[keyword] = append(d.sections[keyword], section)
		case refused && !slices.ContainsFunc(section.args(), func(e expr) bool { return !e.isEmpty() }):
			// An empty section asks for nothing.
		case refused:
			c.refuse(section.pos, f)
		case slices.Contains(foreign, keyword):
			c.errorf(section.pos, "%s does not belong in a %s", section, kind)
		case keyword == "":
			c.expected("a section of the "+kind, section)
		default:
			c.unknown("section", section.items[0], func() []string { return own })
		}
	}
	return d
}
