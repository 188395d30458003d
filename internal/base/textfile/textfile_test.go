package textfile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestDecode(t *testing.T) {
	for _, test := range []struct{ name, data, want string }{
		{"empty", "", ""},
		{"one byte", "a", "a"},
		{"UTF-8", "(é\ufffd)", "(é\ufffd)"},
		{"UTF-8 with a mark", "\xef\xbb\xbf(é)", "(é)"},
		{"UTF-16LE", "\xff\xfe(\x00\xe9\x00\r\x00\n\x00", "(é\n"},
		{"UTF-16BE", "\xfe\xff\x00(\x00\xe9", "(é"},
		{"UTF-16LE without a mark", "(\x00\xe9\x00", "(é"},
		{"UTF-16BE without a mark", "\x00(\x00\xe9", "(é"},
		{"UTF-32LE", "\xff\xfe\x00\x00\xe9\x00\x00\x00", "é"},
		{"UTF-32BE", "\x00\x00\xfe\xff\x00\x00\x00\xe9", "é"},
		{"Windows-1252", "; \x93caf\xe9\x94\xa0\x80", "; “café”\u00a0€"},
		{"UTF-8 with a Latin-1 comment", "\xef\xbb\xbf(café) ; Jos\xe9\n(thé)", "(café) ; José\n(thé)"},
		{"line ends", "a\r\nb\rc\n", "a\nb\nc\n"},
	} {
		if got := Decode([]byte(test.data)); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestReadRefusesALargeFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "large")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, MaxSize+1)); err != nil {
		t.Fatal(err)
	}
	_, err := Read(path)
	if _, ok := errors.AsType[*TooLargeError](err); !ok {
		t.Errorf("got %v, want a TooLargeError", err)
	}
}
