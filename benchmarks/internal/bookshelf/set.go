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
	}
	return unknownFile
}

// kindOf tells a file's kind by its first lines.
func kindOf(r *textio.Reader) (kind fileKind) {
	r.Preview().SkipTitle(func(s *textio.Scanner) bool {
		if _, isNet := valueOf(s, "NetDegree"); isNet {
			kind = netFile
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
			case kind == weightFile && exists, kind == placementFile && placement != "":
			case kind == weightFile, kind == unknownFile && exists:
				o.Notef("doing without %s, which %s lists", path, r.Name())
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
		if r, err := textio.Open(ctx, path); err == nil {
			defer r.Close()
			if kind = kindOf(r); kind == auxFile {
				return unknownFile
			}
		}
	}
	return kind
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

// findSiblings returns the files of the same name as a .nets file. The IBM and
// MCNC sets name their placements otherwise, so it may turn to their .aux file.
func findSiblings(ctx context.Context, nets, placement string, o netlist.ReadOptions) (files fileSet, err error) {
	stem, _ := netlist.SplitName(nets)
	files[netFile] = nets
	for kind, names := range [...][]string{cellFile: {stem + ".nodes", stem + ".blocks"}, placementFile: {stem + ".pl"}, rowFile: {stem + ".scl"}} {
		if len(names) > 0 {
			if path, exists := locate(names...); exists {
				files[kind] = path
			}
		}
	}
	if files[cellFile] == "" {
		return files, textio.Errorf(nets, 0, "%[1]s.nodes or %[1]s.blocks is missing: put it beside this file", stem)
	}
	if files[placementFile] != "" {
		return files, nil
	}
	sets := setsListing(ctx, nets, placement)
	switch {
	case len(sets) == 1:
		o.Notef("using the files that %s lists", sets[0][auxFile])
		return sets[0], nil
	case placement != "" || o.Unplace:
		return files, nil
	case len(sets) > 1:
		return files, textio.Errorf(nets, 0, "%s.pl is missing, and both %s and %s list this file: name one of them instead", stem, sets[0][auxFile], sets[1][auxFile])
	}
	return files, textio.Errorf(nets, 0, "%s.pl is missing: put it beside this file, name another with --placement, or make one with `router place`", stem)
}

// setsListing returns the whole sets of the .aux files beside nets that list it.
func setsListing(ctx context.Context, nets, placement string) (sets []fileSet) {
	entries, _ := os.ReadDir(filepath.Dir(nets)) // A folder that cannot be listed offers none.
	for _, entry := range entries {
		path := filepath.Join(filepath.Dir(nets), entry.Name())
		if _, extension := netlist.SplitName(path); extension != ".aux" {
			continue
		}
		r, err := textio.Open(ctx, path)
		if err != nil {
			continue
		}
		files, err := readAux(ctx, r, placement, netlist.ReadOptions{Note: func(string) {}})
		r.Close()
		if err == nil && files[netFile] == filepath.Clean(nets) {
			files[auxFile], files[netFile] = path, nets
			sets = append(sets, files)
		}
	}
	return sets
}
