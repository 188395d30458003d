// Package textfile reads text in whatever encoding it was saved.
package textfile

import (
	"bytes"
	"fmt"
	"io"
	"os"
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
	data, err := ReadBytes(path)
	return Decode(data), err
}

// ReadBytes is [Read] without the decoding.
func ReadBytes(path string) ([]byte, error) {
	f := os.Stdin
	if path != "-" {
		var err error
		f, err = os.Open(path)
		if err != nil {
			return nil, err
		}
		defer f.Close()
	}
	var data bytes.Buffer
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
		if info.Size() > MaxSize {
			return nil, &TooLargeError{path}
		}
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(f, MaxSize+1)); err != nil {
		return nil, err
	}
	if data.Len() > MaxSize {
		return nil, &TooLargeError{path}
	}
	return data.Bytes(), nil
}
