// Package fileuri converts between URIs and file paths. Clients spell one URI
// in many ways (C: or c%3A, + or %2B) and compare them as strings, so it
// remembers their spelling, which the protocol library discards.
package fileuri

import (
	"net/url"
	"path"
	"runtime"
	"strings"
	"sync"

	"go.lsp.dev/uri"
)

// virtualFolder holds the documents that are not files, such as untitled:Untitled-1.
const virtualFolder = "/.shlin-virtual/"

// Names converts for one client. It is safe for concurrent use.
type Names struct {
	platform uri.Platform

	mu      sync.RWMutex
	spelled map[string]string // by path, of documents and folders
}

// New returns the Names of this operating system.
func New() *Names {
	if runtime.GOOS == "windows" {
		return newFor(uri.PlatformWindows)
	}
	return newFor(uri.PlatformPOSIX)
}

func newFor(platform uri.Platform) *Names {
	return &Names{platform: platform, spelled: map[string]string{}}
}

// Path returns the clean absolute path that stands for a URI.
func (n *Names) Path(u uri.URI) string {
	host, name := u.Authority(), path.Clean("/"+u.Path())
	if !u.IsFile() {
		host, name = "", virtualFolder+url.QueryEscape(string(u))
		if n.platform == uri.PlatformWindows {
			name = "/c:" + name
		}
	}
	switch {
	case n.platform != uri.PlatformWindows:
		return name
	case host != "" && host != "localhost":
		name = "//" + host + name
	case len(name) >= 3 && name[2] == ':':
		name = strings.ToUpper(name[1:2]) + ":/" + strings.TrimPrefix(name[3:], "/")
	}
	return strings.ReplaceAll(name, "/", `\`)
}

// Learn records the client's spelling of a URI, and returns its path.
func (n *Names) Learn(spelling string) (string, error) {
	u, err := uri.Parse(spelling)
	if err != nil {
		return "", err
	}
	name := n.Path(u)
	n.mu.Lock()
	defer n.mu.Unlock()
	n.spelled[name] = spelling
	return name, nil
}

// Redirect makes URI answer for a path with that of another name of its file, or as before if that is empty.
func (n *Names) Redirect(name string, to uri.URI) {
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.spelled[name] = string(to); to == "" {
		delete(n.spelled, name)
	}
}

// URI returns the client's spelling of a path. For a file that the client
// never named, it goes on from the nearest folder that it did.
func (n *Names) URI(name string) uri.URI {
	separator := "/"
	if n.platform == uri.PlatformWindows {
		separator = `\`
	}
	n.mu.RLock()
	defer n.mu.RUnlock()
	for end := len(name); end > 0; end = strings.LastIndex(name[:end], separator) {
		spelling, ok := n.spelled[name[:end]]
		if !ok {
			continue
		}
		if end < len(name) {
			rest := uri.FileFor(n.platform, name[end:])
			spelling = strings.TrimSuffix(spelling, "/") + strings.TrimPrefix(string(rest), "file://")
		}
		return uri.URI(spelling)
	}
	return uri.FileFor(n.platform, name)
}
