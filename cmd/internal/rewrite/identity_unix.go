//go:build unix

package rewrite

import (
	"io/fs"
	"os"
	"syscall"
)

// canStandIn gives a spare file the owner of the original, and reports whether nothing is lost if it replaces that.
func canStandIn(spare string, original fs.FileInfo) bool {
	stat, ok := original.Sys().(*syscall.Stat_t)
	return !ok || stat.Nlink == 1 && os.Chown(spare, int(stat.Uid), int(stat.Gid)) == nil
}
