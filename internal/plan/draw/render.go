package draw

import (
	"bytes"
	"embed"
	"html/template"
)

// This file fills in the templates of the pictures.

//go:embed templates page
var files embed.FS

// render fills a template, which escapes every name for the place it stands in.
// The templates are parsed only now, since most runs draw nothing.
func render[Data *picture | *page](name string, data Data) ([]byte, error) {
	t, err := template.New(name).Funcs(template.FuncMap{"script": script}).ParseFS(files, "templates/*", "page/*.html", "page/*.css")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	if err := t.ExecuteTemplate(&out, name, data); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// script is one of the page's own scripts, as it stands.
func script(name string) (template.JS, error) {
	text, err := files.ReadFile("page/" + name)
	return template.JS(text), err
}
