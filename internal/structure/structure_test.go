package structure

import (
	"go/build"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const root = "../.."

// level returns a package's row in the layout, from the top. The helpers under
// internal come last: they import nothing of the router.
func level(path string) int {
	rows := []string{"cmd", "internal/report", "benchmarks", "router", "patternroute", "internal/pattern", "congestion", "internal/estimate", "internal/resource", "flexibility", "steiner", "circuit", "geometry", "internal"}
	return slices.IndexFunc(rows, func(row string) bool { return path == row || strings.HasPrefix(path, row+"/") })
}

// packages returns the module's packages by folder.
func packages(t *testing.T) map[string]*build.Package {
	found := map[string]*build.Package{}
	require.NoError(t, fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		if entry.Name() == "testdata" || entry.Name() == ".git" {
			return fs.SkipDir
		}
		if p, err := build.ImportDir(filepath.Join(root, path), 0); err == nil {
			found[path] = p
		}
		return nil
	}))
	require.Contains(t, found, "router")
	return found
}

func ownImports(p *build.Package) (own []string) {
	for _, imported := range p.Imports {
		if path, ok := strings.CutPrefix(imported, "lambdaroute/"); ok {
			own = append(own, path)
		}
	}
	return own
}

func TestImportsRunOnlyDownwards(t *testing.T) {
	for path, p := range packages(t) {
		assert.GreaterOrEqual(t, level(path), 0, "%s has no row in the layout", path)
		for _, imported := range ownImports(p) {
			assert.LessOrEqual(t, level(path), level(imported), "%s imports %s", path, imported)
		}
	}
}

func TestTheCheckerSharesNoCountingCode(t *testing.T) {
	assert.ElementsMatch(t, []string{"circuit", "geometry"}, ownImports(packages(t)["router/check"]))
}

func TestEveryPackageHasADocComment(t *testing.T) {
	for path, p := range packages(t) {
		assert.NotEmpty(t, p.Doc, path)
	}
}

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	pages, err := filepath.Glob(root + "/docs/*.md")
	require.NoError(t, err)
	for _, page := range append(pages, root+"/README.md") {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		for _, link := range regexp.MustCompile(`\]\(([^)#:]+)[)#]`).FindAllSubmatch(text, -1) {
			assert.FileExists(t, filepath.Join(filepath.Dir(page), string(link[1])), "linked from %s", page)
		}
	}
}

func TestTheProgramInTheDocsRunsInAnotherModule(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a program")
	}
	read := func(name string) string {
		text, err := os.ReadFile(filepath.Join(root, name))
		require.NoError(t, err)
		return strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	blocks := regexp.MustCompile("(?s)```go\n(.*?)```.*?```text\n(.*?)```").FindStringSubmatch(read("docs/library.md"))
	require.NotNil(t, blocks)
	checkout, err := filepath.Abs(root)
	require.NoError(t, err)

	// The same requirements as ours, so that nothing needs fetching.
	module := strings.Replace(read("go.mod"), "module lambdaroute", "module example", 1) +
		"\nrequire lambdaroute v0.0.0\nreplace lambdaroute => \"" + filepath.ToSlash(checkout) + "\"\n"
	folder := t.TempDir()
	for name, text := range map[string]string{
		"main.go": blocks[1], "go.mod": module, "go.sum": read("go.sum"),
		"tiny.txt": "grid 8 8\nvertical capacity 4\nhorizontal capacity 4\nnum net 1\nclock 0 3\n0 0\n6 6\n7 6\n",
	} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	run := exec.CommandContext(t.Context(), "go", "run", ".", "tiny.txt")
	run.Dir = folder
	output, err := run.CombinedOutput()
	require.NoError(t, err, string(output))
	assert.Equal(t, blocks[2], string(output))
}
