package lsptest

import (
	"context"
	"maps"
	"net/url"
	"path/filepath"
	"strings"
)

// Options describes the editor to the server.
type Options struct {
	// Root is the workspace's folder, if there is one.
	Root string
	// Capabilities replace those of a capable editor, key by top-level key.
	Capabilities Object
	// InitializationOptions are sent with initialize.
	InitializationOptions any
	// Settings answer workspace/configuration.
	Settings any
}

// Initialize opens the conversation, and returns the server's capabilities.
func (c *Client) Initialize(ctx context.Context, o Options) (Object, error) {
	refresh := Object{"refreshSupport": true}
	capabilities := Object{
		"workspace": Object{
			"configuration": true, "workspaceFolders": true,
			"inlayHint": refresh, "codeLens": refresh, "semanticTokens": refresh,
		},
		"textDocument": Object{
			"hover":              Object{"contentFormat": []string{"markdown", "plaintext"}},
			"codeAction":         Object{"codeActionLiteralSupport": Object{"codeActionKind": Object{"valueSet": []string{"quickfix", "refactor"}}}},
			"completion":         Object{"completionItem": Object{"documentationFormat": []string{"markdown", "plaintext"}}},
			"signatureHelp":      Object{"signatureInformation": Object{"documentationFormat": []string{"markdown", "plaintext"}}},
			"rename":             Object{"prepareSupport": true},
			"publishDiagnostics": Object{"relatedInformation": true, "tagSupport": Object{"valueSet": []int{1, 2}}},
			"documentSymbol":     Object{"hierarchicalDocumentSymbolSupport": true},
		},
		"window":       Object{"workDoneProgress": true},
		"experimental": Object{"shlinStatus": true},
	}
	maps.Copy(capabilities, o.Capabilities)
	params := Object{"processId": nil, "rootUri": nil, "capabilities": capabilities, "initializationOptions": o.InitializationOptions}
	if o.Root != "" {
		params["rootUri"] = URI(o.Root)
		params["workspaceFolders"] = []Object{{"uri": URI(o.Root), "name": filepath.Base(o.Root)}}
	}
	var result struct{ Capabilities Object }
	if err := c.Call(ctx, "initialize", params, &result); err != nil {
		return nil, err
	}
	c.mu.Lock()
	c.settings = o.Settings
	c.encoding, _ = result.Capabilities["positionEncoding"].(string)
	c.mu.Unlock()
	return result.Capabilities, c.Notify("initialized", Object{})
}

// Configure changes the section shlin of the editor's settings. Unless push
// is set, the server is only told that something changed, and has to ask.
func (c *Client) Configure(settings any, push bool) error {
	c.mu.Lock()
	c.settings = settings
	c.mu.Unlock()
	params := Object{"settings": nil}
	if push {
		params["settings"] = Object{"shlin": settings}
	}
	return c.Notify("workspace/didChangeConfiguration", params)
}

// URI returns the URI of an absolute path.
func URI(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
