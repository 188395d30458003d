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

// archive makes a folder with the files of a release archive, which commands may litter.
func archive(t *testing.T) string {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the docs are written for a Unix shell")
	}
	dir := t.TempDir()
	if output, err := exec.Command("sh", "../../scripts/dist-files.sh", dir, runtime.GOOS).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	program, err := exec.LookPath("regpocl")
	if err == nil {
		err = os.Symlink(program, filepath.Join(dir, "regpocl"))
	}
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestTheArchiveIsWhole(t *testing.T) {
	t.Parallel()
	dir := archive(t)
	links := regexp.MustCompile(`\]\(([^)#:]+)[)#]`)
	pages, _ := filepath.Glob(dir + "/docs/*.md")
	for _, page := range append(pages, dir+"/README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, link := range links.FindAllStringSubmatch(string(text), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s links to %s, which the archive lacks", filepath.Base(page), link[1])
			}
		}
	}
	notices, err := os.ReadFile(dir + "/THIRD-PARTY-NOTICES.txt")
	for _, want := range []string{"standard library: LICENSE", "spf13/cobra", "Apache License", "spf13/pflag", "The Gonum Authors"} {
		if !bytes.Contains(notices, []byte(want)) {
			t.Errorf("the notices lack %q: %v", want, err)
		}
	}
}

// Every sh block runs as written in a release archive, a page's blocks in order.
// The lines that build and test are left out, since this test is their result. A command
// that needs a first plan within its time gets a limit on nodes instead, which load cannot affect.
func TestTheCommandsInTheDocs(t *testing.T) {
	t.Parallel()
	blocks := regexp.MustCompile("(?s)```sh\n(.*?)```")
	building := regexp.MustCompile(`(?m)^(make|go (build|test|install)) .*$`)
	anytime := regexp.MustCompile(`--anytime --time-limit [\d.]+`)
	unpacked := os.DirFS(archive(t))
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
		script = anytime.ReplaceAllString(script, "--anytime --node-limit 20000")
		if script == "" {
			continue
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			cmd := exec.Command("sh", "-ec", strings.ReplaceAll(script, "go run ./cmd/regpocl", "./regpocl"))
			cmd.Dir = t.TempDir()
			if err := os.CopyFS(cmd.Dir, unpacked); err != nil {
				t.Fatal(err)
			}
			if output, err := cmd.CombinedOutput(); err != nil {
				t.Errorf("%v\n%s", err, output)
			}
		})
	}
}

func TestThePicturesInTheDocsAreCurrent(t *testing.T) {
	for example, command := range map[string]string{
		"breakfast": "solve domain.pddl problem.pddl",
		"clinic":    "deorder domain.pddl problem.pddl unhurried.plan",
	} {
		cmd := exec.Command("regpocl", strings.Fields(command+" --format svg")...)
		cmd.Dir = "../../testdata/" + example
		drawn, err := cmd.Output()
		if err != nil {
			t.Fatal(err)
		}
		if kept, _ := os.ReadFile("../../docs/" + example + ".svg"); !bytes.Equal(drawn, kept) {
			t.Errorf("draw docs/%s.svg again with %s --plan-file", example, command)
		}
	}
}
