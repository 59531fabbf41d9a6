package wire

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
)

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

const good = `{"jsonrpc":"2.0","method":"good"}`

func TestReadsOnAfterABadMessage(t *testing.T) {
	request := `{"jsonrpc":"2.0","id":7,"method":"m","params":`
	for name, c := range map[string]struct{ input, answer string }{
		"invalid JSON":         {frame(`{"jsonrpc":`), `"id":null,"error":{"code":-32700`},
		"invalid parameters":   {frame(request + `{"a":tru}}`), `"id":7,"error":{"code":-32700`},
		"deep nesting":         {frame(request + strings.Repeat("[", 1e6) + strings.Repeat("]", 1e6) + "}"), `"id":7,"error":{"code":-32700`},
		"empty body":           {frame(""), `"code":-32700`},
		"batch":                {frame("[" + good + "]"), `"code":-32600`},
		"wrong version":        {frame(`{"jsonrpc":"1.0","id":"a","method":"m"}`), `"id":"a","error":{"code":-32600`},
		"bad response":         {frame(`{"jsonrpc":"2.0","id":7}`), `"id":null`},
		"no length":            {"Content-Type: x\r\n\r\n" + good, "Content-Length"},
		"negative length":      {"Content-Length: -5\r\n\r\n" + good, "no valid Content-Length"},
		"long body, no length": {"Content-Length: many\r\n\r\n" + strings.Repeat("x", 64<<10-30), "no valid Content-Length"},
		"too large":            {frame(request + `"` + strings.Repeat("x", MaxMessage) + `"}`), `"id":7,"error":{"code":-32600,"message":"a message of 67108913 bytes is over the limit of 64 MiB`},
	} {
		t.Run(name, func(t *testing.T) {
			var out bytes.Buffer
			s := NewStream(strings.NewReader(c.input+frame(good)), &out)
			refused := 0
			s.Refused = func(error) { refused++ }
			message, _, err := s.Read(t.Context())
			if n, ok := message.(*jsonrpc2.Notification); err != nil || !ok || n.Method() != "good" {
				t.Fatalf("Read = %v, %v; want the message after the bad one", message, err)
			}
			if !strings.Contains(out.String(), c.answer) || refused != 1 {
				t.Errorf("%d refusals, answer %s; want one, with %s", refused, &out, c.answer)
			}
		})
	}
}

func TestHeaderSpellings(t *testing.T) {
	for _, header := range []string{
		"content-length:%d\n\n",
		"\r\nContent-Length: %d\r\nContent-Type: application/vscode-jsonrpc; charset=utf-8\r\n\r\n",
	} {
		var out bytes.Buffer
		_, _, err := NewStream(strings.NewReader(fmt.Sprintf(header, len(good))+good), &out).Read(t.Context())
		if err != nil || out.Len() > 0 {
			t.Errorf("%q: error %v, answer %q", header, err, &out)
		}
	}
}

func TestEndOfInput(t *testing.T) {
	for input, want := range map[string]error{
		"":                                      io.EOF,
		"Content-Length: 10\r\n\r\n{":           io.ErrUnexpectedEOF,
		"Content-Length: 999999999999\r\n\r\n{": io.ErrUnexpectedEOF,
	} {
		if _, _, err := NewStream(strings.NewReader(input), io.Discard).Read(t.Context()); !errors.Is(err, want) {
			t.Errorf("%q: error %v, want %v", input, err, want)
		}
	}
}
