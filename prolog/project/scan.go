package project

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"shlin/prolog"
)

// sniffBytes is how much of a file Scan reads to tell its language.
const sniffBytes = 16 << 10

// Scan returns the Prolog files in and below a folder, made absolute and sorted. It leaves out Perl, hidden files and folders,
// node_modules, folders that cannot be read, what .gitignore files name, and what matches globs like those of Options.Exclude.
func Scan(ctx context.Context, folder string, exclude ...string) ([]string, error) {
	folder = absolute(folder)
	paths, err := sourcesBelow(ctx, folder, newSieve(folder, exclude))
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

// Scan is the function of that name, with the workspace's globs.
func (s *Snapshot) Scan(ctx context.Context, folder string) ([]string, error) {
	return Scan(ctx, folder, s.options.Exclude...)
}

func sourcesBelow(ctx context.Context, folder string, outer sieve) ([]string, error) {
	paths, subfolders, s, err := readFolder(folder, outer)
	paths = slices.DeleteFunc(paths, func(path string) bool { return s.leavesOut(path, false) })
	for _, subfolder := range subfolders {
		if ctx.Err() == nil {
			more, _ := sourcesBelow(ctx, subfolder, s)
			paths = append(paths, more...)
		}
	}
	return paths, err
}

// readFolder returns all the sources in a folder, the subfolders that are not left out, and the sieve for both.
func readFolder(folder string, outer sieve) (sources, subfolders []string, inner sieve, err error) {
	entries, err := os.ReadDir(folder)
	inner = outer.inside(folder)
	for _, entry := range entries {
		switch path := filepath.Join(folder, entry.Name()); {
		case entry.IsDir() && !inner.leavesOut(path, true):
			subfolders = append(subfolders, path)
		case !entry.IsDir() && !isSkipped(entry.Name()) && hasPrologExtension(path):
			sources = append(sources, path)
		}
	}
	return sources, subfolders, inner, err
}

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
