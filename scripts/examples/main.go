// Examples writes the small and large problems under testdata/. Run it from
// the checkout root:
//
//	go run ./scripts/examples
//
// Each domain has a function that builds a problem of a given size, solvable by
// construction. Every problem has its own random stream, so changing one size
// leaves the other files alone.
package main

import (
	"context"
	"fmt"
	"hash/fnv"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"

	"regpocl/internal/base/output"
)

// A family is a domain's generator and the sizes of its problems. A size
// roughly counts the goals.
type family struct {
	domain       string
	build        func(p *problem, size int)
	small, large []int
	huge         []int // large enough for a model to pay
}

var families = []family{
	{"courier", courier, []int{2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 5}, []int{12, 14, 18, 24}, nil},
	{"waiter", waiter, []int{2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 8}, []int{24, 30, 40, 52}, nil},
	{"reef", reef, []int{2, 2, 3, 3, 4, 4, 5, 5, 6, 5, 7, 6}, []int{18, 26, 34, 44}, nil},
	{"shunting", shunting, []int{3, 4, 4, 4, 4, 5, 5, 5, 6, 6, 7, 8}, []int{22, 26, 27, 28}, []int{80}},
	{"snowplough", snowplough, []int{3, 4, 4, 5, 5, 6, 6, 7, 8, 9, 10, 11}, []int{40, 46, 52, 56}, nil},
	{"greenhouse", greenhouse, []int{2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6}, []int{14, 20, 21, 19}, nil},
}

// generate returns the text of every problem by its path below testdata/.
func generate() map[string]string {
	files := map[string]string{}
	for _, f := range families {
		for set, sizes := range map[string][]int{"small": f.small, "large": f.large, "huge": f.huge} {
			for i, size := range sizes {
				file := fmt.Sprintf("p%02d", i+1)
				p := &problem{domain: f.domain, name: f.domain + "-" + set + "-" + file}
				p.Rand = stream(p.name)
				f.build(p, size)
				files[filepath.Join(f.domain, set, file+".pddl")] = p.String()
			}
		}
	}
	return files
}

func stream(name string) *rand.Rand {
	seed := fnv.New64a()
	_, _ = seed.Write([]byte(name)) // a hash never fails
	return rand.New(rand.NewPCG(seed.Sum64(), 0))
}

func write(root string) error {
	if _, err := os.Stat(root); err != nil {
		return fmt.Errorf("run this from the checkout root: %w", err)
	}
	for name, text := range generate() {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := output.Write(context.Background(), path, []byte(text)); err != nil {
			return err
		}
	}
	return nil
}

func main() {
	log.SetFlags(0)
	if err := write("testdata"); err != nil {
		log.Fatal(err)
	}
}
