package fileuri

import (
	"testing"

	"go.lsp.dev/uri"
)

func TestPathsAndSpellings(t *testing.T) {
	const posix, windows = uri.PlatformPOSIX, uri.PlatformWindows
	for _, c := range []struct {
		platform  uri.Platform
		uri, path string
	}{
		{posix, "file:///a/p%C3%A4th%20x.pl", "/a/päth x.pl"},
		{posix, "file:///a/p%c3%a4th%20x.pl", "/a/päth x.pl"},
		{posix, "file:///a/päth x.pl", "/a/päth x.pl"},
		{posix, "file:///c++/a%23b.pl", "/c++/a#b.pl"},
		{posix, "file:/a/../b//c.pl", "/b/c.pl"},
		{posix, "file://localhost/a.pl", "/a.pl"},
		{posix, "untitled:Untitled-1", "/.shlin-virtual/untitled%3AUntitled-1"},
		{windows, "file:///C:/Users/me/a.pl", `C:\Users\me\a.pl`},
		{windows, "file:///c%3A/Users/me/a.pl", `C:\Users\me\a.pl`},
		{windows, "file:///d:/My%20Files/a.pl", `D:\My Files\a.pl`},
		{windows, "file:///d:/", `D:\`},
		{windows, "file://server/share/a.pl", `\\server\share\a.pl`},
		{windows, "untitled:Untitled-1", `C:\.shlin-virtual\untitled%3AUntitled-1`},
	} {
		names := newFor(c.platform)
		if got, err := names.Learn(c.uri); got != c.path || err != nil {
			t.Errorf("Learn(%s) = %s, %v; want %s", c.uri, got, err, c.path)
		}
		if got := names.URI(c.path); string(got) != c.uri {
			t.Errorf("URI(%s) = %s, want %s", c.path, got, c.uri)
		}
	}
}

func TestFilesThatTheClientNeverNamed(t *testing.T) {
	names := newFor(uri.PlatformWindows)
	if _, err := names.Learn("file:///C:/c++/"); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]uri.URI{
		`C:\c++\lib\my file.pl`: "file:///C:/c++/lib/my%20file.pl",
		`C:\c++2\a.pl`:          "file:///c%3A/c%2B%2B2/a.pl",
		`\\server\share\a.pl`:   "file://server/share/a.pl",
	} {
		if got := names.URI(path); got != want {
			t.Errorf("URI(%s) = %s, want %s", path, got, want)
		}
		if back := names.Path(uri.MustParse(string(want))); back != path {
			t.Errorf("Path(%s) = %s, want %s", want, back, path)
		}
	}
}
