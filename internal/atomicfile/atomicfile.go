// Package atomicfile replaces a file in one step, so that a failure, a full
// disk or a kill leaves the earlier file whole.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// bufferSize keeps the system calls few.
const bufferSize = 64 << 10

// Write calls write with a buffered writer, and puts the result at path only
// if all went well. It follows a symbolic link and keeps an earlier file's
// permissions. A device or a pipe cannot be replaced, and is written to.
//
// It does not wait for the disk: the promise covers the end of the process,
// not a loss of power.
func Write(path string, write func(io.Writer) error) error {
	err := replace(path, write)
	if err == nil {
		return nil
	}
	// The temporary file's name would only puzzle the user.
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func replace(path string, write func(io.Writer) error) error {
	earlier, err := os.Stat(path)
	exists := err == nil
	if exists && !earlier.Mode().IsRegular() {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return fill(file, write)
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	// Unlike os.CreateTemp, this leaves the permissions to the user's umask.
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".partial-%016x", rand.Uint64()))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	if exists {
		_ = file.Chmod(earlier.Mode().Perm()) // Some file systems have no permissions.
	}
	if err := fill(file, write); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// fill writes file and closes it.
func fill(file *os.File, write func(io.Writer) error) error {
	defer file.Close()
	buffered := bufio.NewWriterSize(file, bufferSize)
	if err := write(buffered); err != nil {
		return err
	}
	if err := buffered.Flush(); err != nil {
		return err
	}
	return file.Close()
}
