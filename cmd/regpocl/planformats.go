package main

import (
	"path/filepath"
	"slices"
	"strings"
	"time"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/draw"
)

// planFormat is a way to write a plan.
type planFormat struct {
	name       string
	kind       formatKind
	extensions []string
	render     renderer
}

type renderer func(*plan.Plan, *pddl.Task) ([]byte, error)

// plain and image are the renderers of formats that need no task.
func plain(write func(*plan.Plan) []byte) renderer {
	return func(p *plan.Plan, _ *pddl.Task) ([]byte, error) { return write(p), nil }
}

func image(write func(*plan.Plan) ([]byte, error)) renderer {
	return func(p *plan.Plan, _ *pddl.Task) ([]byte, error) { return write(p) }
}

type formatKind int

const (
	stepsFormat formatKind = iota // a step a line, and comments after a semicolon
	dataFormat
	pictureFormat
)

const popfFormat = "popf"

var launched = time.Now()

// planFormats starts with the default.
var planFormats = []planFormat{
	{"ipc", stepsFormat, nil, plain((*plan.Plan).IPC)},
	{"timed", stepsFormat, nil, plain((*plan.Plan).Timed)},
	{popfFormat, stepsFormat, nil, plain(func(p *plan.Plan) []byte { return p.POPF(time.Since(launched)) })},
	{"json", dataFormat, []string{".json"}, plain((*plan.Plan).JSON)},
	{"dot", pictureFormat, []string{".dot", ".gv"}, image(draw.DOT)},
	{"svg", pictureFormat, []string{".svg"}, image(draw.SVG)},
	{"html", pictureFormat, []string{".html", ".htm"}, draw.HTML},
}

// otherPictures are the extensions of pictures that no format draws.
var otherPictures = []string{".png", ".pdf", ".jpg", ".jpeg", ".gif", ".webp", ".bmp", ".tif", ".tiff", ".eps", ".ps", ".svgz"}

// formatOf returns the format of that name or, without one, of path's extension.
func formatOf(name, path string) planFormat {
	i := slices.IndexFunc(planFormats, func(f planFormat) bool { return f.name == name || name == "" && f.suits(path) })
	return planFormats[max(i, 0)]
}

func (f planFormat) suits(path string) bool { return slices.Contains(f.extensions, extensionOf(path)) }

func extensionOf(path string) string { return strings.ToLower(filepath.Ext(path)) }

// warnOfOtherPicture says so if path promises a picture that it will not hold.
func (f planFormat) warnOfOtherPicture(path string) {
	if !slices.Contains(otherPictures, extensionOf(path)) {
		return
	}
	var pictures []string
	for _, format := range planFormats {
		if format.kind == pictureFormat {
			pictures = append(pictures, format.extensions[0])
		}
	}
	console.say("warning: %s will hold text in the %s format; the picture formats are %s", path, f.name, strings.Join(pictures, ", "))
}
