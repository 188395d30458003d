package pddl

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// This file interns words, and keeps what each is declared as.

// none is the id of something undeclared.
const none = -1

// symbol is a name with what it stands for. One name can be a type, an object
// and a predicate at once.
type symbol struct {
	name      string // in lower case
	typ       TypeID
	object    ObjectID
	predicate PredicateID
	function  FunctionID
	variable  VarID // the innermost binding
}

// word is one spelling of a symbol.
type word struct {
	*symbol
	spelling string
}

// lexicon holds every spelling met so far, so that each is put in lower case only once.
type lexicon map[string]*word

func (l lexicon) intern(spelling string) *word {
	w := l[spelling]
	if w == nil {
		w = &word{spelling: spelling}
		if name := fold(spelling); name != spelling {
			w.symbol = l.intern(name).symbol
		} else if composed := norm.NFC.String(name); l[composed] != nil {
			w.symbol = l[composed].symbol
		} else {
			// An accent may be a character of its own. The name keeps its first form, for other tools that read the plan.
			w.symbol = &symbol{name, none, none, none, none, none}
			if composed != name {
				l[composed] = &word{w.symbol, composed}
			}
		}
		l[spelling] = w
	}
	return w
}

func fold(spelling string) string {
	switch spelling {
	case "–", "—", "−", "‐", "‑": // a word processor's idea of the dash before a type
		return "-"
	}
	return strings.ToLower(spelling)
}
