package output

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// within moves to a new folder with these files, each of which holds its name.
func within(t *testing.T, names ...string) {
	t.Chdir(t.TempDir())
	for _, name := range names {
		must(t, os.WriteFile(name, []byte(name), 0o600))
	}
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func wantFolder(t *testing.T, want ...string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	var got []string
	for _, entry := range entries {
		got = append(got, entry.Name())
	}
	if !slices.Equal(got, want) {
		t.Errorf("the folder holds %q, %v; want %q", got, err, want)
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q, %v; want %q", path, got, err, want)
	}
}

func claimSeries(set *Set, path, extension string) (*Series, error) {
	d, err := set.Claim(path)
	if err != nil {
		return nil, err
	}
	return set.ClaimSeries(d, extension)
}

func TestWriteReplacesAndLeavesNothingElse(t *testing.T) {
	within(t, "plan")
	d, err := NewSet().Claim("plan")
	must(t, err)
	must(t, d.Write(t.Context(), []byte("new")))
	wantContent(t, "plan", "new")
	wantFolder(t, "plan")
	if info, err := os.Stat("plan"); err != nil || runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("the file's mode changed: %v, %v", info, err)
	}
}

func TestUnwritablePaths(t *testing.T) {
	within(t)
	if _, err := NewSet().Claim("."); err == nil || !strings.Contains(err.Error(), "folder") {
		t.Errorf("a folder: got %v", err)
	}
	for _, path := range []string{"missing/plan", "missing/"} {
		_, early := NewSet().Claim(path)
		for _, err := range []error{early, Write(t.Context(), path, nil)} {
			if !errors.Is(err, fs.ErrNotExist) || !strings.HasPrefix(err.Error(), "cannot write "+path+": ") {
				t.Errorf("%s: got %v", path, err)
			}
		}
	}
}

func TestNoFileHasTwoUses(t *testing.T) {
	within(t, "task.2")
	folder, err := os.Getwd()
	must(t, err)
	set := NewSet("task.2", "")
	_, errFirst := set.Claim("new.7")
	_, errSeries := claimSeries(set, "best", "")
	must(t, errFirst, errSeries)
	for _, path := range []string{"./task.2", folder + "/new.7", "best.3"} {
		if _, err := set.Claim(path); err == nil || !strings.Contains(err.Error(), "would be overwritten") {
			t.Errorf("%s: got %v", path, err)
		}
	}
	for _, path := range []string{"task", "new"} {
		if _, err := claimSeries(set, path, ""); err == nil || !strings.Contains(err.Error(), "numbered files") {
			t.Errorf("the series of %s: got %v", path, err)
		}
	}
	for _, path := range []string{"best.03", "best.0", "best.json", "-", "-"} {
		_, err := set.Claim(path)
		must(t, err)
	}
	wantFolder(t, "task.2")
}

func TestSeriesRemovesOnlyItsOwn(t *testing.T) {
	within(t, "p.1", "p.2", "p.3", "p.2024", "p.04", "p.1.bak", "7")
	must(t, os.Mkdir("p.9", 0o700))
	series, err := claimSeries(NewSet(), "p", "")
	must(t, err)
	must(t, series.Write(t.Context(), 1, []byte("new")))
	wantContent(t, "p.1", "new")
	wantFolder(t, "7", "p.04", "p.1", "p.1.bak", "p.2024", "p.9")
	if left := series.Beyond(1); !slices.Equal(left, []string{"p.2024"}) {
		t.Errorf("an earlier run is said to have left %q", left)
	}
	must(t, series.Clear())
	wantFolder(t, "7", "p.04", "p.1.bak", "p.9")
}
