package sipua

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// maxMessage is the size of the largest message, with its body, on any transport.
const maxMessage = 65535

var errTooLarge = fmt.Errorf("the message is larger than the limit of %d bytes", maxMessage)

// frame is one message of a stream (RFC 3261 18.3).
type frame struct {
	*sipmsg.Message
	fault error // as in arrival
	skip  int   // bytes of a refused body that are still to come
	last  bool  // there is no telling where the next message begins
}

// readFrame reads a message, from its first byte. The error is the stream's own.
func readFrame(r *bufio.Reader) (frame, error) {
	head, err := readHead(r)
	if errors.Is(err, errTooLarge) {
		whole := head[:bytes.LastIndexByte(head, '\n')+1]
		return frame{Message: salvage(whole), fault: err, last: true}, nil
	}
	if err != nil {
		return frame{}, err
	}
	m, fault := parseHead(head)
	length, err := bodyLength(m)
	switch {
	case err != nil:
		return frame{Message: m, fault: err, last: true}, nil //nolint:nilerr // the fault is the message's
	case length > maxMessage-len(head):
		return frame{Message: m, fault: errTooLarge, skip: length}, nil
	case length > 0:
		m.Body = make([]byte, length)
		_, err = io.ReadFull(r, m.Body)
	}
	// After a broken head, a Content-Length that was not found may still have been meant.
	return frame{Message: m, fault: fault, last: fault != nil && m.Get("Content-Length") == ""}, err
}

// readHead reads up to the first empty line, whichever way lines end.
func readHead(r *bufio.Reader) (head []byte, err error) {
	for !endsHead(head) {
		piece, err := r.ReadSlice('\n')
		if head = append(head, piece...); len(head) > maxMessage {
			return head, errTooLarge
		}
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return nil, err
		}
	}
	return head, nil
}

// bodyLength tolerates a message that has neither Content-Length nor Content-Type.
func bodyLength(m *sipmsg.Message) (int, error) {
	var digits string
	for item := range m.Items("Content-Length") {
		if digits != "" && item != digits {
			return 0, errors.New("the Content-Length headers disagree")
		}
		digits = item
	}
	switch {
	case digits == "" && m.Get("Content-Type") == "":
		return 0, nil
	case digits == "":
		return 0, errors.New("missing Content-Length header, which a body needs on a connection")
	}
	length, err := strconv.ParseUint(digits, 10, 31)
	if errors.Is(err, strconv.ErrRange) {
		return 0, errTooLarge
	}
	if err != nil {
		return 0, fmt.Errorf("bad Content-Length header: %.40q is not a number of bytes", digits)
	}
	return int(length), nil
}
