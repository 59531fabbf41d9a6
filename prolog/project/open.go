package project

import "context"

// Load returns the program made of some files on disk and all that they load.
// A caller that loads again and again, or has unsaved text, keeps a [Workspace] instead.
func Load(ctx context.Context, paths ...string) (*Program, error) {
	return NewWorkspace(Options{}).Snapshot().Load(ctx, paths...)
}
