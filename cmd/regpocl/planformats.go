package main

import (
	"path/filepath"
	"slices"
	"strings"

	"regpocl/internal/plan/formats"
)

// planFormat is a way to write a plan.
type planFormat struct {
	name       string
	kind       formatKind
	extensions []string
}

// formatter is a plan that can be written in each of the planFormats.
type formatter interface {
	Format(name string) ([]byte, error)
}

type formatKind int

const (
	stepsFormat formatKind = iota // a step a line, and comments after a semicolon
	dataFormat
	pictureFormat
)

// planFormats starts with the default.
var planFormats = []planFormat{
	{formats.IPC, stepsFormat, nil},
	{formats.Timed, stepsFormat, nil},
	{formats.POPF, stepsFormat, nil},
	{formats.JSON, dataFormat, []string{".json"}},
	{formats.DOT, pictureFormat, []string{".dot", ".gv"}},
	{formats.SVG, pictureFormat, []string{".svg"}},
	{formats.HTML, pictureFormat, []string{".html", ".htm"}},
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
