package steiner

import "context"

// pollSteps is the work between two looks at the context: well under a
// millisecond, yet enough to make a look cost nothing.
const pollSteps = 1 << 16

// meter counts work against a budget. Once it has stopped it stays stopped.
type meter struct {
	ctx      context.Context
	left     Budget
	nextPoll Budget
	stopped  bool
}

func newMeter(ctx context.Context, budget Budget) meter {
	return meter{ctx: ctx, left: budget, nextPoll: max(budget-pollSteps, 0)}
}

// spend records some steps, each about a nanosecond's worth.
func (m *meter) spend(steps int) {
	if m.left -= Budget(steps); m.left < m.nextPoll {
		m.poll()
	}
}

func (m *meter) poll() {
	m.stopped = m.stopped || m.left < 0 || m.ctx.Err() != nil
	m.nextPoll = max(m.left-pollSteps, 0)
}
