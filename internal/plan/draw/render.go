package draw

import (
	"bytes"
	"embed"
	"html/template"
)

//go:embed templates
var templates embed.FS

// render fills a template, which escapes every name for the place it stands in.
// The templates are parsed only now, since most runs draw nothing.
func render[Data *picture | *page](name string, data Data) ([]byte, error) {
	t, err := template.ParseFS(templates, "templates/*")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	if err := t.ExecuteTemplate(&out, name, data); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}
