// Package browser lets the tests of `make browser-test` use a page as a reader would.
package browser

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

// A Tab is one tab of headless Chromium, driven by the DevTools protocol
// over a pair of pipes: JSON messages, each ended by a zero byte.
type Tab struct {
	t        *testing.T
	requests *os.File
	replies  *bufio.Reader
	session  string
	lastID   int
}

// Start runs Chromium until the test ends.
func Start(t *testing.T) *Tab {
	t.Helper()
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--remote-debugging-pipe",
		"--window-size=1280,800", "--user-data-dir=" + t.TempDir(),
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium will not start as root otherwise
	}
	theirIn, requests, err := os.Pipe()
	check(t, err)
	replies, theirOut, err := os.Pipe()
	check(t, err)
	check(t, replies.SetReadDeadline(time.Now().Add(3*time.Minute)))

	chromium := exec.Command("chromium", args...)
	chromium.ExtraFiles = []*os.File{theirIn, theirOut}
	// With a pipe for its log, Wait also waits for Chromium's children, which
	// write to the profile until they end.
	chromium.Stderr = io.Discard
	chromium.WaitDelay = 10 * time.Second
	check(t, chromium.Start())
	theirIn.Close()
	theirOut.Close()
	t.Cleanup(func() {
		requests.Close() // tells Chromium to quit
		defer time.AfterFunc(20*time.Second, func() { _ = chromium.Process.Kill() }).Stop()
		_ = chromium.Wait() // how it ends is not under test
		replies.Close()
	})

	b := &Tab{t: t, requests: requests, replies: bufio.NewReader(replies)}
	target := b.Call("Target.createTarget", `{"url": "about:blank"}`).TargetID
	b.session = b.Call("Target.attachToTarget", fmt.Sprintf(`{"targetId": %q, "flatten": true}`, target)).SessionID
	b.Call("Runtime.enable", "{}")
	b.Call("Log.enable", "{}")
	return b
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Reply holds the fields of all the replies that the tests read.
type Reply struct {
	TargetID, SessionID string
	Result              struct{ Value string }
	ExceptionDetails    json.RawMessage
}

// Call sends a command and waits for its reply. Any error that the page
// reports meanwhile, such as a refused request, fails the test.
func (b *Tab) Call(method, params string) Reply {
	b.t.Helper()
	b.lastID++
	_, err := fmt.Fprintf(b.requests, `{"id": %d, "sessionId": %q, "method": %q, "params": %s}`+"\x00", b.lastID, b.session, method, params)
	check(b.t, err)
	for {
		text, err := b.replies.ReadBytes(0)
		check(b.t, err)
		var reply struct {
			ID     int
			Method string
			Result Reply
			Error  json.RawMessage
		}
		check(b.t, json.Unmarshal(text[:len(text)-1], &reply))
		if reply.Error != nil || reply.Result.ExceptionDetails != nil || reply.Method == "Runtime.exceptionThrown" || reply.Method == "Log.entryAdded" {
			b.t.Fatalf("%s %s: %s", method, params, text)
		}
		if reply.ID == b.lastID {
			return reply.Result
		}
	}
}

// Eval returns a JavaScript expression's value as text.
func (b *Tab) Eval(expression string) string {
	b.t.Helper()
	return b.Call("Runtime.evaluate", fmt.Sprintf(`{"expression": %q}`, "String("+expression+")")).Result.Value
}

// Expect waits until the expression has the value, since a page reacts a little after its input.
func (b *Tab) Expect(expression, want string) {
	b.t.Helper()
	deadline := time.Now().Add(20 * time.Second)
	for got := b.Eval(expression); got != want; got = b.Eval(expression) {
		if time.Now().After(deadline) {
			b.t.Fatalf("%s is %q, want %q", expression, got, want)
		}
		time.Sleep(10 * time.Millisecond)
	}
}

// Open shows a page, given as its text.
func (b *Tab) Open(page string) {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), "page.html")
	check(b.t, os.WriteFile(path, []byte(page), 0o644))
	b.Call("Page.navigate", fmt.Sprintf(`{"url": %q}`, "file://"+path))
	b.Expect("decodeURI(location.pathname) + document.readyState", path+"complete")
}

// Click scrolls to an element and clicks the mouse on its middle.
func (b *Tab) Click(selector string) {
	b.t.Helper()
	b.ClickAt(`(e => {
		e.scrollIntoView({block: "center", inline: "center"});
		const box = e.getBoundingClientRect();
		return [box.x + box.width/2, box.y + box.height/2];
	})(document.querySelector(`+strconv.Quote(selector)+`))`, 1)
}

// ClickAt clicks so many times on the point [x, y] that a JavaScript expression gives.
func (b *Tab) ClickAt(expression string, times int) {
	b.t.Helper()
	x, y, _ := strings.Cut(b.Eval(expression), ",")
	for n := 1; n <= times; n++ {
		for _, event := range []string{"mousePressed", "mouseReleased"} {
			b.Call("Input.dispatchMouseEvent", fmt.Sprintf(`{"type": %q, "button": "left", "clickCount": %d, "x": %s, "y": %s}`, event, n, x, y))
		}
	}
}

// Resize sets the size of the page's window.
func (b *Tab) Resize(width, height int) {
	b.t.Helper()
	b.Call("Emulation.setDeviceMetricsOverride", fmt.Sprintf(`{"width": %d, "height": %d, "deviceScaleFactor": 1, "mobile": false}`, width, height))
}

// Press presses and releases a key, such as "Enter".
func (b *Tab) Press(key string) {
	b.t.Helper()
	for _, event := range []string{"keyDown", "keyUp"} {
		b.Call("Input.dispatchKeyEvent", fmt.Sprintf(`{"type": %q, "key": %q}`, event, key))
	}
}
