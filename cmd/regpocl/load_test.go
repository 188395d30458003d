package main

import (
	"os"
	"path/filepath"
	"testing"

	"regpocl/internal/base/textfile"
)

func TestLoadDomain(t *testing.T) {
	task, err := loadDomain("../../internal/pddl/testdata/post.pddl")
	if err != nil || task.Domain != "post" || len(task.Init) > 0 {
		t.Errorf("got %v, %v", task, err)
	}
}

func TestLoadRefusesALargeFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "large.pddl")
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(path, textfile.MaxSize+1); err != nil {
		t.Fatal(err)
	}
	if _, err := loadTask(path); codeOf(err) != exitBadPDDL {
		t.Errorf("got exit code %d: %v", codeOf(err), err)
	}
}
