package output

import (
	"context"
	"fmt"
	"os"
	"slices"
	"sync/atomic"
	"time"
)

const (
	// Once the run is over, a stream is stuck if it takes no piece within the
	// grace. That is less than the second which bench allows before it kills.
	grace     = 500 * time.Millisecond
	pieceSize = 4 << 10
)

// stream adds data to d. Neither opening a pipe nor writing to one can be
// interrupted everywhere, so a goroutine does both, and is left behind if stuck.
func (d *Destination) stream(ctx context.Context, data []byte) error {
	var moved atomic.Bool
	done := make(chan error, 1)
	go func() { done <- d.writeInPieces(data, &moved) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	for {
		select {
		case err := <-done:
			return err
		case <-time.After(grace):
			if !moved.Swap(false) {
				return fmt.Errorf("%w, and nothing is reading it", context.Cause(ctx))
			}
		}
	}
}

func (d *Destination) writeInPieces(data []byte, moved *atomic.Bool) (err error) {
	f := d.open
	if d.special {
		f, err = os.OpenFile(d.path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return err
		}
		defer f.Close()
	}
	for piece := range slices.Chunk(data, pieceSize) {
		if _, err := f.Write(piece); err != nil {
			return err
		}
		moved.Store(true)
	}
	return nil
}
