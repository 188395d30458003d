package regpocl_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// The manual's program, with the manual's go.mod, runs in a module of its own and prints only what it prints itself.
func TestFromAnotherModule(t *testing.T) {
	block := func(language string) string {
		found := regexp.MustCompile("(?s)```" + language + "\n(.*?)```").FindStringSubmatch(file("docs/go.md").Text)
		if found == nil {
			t.Fatalf("docs/go.md has no %s block", language)
		}
		return found[1]
	}
	root, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	for name, content := range map[string]string{
		"main.go": block("go"),
		"go.mod":  strings.Replace(block("go.mod"), "../regpocl", `"`+filepath.ToSlash(root)+`"`, 1),
		"go.sum":  file("go.sum").Text,
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	// -mod=mod does the job of the manual's `go mod tidy`, without fetching what only tests need.
	build := exec.Command("go", "build", "-mod=mod", "-o", "kitchen.exe")
	build.Dir, build.Env = dir, append(os.Environ(), "GOWORK=off")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	output, err := exec.Command(filepath.Join(dir, "kitchen.exe"), "testdata/breakfast/domain.pddl", "testdata/breakfast/problem.pddl").CombinedOutput()
	if lines := strings.Split(strings.TrimSpace(string(output)), "\n"); err != nil || len(lines) != 9 || !strings.HasPrefix(lines[8], "8 (serve bread eggs coffee) after [") {
		t.Errorf("%v\n%s", err, output)
	}
}
