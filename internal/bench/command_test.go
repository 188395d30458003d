package bench

import (
	"slices"
	"testing"
)

func TestParseCommand(t *testing.T) {
	for text, want := range map[string]Command{
		"":                                 nil,
		"  a\tb ":                          {"a", "b"},
		`--flaw '{n,s}LR/{l}MW_add' ""`:    {"--flaw", "{n,s}LR/{l}MW_add", ""},
		`--model="my models/it's.json" $x`: {"--model=my models/it's.json", "$x"},
		`C:\planner.exe`:                   {`C:\planner.exe`},
	} {
		got, err := ParseCommand(text)
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s is %q, %v; want %q", text, got, err, want)
		}
		if again, err := ParseCommand(got.String()); err != nil || !slices.Equal(again, want) {
			t.Errorf("%s reads back as %q, %v", got, again, err)
		}
	}
	if _, err := ParseCommand("it's"); err == nil {
		t.Error("an open quote was accepted")
	}
}

func TestNamesStayText(t *testing.T) {
	task := Task{TaskID{"{plan-file}", "p"}, "/d; $(x)", "/a b/{domain}"}
	peer := Configuration{Peer: true, Command: Command{"run", "{domain}", "{domain-file}", "{problem-file}", "{l}"}}
	got := new(Experiment).job(run{task, peer}, "scratch").Args
	if want := []string{"run", "{plan-file}", "/d; $(x)", "/a b/{domain}", "{l}"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestPrintedSteps(t *testing.T) {
	output := ";p1 (easy)\nfound (finally)\n(a x)\n 0.001: (b y) [1]\n3:(c)\n12 (seconds)\n(unclosed\n"
	if got, want := printedSteps(output, false), "(a x)\n(b y)\n(c)\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := printedSteps(output, true), "0.001: (b y) [1]\n3: (c)\n"; got != want {
		t.Errorf("of a temporal plan, got %q, want %q", got, want)
	}
}
