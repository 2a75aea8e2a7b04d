package bookshelf

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/internal/textio"
)

type fileKind uint8

const (
	unknownFile fileKind = iota
	cellFile
	netFile
	placementFile
	rowFile
	weightFile
	routeFile
	shapeFile
	auxFile
	fileKinds
)

// fileSet has the path of each kind of file, or "".
type fileSet [fileKinds]string

func kindByExtension(extension string) fileKind {
	switch extension {
	case ".nodes", ".blocks":
		return cellFile
	case ".nets":
		return netFile
	case ".pl":
		return placementFile
	case ".scl":
		return rowFile
	case ".wts":
		return weightFile
	case ".route":
		return routeFile
	case ".shapes":
		return shapeFile
	}
	return unknownFile
}

// kindOf tells a file's kind by its first lines.
func kindOf(r *textio.Reader) (kind fileKind) {
	r.Preview().SkipTitle(func(s *textio.Scanner) bool {
		if _, isNet := valueOf(s, "NetDegree"); isNet {
			kind = netFile
		} else if _, isGrid := valueOf(s, "Grid"); isGrid && s.Len() >= 4 {
			kind = routeFile
		} else if listsFiles(s) {
			kind = auxFile
		} else {
			kind = headerKind(s)
		}
		return kind != unknownFile
	})
	return kind
}

// listedNames returns the names on a line "RowBasedPlacement : a.nodes a.nets".
func listedNames(s *textio.Scanner) []string {
	format, names, _ := bytes.Cut(s.Text(), []byte(":"))
	if len(bytes.Fields(format)) != 1 {
		return nil
	}
	return strings.Fields(string(names))
}

func listsFiles(s *textio.Scanner) bool {
	names := listedNames(s)
	_, rowBased := valueOf(s, "RowBasedPlacement")
	return rowBased || len(names) > 1 && slices.ContainsFunc(names, func(name string) bool {
		_, extension := netlist.SplitName(name)
		return kindByExtension(extension) == netFile
	})
}

// findSet returns the files that go with r.
func findSet(ctx context.Context, r *textio.Reader, placement string, o netlist.ReadOptions) (files fileSet, err error) {
	switch kindOf(r) {
	case auxFile:
		files, err = readAux(ctx, r, placement, o)
	case netFile:
		files, err = findSiblings(ctx, r.Name(), placement, o)
	default:
		if _, err = r.Head(); err == nil {
			err = textio.Errorf(r.Name(), 0, "this is only a part of a Bookshelf set: name its .aux or .nets file")
		}
	}
	if placement != "" {
		files[placementFile] = placement
	}
	return files, err
}

// readAux returns the files that an .aux file lists, which must exist.
func readAux(ctx context.Context, r *textio.Reader, placement string, o netlist.ReadOptions) (files fileSet, err error) {
	s := textio.NewScanner(r)
	for found := s.SkipTitle(listsFiles); found; found = s.Next() {
		for _, name := range listedNames(s) {
			if !filepath.IsAbs(name) {
				name = filepath.Join(filepath.Dir(r.Name()), name)
			}
			path, exists := locate(name)
			switch kind := kindOfListed(ctx, path, exists); {
			case kind == placementFile && placement != "":
			case kind == weightFile && !exists:
				o.Notef("doing without %s, which %s lists", path, r.Name())
			case kind == unknownFile && exists:
				o.Warnf("%s lists %s, which is of no known kind and is left aside", r.Name(), path)
			case !exists:
				return files, s.Failf("%s is missing: put it there, or correct its name on this line", path)
			case files[kind] != "":
				return files, s.Failf("%s and %s are of the same kind: list only one", files[kind], path)
			default:
				files[kind] = path
			}
		}
	}
	switch {
	case files[cellFile] == "" || files[netFile] == "":
		return files, s.Failf("the list lacks a .nodes or .blocks file, or a .nets file: add it")
	case files[placementFile] == "" && placement == "" && !o.Unplace:
		o.Notef("%s lists no .pl file", r.Name())
	}
	return files, s.Err()
}

func kindOfListed(ctx context.Context, path string, exists bool) fileKind {
	_, extension := netlist.SplitName(path)
	kind := kindByExtension(extension)
	if kind == unknownFile && exists {
		return kindOfContent(ctx, path)
	}
	return kind
}

// kindOfContent takes an .aux file, and one that cannot be read, for unknown.
func kindOfContent(ctx context.Context, path string) fileKind {
	r, err := textio.Open(ctx, path)
	if err != nil {
		return unknownFile
	}
	defer r.Close()
	if kind := kindOf(r); kind != auxFile {
		return kind
	}
	return unknownFile
}

// locate finds the first of the paths that exists, perhaps compressed or with
// its extension in upper case. Failing that it returns the first path.
func locate(paths ...string) (found string, exists bool) {
	for _, path := range paths {
		extension := filepath.Ext(path)
		for _, form := range []string{path, path + ".gz", path + ".bz2", strings.TrimSuffix(path, extension) + strings.ToUpper(extension)} {
			if info, err := os.Stat(form); err == nil && info.Mode().IsRegular() {
				return form, true
			}
		}
	}
	return paths[0], false
}
