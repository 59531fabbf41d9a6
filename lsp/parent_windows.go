package lsp

import (
	"errors"
	"syscall"
)

func isAlive(pid int) bool {
	process, err := syscall.OpenProcess(syscall.SYNCHRONIZE, false, uint32(pid))
	if err != nil {
		return errors.Is(err, syscall.ERROR_ACCESS_DENIED)
	}
	defer func() { _ = syscall.CloseHandle(process) }()
	state, _ := syscall.WaitForSingleObject(process, 0)
	return state != syscall.WAIT_OBJECT_0
}
