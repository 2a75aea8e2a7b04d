package main

import (
	"context"
	"fmt"
	"io"
	"slices"

	"lambdaroute/benchmarks/points"
	"lambdaroute/geometry"
	"lambdaroute/internal/bug"
	"lambdaroute/internal/textio"
	"lambdaroute/steiner"
)

// readPoints also returns the name of the input in messages.
func (a *app) readPoints(ctx context.Context, path string) (string, points.List, error) {
	source, err := a.openText(ctx, path)
	if err != nil {
		return "", points.List{}, err
	}
	defer source.Close()
	list, err := points.Read(ctx, source.Name(), source)
	if list.Title != "" {
		a.note(fmt.Sprintf("%s: %s is taken for a title", source.Name(), textio.Quote([]byte(list.Title))))
	}
	for _, warning := range list.Warnings {
		a.warn(warning)
	}
	return source.Name(), list, err
}

// readOutlines is readPoints for corners, which cannot be groups.
func (a *app) readOutlines(ctx context.Context, path string) (string, points.List, error) {
	name, list, err := a.readPoints(ctx, path)
	if i := slices.IndexFunc(list.Sets, func(s points.Set) bool { return s.Groups != nil }); i >= 0 {
		err = textio.Errorf(name, list.Sets[i].Line, "an outline has a group, x,y|x,y: write its corners as x,y x,y ...")
	}
	return name, list, err
}

func (a *app) readRegion(ctx context.Context, path string) (region geometry.Polygon, err error) {
	name, list, err := a.readOutlines(ctx, path)
	if err != nil {
		return nil, err
	}
	// A long outline may be wrapped.
	for _, line := range list.Sets {
		region = append(region, line.Points...)
	}
	// With no terminals, any fault is the region's own.
	if _, err := steiner.InRegion(ctx, region, nil); err != nil {
		return nil, &textio.Error{File: name, Err: err}
	}
	return region, nil
}

func (a *app) readObstacles(ctx context.Context, path string) (*steiner.Obstacles, error) {
	name, list, err := a.readOutlines(ctx, path)
	if err != nil {
		return nil, err
	}
	if list.Form != points.SetPerLine {
		return nil, textio.Errorf(name, list.Sets[0].Line, "the file has one point a line: give each obstacle a line, as two corners x,y x,y or as a polygon")
	}
	if len(list.Sets) == 0 {
		a.note(name + " has no obstacles")
	}
	outlines := make([]geometry.Polygon, len(list.Sets))
	for i, line := range list.Sets {
		// Alone, a faulty obstacle can be given its line.
		outlines[i] = line.Points
		if _, err := steiner.NewObstacles(outlines[i : i+1]); err != nil {
			return nil, &textio.Error{File: name, Line: line.Line, Err: err}
		}
	}
	return steiner.NewObstacles(outlines)
}

func (a *app) openText(ctx context.Context, path string) (*textio.Reader, error) {
	if path == standardInput {
		return textio.NewReader(ctx, "standard input", interruptible(ctx, a.stdin)), nil
	}
	return textio.Open(ctx, path)
}

// interruptible lets Ctrl-C end a read that waits for a terminal or a pipe.
func interruptible(ctx context.Context, source io.Reader) io.Reader {
	reader, writer := io.Pipe()
	context.AfterFunc(ctx, func() { writer.CloseWithError(ctx.Err()) })
	go func() {
		var err error
		if caught := bug.Catch(func() { _, err = io.Copy(writer, source) }); caught != nil {
			err = caught
		}
		writer.CloseWithError(err)
	}()
	return reader
}
