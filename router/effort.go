package router

import "lambdaroute/router/internal/negotiate"

func tuned(p string, s negotiate.Schedule) negotiate.Schedule {
	for k, v := range map[string]*int{"B": &s.Balance, "J": &s.JunctionEvery, "P": &s.ProposeEvery, "S": &s.SearchEvery, "W": &s.Patience, "F": &s.Polish} {
		*v = int(negotiate.T(p+k, float64(*v)))
	}
	return s
}

func (r *run) planarSchedule() negotiate.Schedule {
	return tuned("", [...]negotiate.Schedule{
		EffortFast:   {Balance: 0, SearchEvery: 1, Patience: 15, Polish: 1},
		EffortNormal: {Balance: 20, SearchEvery: 1, JunctionEvery: 4, ProposeEvery: 5, Patience: 25, Polish: 1},
		EffortHigh:   {Balance: 100, SearchEvery: 1, JunctionEvery: 2, ProposeEvery: 5, Patience: 40, Polish: 2},
	}[r.options.Effort])
}

func (r *run) layerSchedule() negotiate.Schedule {
	return tuned("L", [...]negotiate.Schedule{
		EffortFast:   {Patience: 5},
		EffortNormal: {Balance: 0, ProposeEvery: 1, Patience: 10, Polish: 1},
		EffortHigh:   {Balance: 20, SearchEvery: 4, ProposeEvery: 1, Patience: 20, Polish: 1},
	}[r.options.Effort])
}
