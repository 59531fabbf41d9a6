package wire

import (
	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// Codec is a jsonrpc2.Codec that knows the protocol's union types.
type Codec struct{}

var _ jsonrpc2.Codec = Codec{}

// Marshal encodes parameters or a result.
func (Codec) Marshal(v any) ([]byte, error) { return protocol.Marshal(v) }

// Unmarshal decodes a result.
func (Codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }
