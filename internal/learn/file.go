package learn

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"regpocl/internal/base/textfile"
	"regpocl/internal/learn/regress"
)

const (
	fileFormat  = "regpocl-model"
	fileVersion = 2 // a model without a portfolio is written as version 1, which has all else
)

// header is the part of a model file that every version keeps.
type header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

type modelFile struct {
	header
	Model
}

// FileError says why a model file cannot be used.
type FileError struct {
	Place string // the path, with line and column where they are known
	Err   error
}

func (e *FileError) Error() string { return e.Place + ": " + e.Err.Error() }
func (e *FileError) Unwrap() error { return e.Err }

// Marshal returns the model's file.
func (m *Model) Marshal() ([]byte, error) {
	version := fileVersion
	if m.Portfolio == nil {
		version = 1
	}
	return marshal(modelFile{header{fileFormat, version}, *m})
}

func marshal[T modelFile | reportFile](value T) ([]byte, error) {
	data, err := json.MarshalIndent(value, "", "  ")
	return append(data, '\n'), err
}

// Load reads the model file at path, as Parse does.
func Load(path string, known []string) (*Model, error) {
	text, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, text, known)
}

// Parse reads a model whose features must all be in known. Path is for
// messages. Any error is a *FileError.
func Parse(path, text string, known []string) (*Model, error) {
	if strings.TrimSpace(text) == "" {
		return nil, &FileError{path, errors.New("the model file is empty")}
	}
	text = textfile.WholeNumbers(text)
	// The header comes first: a newer version may differ in everything else.
	var s header
	if err := json.Unmarshal([]byte(text), &s); err != nil {
		return nil, jsonError(path, text, err)
	}
	if err := s.check(); err != nil {
		return nil, &FileError{path, err}
	}
	file := modelFile{Model: Model{Search: DefaultSettings()}}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.DisallowUnknownFields() // a misspelt setting must not pass for its default
	if err := decoder.Decode(&file); err != nil {
		return nil, jsonError(path, text, err)
	}
	if s.Version > 1 && file.Portfolio == nil {
		return nil, &FileError{path, errors.New("damaged model: it lacks its portfolio")}
	}
	if err := file.Model.check(); err != nil {
		return nil, &FileError{path, fmt.Errorf("damaged model: %w", err)}
	}
	if unknown := file.UnknownFeatures(known); len(unknown) > 0 {
		return nil, &FileError{path, fmt.Errorf("unknown feature %q; the planner computes %s", unknown[0], strings.Join(known, ", "))}
	}
	return &file.Model, nil
}

// UnknownFeatures returns the model's features that are not in known.
func (m *Model) UnknownFeatures(known []string) []string {
	return slices.DeleteFunc(slices.Clone(m.Features), func(name string) bool { return slices.Contains(known, name) })
}

func (s header) check() error {
	switch {
	case s.Version > fileVersion:
		return fmt.Errorf("the model has version %d, and this regpocl reads up to version %d: use a newer regpocl, or train again", s.Version, fileVersion)
	case s.Format != fileFormat:
		return fmt.Errorf(`not a model file: it lacks "format": %q`, fileFormat)
	case s.Version < 1:
		return errors.New("damaged model: the version is missing or below 1")
	}
	return nil
}

func (m *Model) check() error {
	n := len(m.Features)
	switch {
	case !m.Learner.known():
		return fmt.Errorf("unknown learner %q", m.Learner)
	case n == 0 || n > regress.MaxFeatures:
		return fmt.Errorf("%d features, where 1 to %d are allowed", n, regress.MaxFeatures)
	case len(sortedSet(m.Features)) < n:
		return errors.New("a feature is listed twice")
	}
	if err := cmp.Or(m.Search.Check(), m.Supports(m.Search)); err != nil {
		return fmt.Errorf("search: %w", err)
	}
	if err := m.Parameters.Check(n); err != nil {
		return fmt.Errorf("parameters: %w", err)
	}
	if err := m.Extrapolation.check(n); err != nil {
		return fmt.Errorf("extrapolation: %w", err)
	}
	return m.wellFormed()
}

// jsonError gives the decoder's complaint a place, and the file's own words.
func jsonError(path, text string, err error) error {
	message := strings.TrimPrefix(err.Error(), "json: ")
	if bad, ok := errors.AsType[*json.SyntaxError](err); ok {
		path += position(text, int(bad.Offset)-1)
	} else if bad, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		path += position(text, int(bad.Offset)-1)
		message = fmt.Sprintf("unexpected %.40s", bad.Value)
		if bad.Field != "" {
			message += " in " + strings.TrimPrefix(bad.Field, "Model.")
		}
	}
	return &FileError{path, errors.New("damaged model: " + message)}
}

// position spells a byte offset as ":line:column".
func position(text string, offset int) string {
	before := text[:max(0, min(offset, len(text)))]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return fmt.Sprintf(":%d:%d", strings.Count(before, "\n")+1, utf8.RuneCountInString(line)+1)
}

func sortedSet(names []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(names)))
}
