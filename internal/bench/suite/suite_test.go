package suite

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func inFolderOf(t *testing.T, files ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, file := range files {
		if err := os.WriteFile(file, nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestProblems(t *testing.T) {
	inFolderOf(t, "p10.pddl", "p2.pddl", "p01.PDDL", "p2-domain.pddl", "._p2.pddl", "notes.txt")
	got, err := Problems("p10.pddl", ".")
	if want := []string{"p10.pddl", "p01.PDDL", "p2.pddl"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
	for _, path := range []string{"absent", t.TempDir()} {
		if _, err := Problems(path); err == nil || !strings.Contains(err.Error(), path) {
			t.Errorf("%s: the error is %v", path, err)
		}
	}
}

func TestDomainOf(t *testing.T) {
	for _, domain := range []string{"domain.pddl", "p01-big-domain.pddl", "p01-domain.pddl", "domain_p01-big.pddl", "domain-p01-big.pddl"} {
		inFolderOf(t, domain, "p02-domain.pddl")
		if got, err := DomainOf("p01-big.pddl"); err != nil || got != domain {
			t.Errorf("got %q, %v; want %q", got, err, domain)
		}
	}
	if _, err := DomainOf(filepath.Join(t.TempDir(), "p.pddl")); err == nil {
		t.Error("found a domain in an empty folder")
	}
}

func TestCompare(t *testing.T) {
	sorted := []string{"a", "p01", "p1", "p4-0", "p4-2", "p4-10", "p10-0", "p99999999999999999999999", "q"}
	for i, a := range sorted {
		for _, b := range sorted[i+1:] {
			if Compare(a, b) >= 0 || Compare(b, a) <= 0 {
				t.Errorf("%s is not before %s", a, b)
			}
		}
	}
}

func TestShard(t *testing.T) {
	items := []int{1, 2, 3, 4, 5}
	if got := Select(Shard{}, items); !slices.Equal(got, items) {
		t.Errorf("the zero shard is %v", got)
	}
	for text, want := range map[string][]int{"1/1": items, "1/2": {1, 3, 5}, "2/2": {2, 4}, "7/7": nil} {
		var s Shard
		if err := s.Set(text); err != nil || s.String() != text || !slices.Equal(Select(s, items), want) {
			t.Errorf("%s is %v, %v; want %v", text, Select(s, items), err, want)
		}
	}
	for _, text := range []string{"", "1", "0/2", "3/2", "a/b", "1/0", "1/2/3"} {
		if err := new(Shard).Set(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
