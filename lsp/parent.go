package lsp

import (
	"errors"
	"time"
)

// parentPause is the time between two looks at the editor's process.
const parentPause = time.Second

// watchParent ends the server when the editor's process ends. Its input may
// stay open then, if the editor has left other children behind.
func (s *server) watchParent(pid int) {
	// A process that is not to be seen now is in another container, or on another machine.
	if pid <= 0 || !isAlive(pid) {
		return
	}
	// It outlives s.ctx, since an editor may also end between shutdown and exit.
	go func() {
		ticker := time.NewTicker(parentPause)
		defer ticker.Stop()
		for isAlive(pid) {
			select {
			case <-ticker.C:
			case <-s.ended:
				return
			}
		}
		s.exit(errors.New("the editor's process has ended"))
	}()
}
