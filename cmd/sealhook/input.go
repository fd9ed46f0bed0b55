package main

import (
	"errors"
	"fmt"
	"io"
	"os"
)

const maxInputBytes = 128 << 20

// read returns the bytes of a file, or of standard input for "-".
func (c *console) read(path string) ([]byte, error) {
	source := c.stdin
	if path == "-" {
		if c.stdinTaken {
			return nil, errors.New("only one input can come from standard input")
		}
		c.stdinTaken = true
	} else {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		source = file
	}
	content, err := io.ReadAll(io.LimitReader(source, maxInputBytes+1))
	if len(content) > maxInputBytes {
		return nil, fmt.Errorf("%s is larger than the limit of 128 MiB", path)
	}
	return content, err
}

// readBody takes a missing argument for piped input, and for an empty body at a terminal.
func (c *console) readBody(arguments []string) ([]byte, error) {
	if len(arguments) > 0 {
		return c.read(arguments[0])
	}
	if file, ok := c.stdin.(*os.File); ok && isDevice(file) {
		return nil, nil
	}
	return c.read("-")
}

func isDevice(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}
