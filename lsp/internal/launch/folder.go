package launch

import (
	"os"
	"path/filepath"
	"strings"
)

// pack returns the folder of the pack that the file is part of, or "".
func (l Launcher) pack() string {
	for folder := filepath.Dir(l.File.Path); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if exists(filepath.Join(folder, "pack.pl")) {
			return folder
		}
	}
	return ""
}

// workingFolder is the pack's, or the workspace's if the file names another from there, or else the file's own.
func (l Launcher) workingFolder() string {
	if pack := l.pack(); pack != "" {
		return pack
	}
	for _, link := range l.File.Links {
		written := strings.Trim(l.File.Text[link.Span.Start:link.Span.End], `'"`)
		if link.Path != "" && l.Root != "" && strings.HasPrefix(link.Path, filepath.Join(l.Root, filepath.FromSlash(written))) {
			return l.Root
		}
	}
	return filepath.Dir(l.File.Path)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
