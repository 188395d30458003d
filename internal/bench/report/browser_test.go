//go:build browser

package report

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestPageInBrowser(t *testing.T) {
	folder := t.TempDir()
	page := filepath.Join(folder, PageFile)
	if err := os.WriteFile(page, []byte(written(t, withMarkup(t), "", "html")), 0o644); err != nil {
		t.Fatal(err)
	}
	var log strings.Builder
	chromium := exec.CommandContext(t.Context(), "chromium", "--headless", "--no-sandbox", "--disable-background-networking",
		"--enable-logging=stderr", "--user-data-dir="+folder, "--dump-dom", "file://"+page)
	chromium.Stderr = &log
	dom, err := chromium.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &log)
	}
	// A malformed SVG attribute and a request for anything else both reach the console.
	if strings.Contains(log.String(), ":CONSOLE") {
		t.Errorf("the console is not empty:\n%s", &log)
	}
	for element, want := range map[string]int{`<svg class="plot"`: 4, "</circle>": 12, "<img": 0} {
		if got := strings.Count(string(dom), element); got != want {
			t.Errorf("%s stands %d times, want %d", element, got, want)
		}
	}
}
