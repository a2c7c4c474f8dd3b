package node

import (
	"context"
	"errors"
	"fmt"
)

// ask runs a function on a shard, and returns its result once all that it can
// have seen is stored. After it is posted, the function runs even if the caller
// has left: an emergency is not taken back.
//
// If the store fails meanwhile, the result comes with ErrUnstored.
func ask[T any](ctx context.Context, s *shard, question func() (T, error)) (T, error) {
	var answer, none T
	err := errors.New("the event ended in a panic; see the log")
	var failed <-chan struct{}
	ran, stored := make(chan struct{}), make(chan struct{})
	s.post(func() {
		defer close(ran)
		s.outbox.hurry()
		failed = s.outbox.journal.Failed()
		select {
		case <-failed: // it lets nothing out, so nothing more should pile up behind it
		default:
			defer s.outbox.hold(func() { close(stored) })
		}
		answer, err = question()
	})
	select {
	case <-ran:
	case <-ctx.Done():
		return none, ctx.Err()
	case <-s.done:
		return none, errStopping
	}
	select {
	case <-stored:
		return answer, err
	case <-failed:
		return answer, fmt.Errorf("%w; what was asked takes effect if it can be again before a restart", ErrUnstored)
	case <-ctx.Done():
		return none, ctx.Err()
	case <-s.done:
		return none, errStopping
	}
}

// look is ask for a function that changes nothing, and so needs no store.
func look[T any](ctx context.Context, s *shard, question func() T) (T, error) {
	answer, err := ask(ctx, s, func() (T, error) { return question(), nil })
	if errors.Is(err, ErrUnstored) {
		err = nil
	}
	return answer, err
}
