//go:build !unix

package rewrite

import "io/fs"

func canStandIn(string, fs.FileInfo) bool { return true }
