// Package rewrite applies edits to source files on disk, so that nothing but the edited text changes.
package rewrite

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"shlin/prolog"
	"shlin/prolog/source"
)

var errChanged = errors.New("it has changed since it was read")

// Edited returns the bytes of a file after edits to its text, in the file's own encoding.
// It fails if the file no longer holds that text.
func Edited(path, text string, edits []source.Edit) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, cause(err)
	}
	if now, err := prolog.Decode(data); err != nil || now != text {
		return nil, errChanged
	}
	return prolog.Patch(data, edits)
}

// File replaces a file by what Edited returns. The error does not name the file.
//
// The new file takes the old one's place in one step, with its owner and permissions, and a symbolic link
// still leads to it. Only a file that would lose a hard link or its owner in that way is overwritten in place.
func File(path, text string, edits []source.Edit) error {
	if len(edits) == 0 {
		return nil
	}
	data, err := Edited(path, text, edits)
	if errors.Is(err, errChanged) && holdsResult(path, text, edits) {
		return nil
	}
	if err != nil {
		return err
	}
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return cause(err)
	}
	return cause(replace(path, data))
}

// holdsResult reports whether the edits are made already, as they are once another hard link to the file has been rewritten.
func holdsResult(path, text string, edits []source.Edit) bool {
	result, err := source.Apply(text, edits)
	if err == nil {
		_, err = Edited(path, result, nil)
	}
	return err == nil
}

func replace(path string, data []byte) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("it is not a regular file")
	case info.Mode().Perm()&0o222 == 0: // a rename would not ask
		return errors.New("it is read-only")
	}
	original, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	if err := original.Close(); err != nil {
		return err
	}
	spare, err := writeSpare(path, data)
	if err != nil {
		return err
	}
	if !canStandIn(spare, info) {
		return overwrite(path, data, spare)
	}
	if err = os.Chmod(spare, info.Mode()); err == nil {
		err = os.Rename(spare, path)
	}
	if err != nil {
		_ = os.Remove(spare) // the first error says more
	}
	return err
}

// longestStem keeps the name of a spare file within what file systems allow.
const longestStem = 50

// writeSpare saves data in a new hidden file beside an original, and names it so that it is found after a crash.
func writeSpare(original string, data []byte) (path string, err error) {
	f, err := os.CreateTemp(filepath.Dir(original), fmt.Sprintf(".%.*s.shlin-*.tmp", longestStem, filepath.Base(original)))
	if err != nil {
		return "", errors.New("cannot create a file in its folder: " + cause(err).Error())
	}
	if err := fill(f, data); err != nil {
		_ = os.Remove(f.Name()) // the first error says more
		return "", err
	}
	return f.Name(), nil
}

// overwrite keeps the spare copy until the file is whole again.
func overwrite(path string, data []byte, spare string) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		if err = reserve(f, len(data)); err != nil {
			_ = f.Close() // the first error says more
		}
	}
	if err != nil {
		_ = os.Remove(spare) // the file is as it was
		return err
	}
	if err := fill(f, data); err != nil {
		return errors.New(cause(err).Error() + "; its new text is in " + spare)
	}
	return os.Remove(spare)
}

// reserve grows a file by spaces, so that a full disk or a quota shows before a byte of its text is overwritten.
func reserve(f *os.File, size int) error {
	info, err := f.Stat()
	if err != nil || info.Size() >= int64(size) {
		return err
	}
	if _, err = f.WriteAt(bytes.Repeat([]byte{' '}, size-int(info.Size())), info.Size()); err == nil {
		err = f.Sync()
	}
	if err != nil {
		_ = f.Truncate(info.Size()) // the first error says more
	}
	return err
}

// fill makes data the whole content of an open file, and closes it.
func fill(f *os.File, data []byte) error {
	_, err := f.Write(data)
	if err == nil {
		err = f.Truncate(int64(len(data)))
	}
	if err == nil {
		err = f.Sync()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	return err
}

// cause drops the path from an error, since the caller knows how the user spelled it.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
