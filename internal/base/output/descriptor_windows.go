package output

import (
	"errors"
	"os"
)

// Windows has no paths for descriptors.
func inherited(string) (*os.File, error) { return nil, errors.ErrUnsupported }
