package internal

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// flow lists the stages in the order that data passes them. A package belongs to
// the nearest listed folder at or above it, and imports only its own stage and
// earlier ones. So a new package needs a line only to be a stage of its own.
var flow = []string{
	"internal/base",
	"internal/pddl",
	"internal/ground",
	"internal/search",
	"internal/pocl",
	"internal/heuristics",
	"internal/tdtune",
	"internal/learn",
	"internal/plan",
	"internal/solver",
	"internal/selftrain",
	"internal/bench",
	".", // the module's root alone
	"cmd",
	"scripts",
	"internal/testkit",
}

// latest narrows what a stage may import to the stages up to another.
var latest = map[string]string{
	"internal/plan":    "internal/pddl", // the validator must not share the grounder's faults
	"internal/testkit": "internal/pddl", // nor must the brute-force solver
}

// stageOf returns -1 for a folder in no stage.
func stageOf(folder string) int {
	stage := slices.Index(flow, folder)
	if parent := path.Dir(folder); stage < 0 && parent != "." {
		return stageOf(parent)
	}
	return stage
}

func mayImport(from, to string) bool {
	own, other := stageOf(from), stageOf(to)
	limit := own
	if stage, narrowed := latest[flow[own]]; narrowed {
		limit = stageOf(stage)
	}
	return other == own || other <= limit
}

// It reads the files itself, to see those of every operating system.
func TestImportsPointAgainstTheFlow(t *testing.T) {
	checked := 0
	err := fs.WalkDir(os.DirFS(".."), ".", func(file string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && file != "." && (entry.Name() == "testdata" || entry.Name()[0] == '.'):
			return fs.SkipDir
		case !strings.HasSuffix(file, ".go") || strings.HasSuffix(file, "_test.go"):
			return nil
		case stageOf(path.Dir(file)) < 0:
			t.Errorf("%s is in no stage: add its folder to flow", file)
			return nil
		}
		source, err := parser.ParseFile(token.NewFileSet(), "../"+file, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range source.Imports {
			if rest, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`)+"/", "regpocl/"); ours {
				checked++
				if !mayImport(path.Dir(file), path.Clean(rest)) {
					t.Errorf("%s must not import %s", file, spec.Path.Value)
				}
			}
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Errorf("checked %d imports: %v", checked, err)
	}
}

func TestTheRuleItself(t *testing.T) {
	for _, c := range []struct {
		from, to string
		want     bool
	}{
		{"internal/learn/new", "internal/search/relaxed", true},
		{"internal/search/forward", "internal/learn/new", false},
		{"internal/plan/validate", "internal/plan", true},
		{"internal/plan/validate", "internal/ground", false},
		{"cmd/regpocl", "internal/testkit/example", false},
	} {
		if got := mayImport(c.from, c.to); got != c.want {
			t.Errorf("may %s import %s: got %v", c.from, c.to, got)
		}
	}
}
