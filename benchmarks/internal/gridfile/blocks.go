package gridfile

import "lambdaroute/internal/textio"

// Blocks scans the ISPD 2024 files in which each net is a name, a line "(", its
// items and a line ")". It leaves any error in the scanner.
type Blocks struct {
	*textio.Scanner
	// Net is the name of the current net, until NextNet, and NetLine its line.
	Net     []byte
	NetLine int
}

// NewBlocks returns a scanner that stands before r's first net.
func NewBlocks(r *textio.Reader) *Blocks {
	s := textio.NewScanner(r)
	// A name is the whole line, whatever it holds; a pin needs no blanks.
	s.Comment, s.LongFields = 0, true
	return &Blocks{Scanner: s}
}

// NextNet moves past the next net's name and its opening bracket.
func (b *Blocks) NextNet() bool {
	title := 0 // the lines that may yet be passed over
	if b.NetLine == 0 {
		title = textio.MaxTitleLines
	}
	b.Net = b.Net[:0]
	for b.Next() && string(b.Text()) != "(" {
		if b.hasName() {
			if b.Text()[0] == '#' {
				continue
			}
			if title == 0 {
				break
			}
			title--
		}
		b.Net, b.NetLine = append(b.Net[:0], b.Text()...), b.Line()
	}
	isOpened := string(b.Text()) == "("
	switch {
	case !isOpened && b.hasName():
		b.Fail(textio.Errorf(b.Name(), b.NetLine, `found %s with no line "(" after it: a net is its name, "(", its lines and ")"`, textio.Quote(b.Net)))
	case isOpened && len(b.Net) == 0:
		_ = b.Failf(`found "(" with no name above it: a net is its name, "(", its lines and ")"`)
	case isOpened && len(b.Net) > textio.MaxToken:
		b.Fail(textio.Errorf(b.Name(), b.NetLine, "%s is %d bytes long: the limit for a name is %d", textio.Quote(b.Net), len(b.Net), textio.MaxToken))
	}
	return isOpened && b.Err() == nil
}

// hasName reports whether Net holds a line that cannot be a comment.
func (b *Blocks) hasName() bool { return len(b.Net) > 0 && b.Net[0] != '#' }

// NextItem moves to the net's next line, and is false at its closing bracket.
func (b *Blocks) NextItem() bool {
	for b.Next() {
		if b.Text()[0] != '#' {
			return string(b.Text()) != ")"
		}
	}
	_ = b.Failf(`the file is cut short: net %q from line %d has no ")" to end it`, b.Net, b.NetLine)
	return false
}
