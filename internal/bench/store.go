package bench

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"regpocl/internal/base/output"
	"regpocl/internal/base/textfile"
)

// A results folder holds settings.json and, for each run that has ended,
// runs/CONFIGURATION/DOMAIN/PROBLEM.json with its .plan or its .log.
const settingsFile = "settings.json"

type runID struct {
	configuration string
	task          TaskID
}

func (id runID) path(folder, extension string) string {
	return filepath.Join(folder, "runs", id.configuration, id.task.Domain, id.task.Problem+extension)
}

func damaged(path string, err error) error { return &textfile.FormatError{Place: path, Err: err} }

// Load merges results folders: shards of one experiment, or experiments with
// the same limits. Of a run that several hold, the first counts.
func Load(folders ...string) (*Results, error) {
	all := &Results{runs: map[runID]*Result{}}
	for i, folder := range folders {
		settings, err := readSettings(folder)
		if err != nil {
			return nil, err
		}
		if i == 0 {
			all.Settings = *settings
		} else if err := settings.conflict(&all.Settings); err != nil {
			return nil, fmt.Errorf("%s was made with other settings than the folders before it: %w", folder, err)
		} else {
			all.merge(settings)
		}
		if err := all.readRuns(folder, settings); err != nil {
			return nil, err
		}
	}
	return all, nil
}

func readSettings(folder string) (*Settings, error) {
	path := filepath.Join(folder, settingsFile)
	s := &Settings{}
	err := readJSON(path, s)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s is not a results folder: %w", folder, err)
	case s.Format == formatName && s.Version > formatVersion:
		return nil, damaged(path, fmt.Errorf("version %d needs a newer regpocl; this one reads version %d", s.Version, formatVersion))
	case err != nil:
		return nil, err
	case s.Format != formatName || s.Version < 1 || len(s.Configurations) == 0 || s.Checksums == nil:
		return nil, damaged(path, errors.New("not the settings of a regpocl bench run"))
	}
	for _, name := range s.Names() {
		if !validName(name) {
			return nil, damaged(path, fmt.Errorf("%q cannot be a configuration's name", name))
		}
	}
	return s, nil
}

func (r *Results) readRuns(folder string, settings *Settings) error {
	for _, c := range settings.Configurations {
		for _, task := range settings.Tasks {
			id := runID{c.Name, task}
			if r.runs[id] != nil {
				continue
			}
			path := id.path(folder, ".json")
			result := &Result{}
			switch err := readJSON(path, result); {
			case errors.Is(err, fs.ErrNotExist):
			case err != nil:
				return fmt.Errorf("%w; delete the file to have the run repeated", err)
			case result.Configuration != c.Name || result.TaskID != task || !slices.Contains(Statuses, result.Status) || result.Seconds <= 0:
				return damaged(path, fmt.Errorf("want a status and a time for %s on %s", c.Name, task))
			default:
				r.runs[id] = result
			}
		}
	}
	return nil
}

// open starts a results folder, or returns what it holds of the same experiment.
func open(ctx context.Context, folder string, settings *Settings) (*Results, error) {
	path := filepath.Join(folder, settingsFile)
	// Settings are written before any run, so look in the opposite order:
	// another shard may be starting too.
	_, errRuns := os.Stat(filepath.Join(folder, "runs"))
	if _, err := os.Stat(path); err != nil {
		if errRuns == nil {
			return nil, fmt.Errorf("%s holds runs but no %s; choose another folder", folder, settingsFile)
		}
		if err := writeJSON(ctx, path, settings); err != nil {
			return nil, err
		}
	}
	saved, err := Load(folder)
	if err != nil {
		return nil, err
	}
	if err := saved.difference(settings); err != nil {
		return nil, fmt.Errorf("%s holds results from other settings: %w; choose another folder", folder, err)
	}
	_, err = output.NewSet().Claim(path) // fail now if the folder cannot be written
	return saved, err
}

// save writes the result last, since its file marks the run as done.
func save(ctx context.Context, folder string, result *Result, extension, text string) error {
	id := runID{result.Configuration, result.TaskID}
	if err := write(ctx, id.path(folder, extension), []byte(text)); err != nil {
		return err
	}
	return writeJSON(ctx, id.path(folder, ".json"), result)
}

func readJSON[T Settings | Result | runStats](path string, value *T) error {
	text, err := textfile.Read(path)
	if err != nil {
		return err
	}
	if err := json.Unmarshal([]byte(textfile.WholeNumbers(text)), value); err != nil {
		return damaged(path, err)
	}
	return nil
}

func writeJSON[T Settings | Result](ctx context.Context, path string, value *T) error {
	data, err := textfile.JSON(value)
	if err != nil {
		return err
	}
	return write(ctx, path, data)
}

func write(ctx context.Context, path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return output.Write(ctx, path, data)
}
