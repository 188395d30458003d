// Package temporal has the views of a temporal task that searches take.
package temporal

import (
	"context"

	"regpocl/internal/ground"
)

// These stand for what is moving here from package ground.
type Compressed = ground.Compressed

var (
	Compress = func(ctx context.Context, t *ground.Task) (*Compressed, error) { return t.Compress(ctx) }
	Spanned  = (*ground.Task).Spanned
)
