package learn

import (
	_ "embed"
	"sync"

	"regpocl/internal/heuristics"
)

//go:embed builtin.json
var builtinFile string

// Builtin returns the domain-independent model that `make model` trains. It must not be changed.
var Builtin = sync.OnceValue(func() *Model {
	m, err := Parse("the built-in model", builtinFile, heuristics.Names())
	if err != nil {
		panic(err) // a test reads it
	}
	return m
})
