package fulltree

import "context"

// pollSteps is the work between two looks at the context: well under a
// millisecond, yet enough to make a look cost nothing.
const pollSteps = 1 << 16

// Meter counts work against a budget. Once it has stopped it stays stopped.
type Meter struct {
	ctx      context.Context
	Left     int64
	nextPoll int64
	Stopped  bool
}

// NewMeter returns a meter that stops when the budget is spent or ctx ends.
func NewMeter(ctx context.Context, budget int64) Meter {
	return Meter{ctx: ctx, Left: budget, nextPoll: max(budget-pollSteps, 0)}
}

// Spend records some steps, each about a nanosecond's worth.
func (m *Meter) Spend(steps int) {
	m.Left -= int64(steps)
	if m.Left < m.nextPoll {
		m.poll()
	}
}

func (m *Meter) poll() {
	m.Stopped = m.Stopped || m.Left < 0 || m.ctx.Err() != nil
	m.nextPoll = max(m.Left-pollSteps, 0)
}
