package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

// checkout makes a folder that stands for a built checkout, which commands may litter.
func checkout(t *testing.T) string {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the docs are written for a Unix shell")
	}
	root, _ := filepath.Abs("../..")
	program, err := exec.LookPath("regpocl")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	for _, target := range []string{program, root + "/testdata", root + "/internal", root + "/plan"} {
		if err := os.Symlink(target, filepath.Join(dir, filepath.Base(target))); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// Every sh block runs as written, a page's blocks in order. The lines that
// build and test are left out, since this test is their result.
func TestTheCommandsInTheDocs(t *testing.T) {
	blocks := regexp.MustCompile("(?s)```sh\n(.*?)```")
	building := regexp.MustCompile(`(?m)^(make|go (build|test|install)) .*$`)
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		script := ""
		for _, block := range blocks.FindAllSubmatch(text, -1) {
			script += building.ReplaceAllString(string(block[1]), "")
		}
		if script == "" {
			continue
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			cmd := exec.Command("sh", "-ec", strings.ReplaceAll(script, "go run ./cmd/regpocl", "./regpocl"))
			cmd.Dir = checkout(t)
			if output, err := cmd.CombinedOutput(); err != nil {
				t.Errorf("%v\n%s", err, output)
			}
		})
	}
}

func TestThePictureInTheReadmeIsCurrent(t *testing.T) {
	drawn, err := exec.Command("regpocl", "solve", "../../testdata/breakfast/domain.pddl", "../../testdata/breakfast/problem.pddl", "--format", "svg").Output()
	if err != nil {
		t.Fatal(err)
	}
	if kept, _ := os.ReadFile("../../docs/breakfast.svg"); !bytes.Equal(drawn, kept) {
		t.Error("draw docs/breakfast.svg again with solve --plan-file")
	}
}
