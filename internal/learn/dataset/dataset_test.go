package dataset

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"regpocl/internal/base/textfile"
)

const clean = "g,add,target,problem\n1,2.5,3,p1\n4,1234,6,p 2\n"

var cleanData = &Dataset{Features: []string{"g", "add"}, Rows: []Row{
	{X: []float64{1, 2.5}, Target: 3, Problem: "p1"},
	{X: []float64{4, 1234}, Target: 6, Problem: "p 2"},
}}

var spellings = map[string]string{
	"clean":           clean,
	"semicolons":      "g;add;target;problem\n1;2,5;3;p1\n4;1.234,00;6;p 2\n",
	"thousands":       "g;add;target;problem\n1;2,5;3;p1\n4;1.234;6;p 2\n",
	"spaced digits":   "g;add;target;problem\n1;2,500;3;p1\n4;1\u00a0234;6;p 2\n",
	"tabs":            "g\tadd\ttarget\tproblem\n1\t2,5\t3\tp1\n4\t1234\t6\tp 2",
	"quotes":          `"g","add","target","problem"` + "\n" + `"1","2.5","3","p1"` + "\n" + `4, "1,234",6,p 2`,
	"title":           "sep=,\nThe \"target; of it, 2026,,\n,,,\n" + clean + ",,,\n\n  \n",
	"case and order":  " Problem , TARGET,Add,G\np1 ,3,2.5, +1\np 2,6,1.234E+03,4.0\n",
	"row numbers":     ",g,add,target,problem,,\n0,1,2.5,3,p1,,\n1,4,1234,6,p 2\n",
	"joined with cat": "g,add,target,problem\n1,2.5,3,p1\n\ufeffg,add,target,problem\n4,1234,6,p 2\n",
	"ARFF version 1":  "@relation regpocl\n@attribute 'g' numeric\n@attribute 'add' numeric\n@attribute 'target' numeric\n@data\n% problem \"p1\" of domain \"\"\n1,2.5,3\n% problem \"p 2\" of domain \"\"\n4,1234,6\n",
	"ARFF by others":  "% note\n@RELATION 'a b'\n@ATTRIBUTE G\tREAL\n@attribute \"add\" numeric\n@attribute problem {p1,'p 2'}\n@attribute target integer\n@DATA\n1, 2.5, p1, 3 % note\n\n4\t1234\t'p 2'\t6\n",
}

func TestSpellingsReadAlike(t *testing.T) {
	for name, text := range spellings {
		data, _, err := parse("d", text)
		if err == nil {
			data, err = data.Select(cleanData.Features)
		}
		if err != nil || !reflect.DeepEqual(data, cleanData) {
			t.Errorf("%s: %v, %v", name, data, err)
		}
	}
}

func TestBadFiles(t *testing.T) {
	const arff = "@relation r\n@attribute g numeric\n@attribute target numeric\n"
	for text, want := range map[string]string{
		"\n":                          "d:1:1: the file is empty",
		"g,oc\n1,2\n":                 "d:1:1: no header",
		"target,problem\n1,p\n":       "d:1:1: the header names no feature",
		"g,G,target\n":                `d:1:2: a second column named "g"`,
		"g,\x1b[2J,target\n":          "d:1:2: the column name",
		"g,target\n1,2\n\n3\n":        `d:4:2: the row has 1 of 2 values: it ends before column "target"`,
		"g,target\n1,5,2\n":           `d:2:3: the value "2" has no column`,
		"Title\ng,target\n1,NaN\n":    `d:3:2: column "target": "NaN" is not a number`,
		"g,target\n-Inf,1\n":          `d:2:1: column "g": "-Inf" is not a number`,
		"g,target\n0x10,1\n":          `"0x10" is not a number`,
		"g,target\n1 2,1\n":           `"1 2" is not a number`,
		"g,target\n1e999,1\n":         "beyond the limit",
		"g,target\n,1\n":              `d:2:1: column "g": the value is missing`,
		"g;target\n1.234;1\n":         "could be a fraction or thousands",
		"g,target\n\"1,234\",1\n":     "could be a fraction or thousands",
		"g;target\n1,5;1\n2.5;1\n":    `d:3:1: column "g": "2.5" is not a number (the decimal mark in this file is ",")`,
		"g,target\n1,2\n3,\"4\n5,6\n": "d:3:2: extraneous or missing",
		arff:                          "d:3:1: the file ends before @data",
		arff + "1,2\n":                "d:4:1: expected @attribute or @data",
		arff + "@attribute x\n":       "d:4:1: @attribute needs a name and a type",
		arff + "@data\n1,?\n":         `d:5:2: column "target": the value is missing`,
		arff + "@data\n1,'2\n":        "d:5:2: the quotation does not end",
		arff + "@data\n{0 1, 1 2}\n":  "d:5:1: sparse rows",
		"@attribute g real\n@data\n":  `d:1:1: no column is named "target"`,
	} {
		_, _, err := parse("d", text)
		if _, ok := errors.AsType[*Error](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func awkward() *Dataset {
	data := &Dataset{Features: []string{"g", "=a'b,c"}}
	for i, name := range []string{
		"=1+1", "+x", "-x", "@x", "'=x", "'", "\t=x", " a ", "a,b", "a;=b", `a"b`, "a\nb", `a\nb`, "% x", "é😀", "",
	} {
		data.Rows = append(data.Rows, Row{X: []float64{float64(i), 1.0 / 3}, Target: float64(2 * i), Problem: name, Domain: name})
	}
	return data
}

func TestNamesReadBackWhole(t *testing.T) {
	data := awkward()
	for _, file := range [][]byte{data.CSV(), data.ARFF()} {
		if read, _, err := parse("d", string(file)); err != nil || !reflect.DeepEqual(read, data) {
			t.Errorf("%s\nread as %v, %v", file, read, err)
		}
	}
}

func TestCSVHoldsNoFormula(t *testing.T) {
	records, err := newCSVReader(string(awkward().CSV()), ',').ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, field := range slices.Concat(records...) {
		if strings.IndexAny(field, "=+-@\t") == 0 {
			t.Errorf("a spreadsheet would run %q", field)
		}
	}
}

func write(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestWEKATrainsOnOurARFF(t *testing.T) {
	const jar = "/usr/share/java/weka.jar"
	if _, err := os.Stat(jar); err != nil {
		t.Skip("Debian's weka package is not installed")
	}
	path := write(t, "d.arff", string(awkward().ARFF()))
	out, err := exec.Command("java", "-cp", jar, "weka.classifiers.functions.LinearRegression", "-t", path).CombinedOutput()
	if text := strings.Join(strings.Fields(string(out)), " "); err != nil || !strings.Contains(text, "target = 2 * g") || !strings.Contains(text, "Instances 16") {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestReadMergesByName(t *testing.T) {
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\ufeffTarget;oc;add;g\r\n" + strings.Repeat("9;0;8,5;7\r\n", 8))) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	a, b, empty := write(t, "a.csv", clean), write(t, "b.csv", string(wide)), write(t, "c.csv", "add,g,target\n")
	data, warnings, err := Read(a, empty, b)
	if err != nil {
		t.Fatal(err)
	}
	want := append(slices.Clone(cleanData.Rows), slices.Repeat([]Row{{X: []float64{7, 8.5}, Target: 9}}, 8)...)
	if !reflect.DeepEqual(data.Rows, want) || len(warnings) != 1 || !strings.Contains(warnings[0], "b.csv: leaving out oc") {
		t.Errorf("%v, %v", data, warnings)
	}
	if _, _, err := Read(a); err == nil || !strings.Contains(err.Error(), "a.csv:4:1: too few rows") {
		t.Errorf("a short file: %v", err)
	}
	if _, _, err := Read(a, write(t, "d.csv", "oc,target\n")); err == nil || !strings.Contains(err.Error(), "d.csv:1:1: no feature is in both") {
		t.Errorf("no common feature: %v", err)
	}
}

func TestRemarksAreLeftOut(t *testing.T) {
	data, warnings, err := Read(write(t, "a.csv", "Note,Add W,target\n"+strings.Repeat("fine,1,2\n,1,2\n", 5)))
	if err != nil || !slices.Equal(data.Features, []string{"add_w"}) || len(warnings) != 1 {
		t.Errorf("%v, %v, %v", data, warnings, err)
	}
	for _, value := range []string{"NaN", "3 steps"} {
		if _, _, err := parse("d", "g,oc,target\n"+strings.Repeat(value+",1,2\n", 10)); err == nil {
			t.Errorf("a column of %q passed for remarks", value)
		}
	}
}

// FuzzParse wants an error with a place, or data that both writers keep whole.
func FuzzParse(f *testing.F) {
	for _, text := range spellings {
		f.Add(text)
	}
	f.Add(string(awkward().CSV()))
	f.Add(string(awkward().ARFF()))
	f.Fuzz(func(t *testing.T, text string) {
		data, _, err := parse("d", textfile.Decode([]byte(text)))
		if err != nil {
			if bad, ok := errors.AsType[*Error](err); !ok || bad.Line < 1 || bad.Column < 1 {
				t.Fatalf("%T: %v", err, err)
			}
			return
		}
		for _, file := range [][]byte{data.CSV(), data.ARFF()} {
			// CSV has no escapes for what decoding a file would change.
			if textfile.Decode(file) != string(file) || strings.Contains(string(file), "\ufffd") {
				continue
			}
			if read, _, err := parse("d", string(file)); err != nil || !reflect.DeepEqual(read, data) {
				t.Fatalf("%q\nread as %v, %v", file, read, err)
			}
		}
	})
}

func TestTextAfterASemicolonIsNoFormula(t *testing.T) {
	for name, want := range map[string]string{"x;=1+1": `"x;'=1+1"`, "x;'=1": `"x;''=1"`, "x; @a;-b": `"x;' @a;'-b"`, "x;'y": `"x;'y"`} {
		if got := csvText(name); got != want || plainText(strings.Trim(got, `"`)) != name {
			t.Errorf("%s is written as %s, and read as %s", name, got, plainText(strings.Trim(got, `"`)))
		}
	}
}
