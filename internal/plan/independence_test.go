package plan

import (
	"go/build"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Go keeps the internal packages of deorder and validate from each other. This test closes the other ways to share
// reasoning: neither imports the other, and what both import knows nothing of partial orders.
func TestTheValidatorSharesNoReasoningWithTheDeorderer(t *testing.T) {
	const own = "regpocl/internal/plan"
	for folder, allowed := range map[string][]string{
		".":                           {},
		"semantics/miniscope":         {},
		"semantics":                   {"/semantics/miniscope"},
		"overload":                    {"/semantics"},
		"deorder/internal/margin":     {"", "/semantics"},
		"deorder":                     {"", "/semantics", "/overload", "/deorder/internal/margin"},
		"validate/internal/worstcase": {"", "/semantics"},
		"validate":                    {"", "/semantics", "/overload", "/validate/internal/worstcase"},
	} {
		pkg, err := build.ImportDir(folder, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			if rest, ours := strings.CutPrefix(path, own); ours && !slices.Contains(allowed, rest) {
				t.Errorf("%s must not import %s", folder, path)
			}
		}
		for _, file := range pkg.GoFiles {
			text, err := os.ReadFile(filepath.Join(folder, file))
			if err != nil {
				t.Fatal(err)
			}
			if strings.HasPrefix(folder, "deorder") && strings.Contains(string(text), ".PartialView(") {
				t.Errorf("%s/%s uses the validator's three-valued logic", folder, file)
			}
		}
	}
}
