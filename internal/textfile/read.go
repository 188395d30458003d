package textfile

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// MaxSize bounds an input file, in bytes.
const MaxSize = 256 << 20

// TooLargeError is the refusal of a file above MaxSize.
type TooLargeError struct{ Path string }

func (e *TooLargeError) Error() string {
	return fmt.Sprintf("%s: the file is larger than the limit of %d MiB", e.Path, MaxSize>>20)
}

// Read returns the decoded text of the file at path, or of standard input for "-".
func Read(path string) (string, error) {
	f := os.Stdin
	if path != "-" {
		var err error
		if f, err = os.Open(path); err != nil {
			return "", err
		}
		defer f.Close()
	}
	var data bytes.Buffer
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
		if info.Size() > MaxSize {
			return "", &TooLargeError{path}
		}
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(f, MaxSize+1)); err != nil {
		return "", err
	}
	if data.Len() > MaxSize {
		return "", &TooLargeError{path}
	}
	return Decode(data.Bytes()), nil
}

// Decode turns UTF-8, UTF-16 or Windows-1252 into UTF-8 with \n line ends and
// no byte-order mark.
func Decode(data []byte) string {
	if enc := detect(data); enc != nil {
		if decoded, err := enc.NewDecoder().Bytes(data); err == nil {
			data = decoded
		}
	}
	text := strings.TrimPrefix(string(data), "\ufeff")
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// detect returns nil for UTF-8. Our formats start with ASCII, so UTF-16
// without a mark shows as a zero in one of the first two bytes.
func detect(data []byte) encoding.Encoding {
	if len(data) >= 2 {
		switch a, b := data[0], data[1]; {
		case a == 0xff && b == 0xfe, a != 0 && b == 0:
			return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
		case a == 0xfe && b == 0xff, a == 0 && b != 0:
			return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
		}
	}
	if utf8.Valid(data) {
		return nil
	}
	return charmap.Windows1252
}
