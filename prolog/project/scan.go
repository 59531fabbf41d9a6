package project

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"shlin/prolog"
)

// sniffBytes is how much of a file Scan reads to tell its language.
const sniffBytes = 16 << 10

// Scan returns the Prolog files in and below a folder, sorted.
// It skips Perl, hidden files and folders, node_modules, and folders that cannot be read.
func Scan(ctx context.Context, folder string) ([]string, error) {
	var paths []string
	// The separator makes the walk enter a folder that is given by a link.
	top := filepath.Clean(folder) + string(filepath.Separator)
	err := filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case path == top:
			return err
		case entry.IsDir() && isSkipped(entry.Name()):
			return filepath.SkipDir
		case !entry.IsDir() && !isSkipped(entry.Name()) && hasPrologExtension(path):
			paths = append(paths, path)
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	inParallel(ctx, len(paths), func(i int) {
		if !isProlog(paths[i]) {
			paths[i] = ""
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	paths = slices.DeleteFunc(paths, func(path string) bool { return path == "" })
	slices.Sort(paths)
	return paths, nil
}

func isSkipped(name string) bool { return strings.HasPrefix(name, ".") || name == "node_modules" }

func hasPrologExtension(path string) bool {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".pl", ".prolog", ".plt", ".pro":
		return true
	}
	return false
}

// isProlog keeps a file that cannot be opened, so that its Load says why.
func isProlog(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	start, err := readStart(path, make([]byte, sniffBytes))
	if err != nil {
		return true
	}
	// qmake and gnuplot use these extensions too.
	if extension := filepath.Ext(path); extension == ".pro" || extension == ".plt" {
		return bytes.Contains(start, []byte(":-"))
	}
	return !prolog.LooksLikePerl(string(start))
}

// readStart fills as much of a buffer as a file has bytes.
func readStart(path string, buffer []byte) ([]byte, error) {
	// O_NONBLOCK means nothing to a regular file, and spares package os the calls that would set and clear it.
	f, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	n, err := io.ReadFull(f, buffer)
	if n == 0 && !errors.Is(err, io.EOF) {
		return nil, err
	}
	return buffer[:n], nil
}
