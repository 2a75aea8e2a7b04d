package bookshelf

import (
	"context"
	"os"
	"path/filepath"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/internal/textio"
)

// findSiblings returns the files of the same name as a .nets file. The IBM and
// MCNC sets name their placements otherwise, so it may turn to their .aux file.
func findSiblings(ctx context.Context, nets, placement string, o netlist.ReadOptions) (files fileSet, err error) {
	stem, _ := netlist.SplitName(nets)
	files[netFile] = nets
	for kind, names := range [...][]string{
		cellFile: {stem + ".nodes", stem + ".blocks"}, placementFile: {stem + ".pl"}, rowFile: {stem + ".scl"},
		weightFile: {stem + ".wts"}, routeFile: {stem + ".route"}, shapeFile: {stem + ".shapes"},
	} {
		if len(names) > 0 {
			if path, exists := locate(names...); exists {
				files[kind] = path
			}
		}
	}
	if files[cellFile] == "" {
		return files, textio.Errorf(nets, 0, "%[1]s.nodes or %[1]s.blocks is missing: put it beside this file", stem)
	}
	// Routers' solutions are often called so too.
	if path := files[routeFile]; path != "" && kindOfContent(ctx, path) != routeFile {
		o.Warnf("%s states no routing grid, and is left aside", path)
		files[routeFile] = ""
	}
	if files[placementFile] != "" {
		return files, nil
	}
	sets := setsListing(ctx, nets, placement)
	switch {
	case len(sets) == 1:
		o.Notef("using the files that %s lists", sets[0][auxFile])
		return readAuxAt(ctx, sets[0][auxFile], nets, placement, o)
	case placement != "" || o.Unplace:
		return files, nil
	case len(sets) > 1:
		return files, textio.Errorf(nets, 0, "%s.pl is missing, and both %s and %s list this file: name one of them instead", stem, sets[0][auxFile], sets[1][auxFile])
	}
	return files, textio.Errorf(nets, 0, "%s.pl is missing: put it beside this file, name another with --placement, or make one with `router place`", stem)
}

// setsListing returns the whole sets of the .aux files beside nets that list it.
func setsListing(ctx context.Context, nets, placement string) (sets []fileSet) {
	silent := netlist.ReadOptions{Note: func(string) {}, Warn: func(string) {}}
	entries, _ := os.ReadDir(filepath.Dir(nets)) // A folder that cannot be listed offers none.
	for _, entry := range entries {
		path := filepath.Join(filepath.Dir(nets), entry.Name())
		if _, extension := netlist.SplitName(path); extension != ".aux" {
			continue
		}
		if files, err := readAuxAt(ctx, path, nets, placement, silent); err == nil && files[netFile] == nets {
			sets = append(sets, files)
		}
	}
	return sets
}

// readAuxAt is readAux for the file at path. It keeps the spelling of nets.
func readAuxAt(ctx context.Context, path, nets, placement string, o netlist.ReadOptions) (fileSet, error) {
	r, err := textio.Open(ctx, path)
	if err != nil {
		return fileSet{}, err
	}
	defer r.Close()
	files, err := readAux(ctx, r, placement, o)
	files[auxFile] = path
	if files[netFile] == filepath.Clean(nets) {
		files[netFile] = nets
	}
	return files, err
}
