package benchmarks

import (
	"context"
	"os"
	"path/filepath"

	"lambdaroute/benchmarks/internal/gridfile"
	"lambdaroute/benchmarks/internal/ispd24"
	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

// openScored reads an ISPD 2024 circuit, of which r is the .cap file.
func openScored(ctx context.Context, r *textio.Reader, o Options) (*circuit.Circuit, error) {
	c, err := ispd24.ReadCapacities(r)
	if err != nil {
		return nil, err
	}
	o.noteUnused(c.Format, netOption)
	path := o.Net
	if path == "" {
		if path, err = netFileBeside(r.Name()); err != nil {
			return nil, err
		}
	}
	nets, err := textio.Open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer nets.Close()
	if err := ispd24.ReadNets(nets, c); err != nil {
		return nil, err
	}
	o.noteCodePage(nets)
	return c, nil
}

func netFileBeside(capPath string) (string, error) {
	path := filepath.Join(filepath.Dir(capPath), gridfile.CircuitName(capPath))
	for _, extension := range [...]string{".net", ".net.gz", ".net.bz2", ".NET"} {
		if _, err := os.Stat(path + extension); err == nil {
			return path + extension, nil
		}
	}
	return "", textio.Errorf(capPath, 0, "this ISPD 2024 circuit has its nets in %s.net, which is missing: put it there, or name it with --net", path)
}
