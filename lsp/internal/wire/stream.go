// Package wire frames and encodes the protocol's messages. Unlike the
// library's own stream, it answers a bad message with an error and reads on.
package wire

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"sync"
	"sync/atomic"

	"go.lsp.dev/jsonrpc2"
)

// MaxMessage is the size in bytes of the largest message that is read.
const MaxMessage = 64 << 20

// Stream is a jsonrpc2.Stream with the protocol's Content-Length framing.
type Stream struct {
	// Refused, if set, is told of each message that was dropped.
	Refused func(error)
	// AtEnd, if set, runs at the end of the input, while answers can still be written.
	AtEnd func()

	in     *bufio.Reader
	closed atomic.Bool

	writing sync.Mutex
	out     io.Writer
}

// NewStream returns a stream that neither owns nor closes in and out.
func NewStream(in io.Reader, out io.Writer) *Stream {
	return &Stream{in: bufio.NewReaderSize(in, 64<<10), out: out}
}

// Read returns the next valid message, or io.EOF once the input ends or the stream is closed.
func (s *Stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for !s.closed.Load() {
		body, err := s.readBody()
		if err == nil {
			var message jsonrpc2.Message
			if message, err = decode(body); err == nil {
				return message, int64(len(body)), nil
			}
		}
		var refusal *jsonrpc2.Error
		if !errors.As(err, &refusal) {
			if s.AtEnd != nil {
				s.AtEnd()
			}
			return nil, 0, err
		}
		if _, err := s.Write(ctx, jsonrpc2.NewResponse(requestID(body), nil, refusal)); err != nil {
			return nil, 0, err
		}
		if s.Refused != nil {
			s.Refused(refusal)
		}
	}
	return nil, 0, io.EOF
}

// readBody returns the next body. With a refusal it returns the body's beginning.
func (s *Stream) readBody() ([]byte, error) {
	length, err := s.readHeader()
	if err != nil {
		return nil, err
	}
	kept := length
	if length > MaxMessage {
		kept = 1 << 10
	}
	body := make([]byte, kept)
	if _, err = io.ReadFull(s.in, body); err == nil {
		_, err = io.CopyN(io.Discard, s.in, length-kept)
	}
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return nil, fmt.Errorf("the input ends inside a message of %d bytes: %w", length, io.ErrUnexpectedEOF)
	case err != nil:
		return nil, err
	case kept < length:
		return body, jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "a message of %d bytes is over the limit of %d MiB", length, MaxMessage>>20)
	}
	return body, nil
}

var lengthField = []byte("content-length:")

// readHeader reads up to a blank line. It looks for the length anywhere in a
// line, which finds the next message behind a body whose own header was bad.
func (s *Stream) readHeader() (int64, error) {
	length, empty := int64(-1), true
	for {
		line, err := s.readLine()
		if err != nil {
			return 0, err
		}
		line = bytes.ToLower(bytes.TrimSpace(line))
		switch at := bytes.LastIndex(line, lengthField); {
		case at >= 0:
			empty = false
			if length, err = strconv.ParseInt(string(bytes.TrimSpace(line[at+len(lengthField):])), 10, 64); err != nil {
				length = -1
			}
		case len(line) > 0:
			empty = false
		case length >= 0:
			return length, nil
		case !empty:
			return 0, jsonrpc2.NewError(jsonrpc2.ParseError, "a message's header has no valid Content-Length")
		}
	}
}

// readLine returns the next line, or only the end of a very long one.
func (s *Stream) readLine() ([]byte, error) {
	const overlap = 64
	var tail []byte
	for {
		part, err := s.in.ReadSlice('\n')
		if !errors.Is(err, bufio.ErrBufferFull) {
			return append(tail, part...), err
		}
		tail = append(tail[:0], part[len(part)-overlap:]...)
	}
}

func decode(body []byte) (jsonrpc2.Message, error) {
	// The library checks only the envelope. This also bounds the nesting.
	if !json.Valid(body) {
		return nil, jsonrpc2.Errorf(jsonrpc2.ParseError, "a message is not valid JSON: %v", json.Unmarshal(body, new(any)))
	}
	message, err := jsonrpc2.DecodeMessage(body)
	if err != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "a message is not a JSON-RPC 2.0 request, notification or response")
	}
	return message, nil
}

// requestID finds the id in a refused request, so that its sender stops waiting.
// It returns the null id for anything else.
func requestID(body []byte) (id jsonrpc2.ID) {
	decoder := json.NewDecoder(bytes.NewReader(body))
	if open, _ := decoder.Token(); open != json.Delim('{') {
		return id
	}
	var found jsonrpc2.ID
	isRequest := false
	for {
		key, err := decoder.Token()
		var value any
		if err != nil || decoder.Decode(&value) != nil {
			break
		}
		isRequest = isRequest || key == "method"
		if key != "id" {
			continue
		}
		switch value := value.(type) {
		case float64:
			found = jsonrpc2.NewNumberID(int64(value))
		case string:
			found = jsonrpc2.NewStringID(value)
		}
	}
	if isRequest {
		return found
	}
	return id
}

// Write sends one message, in one piece.
func (s *Stream) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	body := jsonrpc2.AppendMessage(nil, message)
	frame := fmt.Appendf(make([]byte, 0, len(body)+32), "Content-Length: %d\r\n\r\n", len(body))
	s.writing.Lock()
	defer s.writing.Unlock()
	n, err := s.out.Write(append(frame, body...))
	return int64(n), err
}

// Close makes the next Read report the end of the input.
func (s *Stream) Close() error {
	s.closed.Store(true)
	return nil
}
