package bookshelf

import "lambdaroute/internal/textio"

// readWeights looks in a .wts file for nets with a weight, which nothing here
// heeds. Most such files are empty, or weigh cells.
func (b *reader) readWeights(l *lines) error {
	weighted := map[string]bool{}
	for l.Next() {
		_, isCell := b.index[string(l.Field(0))]
		if weight, ok := textio.ParseFloat(l.Field(1)); ok && weight != 1 && !isCell {
			weighted[string(l.Field(0))] = true
		}
	}
	count := 0
	for i := range b.design.Nets {
		if weighted[b.design.Nets[i].Name] {
			count++
		}
	}
	if count > 0 {
		b.Warnf("%s gives weights to %s, which are left aside: all nets count alike", l.Name(), textio.Count(count, "net"))
	}
	return l.Err()
}
