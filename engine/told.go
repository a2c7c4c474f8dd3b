package engine

// Told returns the event that a tell of [Role.Step] hands on, with every fact.
// It reports false for any other effect.
func (r *Role) Told(effect Effect) (Event, bool) {
	if effect.told == nil {
		return Event{}, false
	}
	facts := make(Facts, len(r.Facts))
	for _, fact := range r.Facts {
		facts[fact.Name] = fact.Values[effect.told.values[fact.slot]]
	}
	return Event{Name: effect.told.name, Facts: facts}, true
}
