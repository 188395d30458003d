package bench

import (
	"os"
	"path/filepath"
	"testing"
)

func TestWholeNumbersMayHaveAPoint(t *testing.T) {
	folder := t.TempDir()
	text := `{"format": "regpocl-bench", "version": 1.0, "memory_limit": 4.096e3, "configurations": [{"name": "a"}], "checksums": {}}`
	if err := os.WriteFile(filepath.Join(folder, settingsFile), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if results, err := Load(folder); err != nil || results.MemoryLimit != 4096 {
		t.Errorf("got %+v, %v", results, err)
	}
}
