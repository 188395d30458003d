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

// Marshal returns the model's file.
func (m *Model) Marshal() ([]byte, error) {
	version := fileVersion
	if m.Portfolio == nil {
		version = 1
	}
	return textfile.JSON(modelFile{header{fileFormat, version}, *m})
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
// messages. Any error is a *textfile.FormatError.
func Parse(path, text string, known []string) (*Model, error) {
	refuse := func(err error) (*Model, error) { return nil, &textfile.FormatError{Place: path, Err: err} }
	if strings.TrimSpace(text) == "" {
		return refuse(errors.New("the model file is empty"))
	}
	text = textfile.WholeNumbers(text)
	// The header comes first: a newer version may differ in everything else.
	var h header
	if err := json.Unmarshal([]byte(text), &h); err != nil {
		return nil, jsonError(path, text, err)
	}
	if err := h.check(); err != nil {
		return refuse(err)
	}
	file := modelFile{Model: Model{Search: DefaultSettings()}}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.DisallowUnknownFields() // a misspelt setting must not pass for its default
	if err := decoder.Decode(&file); err != nil {
		return nil, jsonError(path, text, err)
	}
	if h.Version > 1 && file.Portfolio == nil {
		return refuse(errors.New("damaged model: it lacks its portfolio"))
	}
	if err := file.Model.check(); err != nil {
		return refuse(within("damaged model", err))
	}
	if unknown := file.UnknownFeatures(known); len(unknown) > 0 {
		return refuse(fmt.Errorf("unknown feature %q; the planner computes %s", unknown[0], strings.Join(known, ", ")))
	}
	return &file.Model, nil
}

// UnknownFeatures returns the model's features that are not in known.
func (m *Model) UnknownFeatures(known []string) []string {
	return slices.DeleteFunc(slices.Clone(m.Features), func(name string) bool { return slices.Contains(known, name) })
}

func (h header) check() error {
	switch {
	case h.Version > fileVersion:
		return fmt.Errorf("the model has version %d, and this regpocl reads up to version %d: use a newer regpocl, or train again", h.Version, fileVersion)
	case h.Format != fileFormat:
		return fmt.Errorf(`not a model file: it lacks "format": %q`, fileFormat)
	case h.Version < 1:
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
	return cmp.Or(
		within("search", cmp.Or(m.Search.Check(), m.Supports(m.Search))),
		within("parameters", m.Parameters.Check(n)),
		within("extrapolation", m.Extrapolation.check(n)),
		m.wellFormed(),
	)
}

// within says in which part of a model file a fault lies. It returns nil for no fault.
func within(part string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", part, err)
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
	return &textfile.FormatError{Place: path, Err: errors.New("damaged model: " + message)}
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
