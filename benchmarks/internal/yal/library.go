package yal

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/internal/textio"
)

// maxNamed keeps the list of missing modules to a few lines.
const maxNamed = 30

// addLibrary gives f the modules that it uses but lacks, from the library at
// path or else from one beside f. It returns the path of the one that it read.
func (f *file) addLibrary(ctx context.Context, path string, o netlist.ReadOptions) (string, error) {
	missing := f.missingFrom(f)
	if path == "" && len(missing) == 0 {
		return "", nil
	}
	var library *file
	var err error
	if path != "" {
		library, err = parseFile(ctx, path, false)
	} else if library, err = f.findLibrary(ctx, missing); err == nil {
		o.Notef("using the cell library %s", library.name)
	}
	if err != nil {
		return "", err
	}
	if len(missing) == 0 {
		o.Warnf("%s defines all its cells, so %s is not used", f.name, path)
	}
	if still := f.missingFrom(library); len(still) > 0 {
		return "", f.undefined(still, fmt.Sprintf("nor in %s: name the right library with --library", path))
	}
	for _, first := range missing {
		f.modules[first.module] = library.modules[first.module]
	}
	return library.name, nil
}

// missingFrom returns the first instance of each module that neither f nor
// library defines.
func (f *file) missingFrom(library *file) (missing []instance) {
	seen := map[string]bool{}
	for _, cell := range f.parent.instances {
		if name := cell.module; f.modules[name] == nil && library.modules[name] == nil && !seen[name] {
			seen[name], missing = true, append(missing, cell)
		}
	}
	return missing
}

func (f *file) undefined(missing []instance, advice string) error {
	var names []string
	for _, first := range missing[:min(len(missing), maxNamed)] {
		names = append(names, first.module)
	}
	if len(missing) > maxNamed {
		names = append(names, fmt.Sprintf("%d more", len(missing)-maxNamed))
	}
	return textio.Errorf(f.name, missing[0].line, "unknown cell types %s: they are not in this file, %s", strings.Join(names, ", "), advice)
}

// findLibrary returns the library in f's folder that defines the missing
// modules. Other circuits do not count, since their names are their own.
func (f *file) findLibrary(ctx context.Context, missing []instance) (*file, error) {
	var found *file
	fewest, advice := missing, "nor in a library beside it: name one with --library"
	entries, _ := os.ReadDir(filepath.Dir(f.name)) // A folder that cannot be listed offers none.
	for _, entry := range entries {
		path := filepath.Join(filepath.Dir(f.name), entry.Name())
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || path == filepath.Clean(f.name) {
			continue
		}
		library, err := parseFile(ctx, path, true)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err != nil:
			advice = fmt.Sprintf("and a file beside it is damaged (%v): mend that, or name a library with --library", err)
		case library == nil || library.parent != nil:
		case len(f.missingFrom(library)) > 0:
			if still := f.missingFrom(library); len(still) < len(fewest) {
				fewest = still
			}
		case found == nil:
			found = library
		case !agree(found, library, missing):
			return nil, textio.Errorf(f.name, 0, "%s and %s define its cells differently: choose one with --library", found.name, path)
		}
	}
	if found == nil {
		return nil, f.undefined(fewest, advice)
	}
	return found, nil
}

func agree(one, other *file, on []instance) bool {
	return !slices.ContainsFunc(on, func(cell instance) bool {
		a, b := one.modules[cell.module], other.modules[cell.module]
		return a.kind != b.kind || a.outline != b.outline || !slices.Equal(a.terminals, b.terminals)
	})
}

// parseFile reads the modules at path. If it may be any file at all, one that
// is not YAL gives nil.
func parseFile(ctx context.Context, path string, mayBeAny bool) (*file, error) {
	r, err := textio.Open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	if mayBeAny && !Detect(r) {
		return nil, nil
	}
	return parse(r)
}
