package output

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// locate finds out where path leads.
func locate(path string) (*Destination, error) {
	if path == "-" {
		return Stdout, nil
	}
	d := &Destination{path: path}
	info, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, cannotWrite(path, err)
	}
	if err == nil {
		if info.IsDir() {
			return nil, cannotWrite(path, errors.New("it is a folder"))
		}
		d.open = standardStream(info)
		if d.open != nil {
			return d, nil
		}
	}
	end, err := followLinks(path)
	folder, name := filepath.Split(end)
	switch {
	case folder == "/dev/fd/" || folder == fmt.Sprintf("/proc/%d/fd/", os.Getpid()):
		d.open, err = inherited(name)
	case isDescriptors(folder), info != nil && !info.Mode().IsRegular():
		d.special, err = true, nil // Windows cannot follow the path of a device
	default:
		d.file = end
	}
	return d, cannotWrite(path, err)
}

// standardStream returns standard output or error, if it goes to that file.
func standardStream(file fs.FileInfo) *os.File {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && os.SameFile(info, file) {
			return stream
		}
	}
	return nil
}

// followLinks returns the end of a chain of links, whether or not a file is
// there. It stops at a descriptor, which Linux shows as a link to its file.
func followLinks(path string) (string, error) {
	const mostLinks = 40 // Linux's limit on a chain of symbolic links
	for range mostLinks {
		// Cleaning the path would be wrong for link/../name.
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(cmp.Or(folder, "."))
		if err != nil {
			return "", err
		}
		path = filepath.Join(folder, name)
		target, err := os.Readlink(path)
		if err != nil || isDescriptors(folder) {
			return path, nil
		}
		path = target
		if !filepath.IsAbs(target) {
			path = folder + string(filepath.Separator) + target
		}
	}
	return "", errors.New("too many links")
}

// isDescriptors reports whether folder lists the open files of some process.
func isDescriptors(folder string) bool {
	return strings.HasPrefix(folder, "/proc/") && filepath.Base(folder) == "fd"
}
