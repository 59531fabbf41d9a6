// Package lsptest is an editor without a screen: it drives a language server
// over its standard input and output, for tests and benchmarks.
//
// It shares no code with the server, and keeps URIs as they are on the wire.
package lsptest

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"sync"

	"go.lsp.dev/jsonrpc2"
)

// Object is a JSON object.
type Object = map[string]any

// Message is a request or a notification from the server. An error that
// answers no request of this client has the method "error".
type Message struct {
	Method string
	Params json.RawMessage
}

// Client is one connection to a server. Its methods are safe for concurrent use.
type Client struct {
	stream jsonrpc2.Stream
	in     io.WriteCloser
	done   chan struct{} // closed when the server's output ends

	process *exec.Cmd
	stderr  bytes.Buffer

	mu       sync.Mutex
	encoding string
	settings any
	held     map[string]chan struct{} // by method, closed when its requests may be answered
	lastID   int64
	pending  map[jsonrpc2.ID]chan *jsonrpc2.Response
	inbox    []Message
	arrived  chan struct{} // closed and replaced when inbox grows
}

// maxInbox bounds the memory of a client whose user never looks at the inbox.
const maxInbox = 4096

// Start runs a server, such as Start(ctx, "shlin", "serve"). It is killed when ctx ends.
func Start(ctx context.Context, program string, args ...string) (*Client, error) {
	process := exec.CommandContext(ctx, program, args...)
	in, err := process.StdinPipe()
	if err != nil {
		return nil, err
	}
	out, err := process.StdoutPipe()
	if err != nil {
		return nil, err
	}
	c := newClient(out, in)
	c.process, process.Stderr = process, &c.stderr
	if err := process.Start(); err != nil {
		return nil, err
	}
	go c.read()
	return c, nil
}

// Connect talks to a server that runs already, given its output and its input.
func Connect(out io.Reader, in io.WriteCloser) *Client {
	c := newClient(out, in)
	go c.read()
	return c
}

func newClient(out io.Reader, in io.WriteCloser) *Client {
	return &Client{
		stream: jsonrpc2.NewStream(struct {
			io.Reader
			io.WriteCloser
		}{out, in}),
		in:      in,
		done:    make(chan struct{}),
		pending: map[jsonrpc2.ID]chan *jsonrpc2.Response{},
		held:    map[string]chan struct{}{},
		arrived: make(chan struct{}),
	}
}

func (c *Client) read() {
	defer close(c.done)
	var answering sync.WaitGroup
	defer answering.Wait()
	for {
		message, _, err := c.stream.Read(context.Background())
		if err != nil {
			return
		}
		c.mu.Lock()
		switch m := message.(type) {
		case *jsonrpc2.Response:
			if answer, ok := c.pending[m.ID()]; ok {
				delete(c.pending, m.ID())
				answer <- m
			} else {
				params, _ := json.Marshal(m.Err())
				c.receive("error", params)
			}
		case *jsonrpc2.Notification:
			c.receive(m.Method(), m.Params())
		case *jsonrpc2.Call:
			c.receive(m.Method(), m.Params())
			var result []byte
			if m.Method() == "workspace/configuration" {
				result, _ = json.Marshal([]any{c.settings})
			} else if m.Method() == "workspace/applyEdit" {
				result = []byte(`{"applied": true}`) // it is in the inbox, for the client's user to apply
			}
			response := jsonrpc2.NewResponse(m.ID(), result, nil)
			// Writing here could wait for a server that waits for us to read.
			held := c.held[m.Method()]
			answering.Go(func() {
				if held != nil {
					<-held
				}
				_, _ = c.stream.Write(context.Background(), response)
			})
		}
		c.mu.Unlock()
	}
}

func (c *Client) receive(method string, params []byte) {
	if len(c.inbox) == maxInbox {
		c.inbox = c.inbox[1:]
	}
	// The stream reuses the memory of both.
	c.inbox = append(c.inbox, Message{string([]byte(method)), bytes.Clone(params)})
	close(c.arrived)
	c.arrived = make(chan struct{})
}

// Hold keeps back the answers to the server's requests of a method, until release is called.
func (c *Client) Hold(method string) (release func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	held := make(chan struct{})
	c.held[method] = held
	return func() { close(held) }
}

// Notify sends a notification.
func (c *Client) Notify(method string, params any) error {
	data, err := json.Marshal(params)
	if err == nil {
		_, err = c.stream.Write(context.Background(), jsonrpc2.NewNotification(method, data))
	}
	return err
}

// WriteRaw sends bytes as they are, without a header.
func (c *Client) WriteRaw(data string) error {
	_, err := io.WriteString(c.in, data)
	return err
}

// Request is a request that has been sent.
type Request struct {
	// ID is what $/cancelRequest takes.
	ID     int64
	client *Client
	answer chan *jsonrpc2.Response
}

// Send sends a request and does not wait for its answer.
func (c *Client) Send(method string, params any) (*Request, error) {
	data, err := json.Marshal(params)
	if err != nil {
		return nil, err
	}
	c.mu.Lock()
	c.lastID++
	r := &Request{ID: c.lastID, client: c, answer: make(chan *jsonrpc2.Response, 1)}
	id := jsonrpc2.NewNumberID(r.ID)
	c.pending[id] = r.answer
	c.mu.Unlock()
	_, err = c.stream.Write(context.Background(), jsonrpc2.NewCall(id, method, data))
	return r, err
}

var errEnded = errors.New("the server closed its output")

// Wait decodes the answer into result, which may be nil. The server's refusal is a *jsonrpc2.Error.
func (r *Request) Wait(ctx context.Context, result any) error {
	var response *jsonrpc2.Response
	select {
	case response = <-r.answer:
	case <-ctx.Done():
		return ctx.Err()
	case <-r.client.done:
		if len(r.answer) == 0 {
			return errEnded
		}
		response = <-r.answer
	}
	if response.Err() != nil || result == nil {
		return response.Err()
	}
	return json.Unmarshal(response.Result(), result)
}

// Call sends a request and waits for its answer.
func (c *Client) Call(ctx context.Context, method string, params, result any) error {
	r, err := c.Send(method, params)
	if err != nil {
		return err
	}
	return r.Wait(ctx, result)
}

// Next takes the oldest message with this method out of the inbox, waiting for
// one if need be, and decodes its parameters into params, which may be nil.
func (c *Client) Next(ctx context.Context, method string, params any) error {
	return c.next(ctx, method, params, func(json.RawMessage) bool { return true })
}

func (c *Client) next(ctx context.Context, method string, params any, match func(json.RawMessage) bool) error {
	for ended := false; ; {
		c.mu.Lock()
		arrived := c.arrived
		for i, m := range c.inbox {
			if m.Method == method && match(m.Params) {
				c.inbox = append(c.inbox[:i], c.inbox[i+1:]...)
				c.mu.Unlock()
				if params == nil {
					return nil
				}
				return json.Unmarshal(m.Params, params)
			}
		}
		c.mu.Unlock()
		if ended {
			return errEnded
		}
		select {
		case <-arrived:
		case <-c.done:
			ended = true
		case <-ctx.Done():
			return fmt.Errorf("waiting for %s: %w", method, ctx.Err())
		}
	}
}

// Drain empties the inbox, and returns what was in it.
func (c *Client) Drain() []Message {
	c.mu.Lock()
	defer c.mu.Unlock()
	messages := c.inbox
	c.inbox = nil
	return messages
}

// Shutdown ends the server as an editor does, and waits for it.
func (c *Client) Shutdown(ctx context.Context) error {
	err := c.Call(ctx, "shutdown", nil, nil)
	if err == nil {
		err = c.Notify("exit", nil)
	}
	return errors.Join(err, c.Close())
}

// Close ends the server's input, and waits for it.
func (c *Client) Close() error {
	c.in.Close()
	return c.Wait()
}

// Wait waits for the server to end. An error holds its exit status and its log.
func (c *Client) Wait() error {
	<-c.done
	if c.process == nil {
		return nil
	}
	if err := c.process.Wait(); err != nil {
		return fmt.Errorf("%w\n%s", err, &c.stderr)
	}
	return nil
}

// Log returns the server's standard error, once it has ended.
func (c *Client) Log() string { return c.stderr.String() }
