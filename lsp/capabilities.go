package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"shlin/analysis/settings"
	"shlin/lsp/internal/position"
)

// capabilities lists what the server does.
func capabilities(can abilities) protocol.ServerCapabilities {
	const yes = protocol.Boolean(true)
	offered := protocol.ServerCapabilities{
		PositionEncoding: can.encoding,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true),
			Change:    new(protocol.TextDocumentSyncKindIncremental),
			Save:      yes,
		},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
			FileOperations:   moveFilters(),
		},
		InlayHintProvider: yes,
		HoverProvider:     yes,
		CodeLensProvider:  &protocol.CodeLensOptions{},
		CodeActionProvider: &protocol.CodeActionOptions{
			CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix, protocol.CodeActionKindRefactorRewrite},
		},
		ExecuteCommandProvider: protocol.ExecuteCommandOptions{Commands: []string{listPatterns, showPattern, listSettings, listRuns, prepareRun, applyEdit}},
		SemanticTokensProvider: &protocol.SemanticTokensOptions{Legend: tokenLegend, Full: yes, Range: yes},

		DefinitionProvider:        yes,
		ReferencesProvider:        yes,
		DocumentHighlightProvider: yes,
		DocumentSymbolProvider:    yes,
		WorkspaceSymbolProvider:   yes,
		CallHierarchyProvider:     yes,
		FoldingRangeProvider:      yes,
		SelectionRangeProvider:    yes,
		RenameProvider:            &protocol.RenameOptions{PrepareProvider: new(true)},
		CompletionProvider:        &protocol.CompletionOptions{TriggerCharacters: []string{":"}},
		SignatureHelpProvider:     &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", ","}},

		DocumentFormattingProvider:       yes,
		DocumentRangeFormattingProvider:  yes,
		DocumentOnTypeFormattingProvider: protocol.DocumentOnTypeFormattingOptions{FirstTriggerCharacter: ".", MoreTriggerCharacter: []string{"\n"}},
	}
	// These two may be given as options only to a client that knows them.
	if !can.actionLiterals {
		offered.CodeActionProvider = yes
	}
	if !can.prepareRename {
		offered.RenameProvider = yes
	}
	return offered
}

// abilities is what the client can do.
type abilities struct {
	encoding                          position.Encoding
	markdown, placeLinks, symbolTrees bool
	versionedEdits, progress, status  bool
	snippets, labelOffsets            bool
	actionLiterals, applyEdits        bool
	prepareRename                     bool
	relatedInformation, fadedTag      bool
	completionMarkup, signatureMarkup bool
	maxFolds                          int // 0 is no limit
	tellSettings, run                 bool
	registerSettings, registerFiles   bool
	refresh                           refreshKind
}

func abilitiesOf(c protocol.ClientCapabilities) abilities {
	workspace, document := orZero(c.Workspace), orZero(c.TextDocument)
	formats := orZero(document.Hover).ContentFormat
	var experimental struct {
		Status      bool `json:"shlinStatus"`
		Run         bool `json:"shlinRun"`
		PlainPlaces bool `json:"shlinPlainPlaces"`
	}
	_ = protocol.Unmarshal(c.Experimental, &experimental) // any other shape means no
	can := abilities{
		encoding:           position.Negotiate(orZero(c.General).PositionEncodings),
		markdown:           len(formats) > 0 && formats[0] == protocol.MarkupKindMarkdown,
		placeLinks:         !experimental.PlainPlaces,
		symbolTrees:        orZero(orZero(document.DocumentSymbol).HierarchicalDocumentSymbolSupport),
		versionedEdits:     orZero(orZero(workspace.WorkspaceEdit).DocumentChanges),
		snippets:           orZero(orZero(orZero(document.Completion).CompletionItem).SnippetSupport),
		labelOffsets:       orZero(orZero(orZero(orZero(document.SignatureHelp).SignatureInformation).ParameterInformation).LabelOffsetSupport),
		actionLiterals:     orZero(document.CodeAction).CodeActionLiteralSupport.CodeActionKind.ValueSet != nil,
		applyEdits:         orZero(workspace.ApplyEdit),
		prepareRename:      orZero(orZero(document.Rename).PrepareSupport),
		relatedInformation: orZero(orZero(document.PublishDiagnostics).RelatedInformation),
		fadedTag:           slices.Contains(orZero(document.PublishDiagnostics).TagSupport.ValueSet, protocol.DiagnosticTagUnnecessary),
		completionMarkup:   slices.Contains(orZero(orZero(document.Completion).CompletionItem).DocumentationFormat, protocol.MarkupKindPlainText),
		signatureMarkup:    slices.Contains(orZero(orZero(document.SignatureHelp).SignatureInformation).DocumentationFormat, protocol.MarkupKindPlainText),
		maxFolds:           int(orZero(orZero(document.FoldingRange).RangeLimit)),
		progress:           orZero(orZero(c.Window).WorkDoneProgress),
		status:             experimental.Status,
		tellSettings:       orZero(workspace.Configuration),
		registerSettings:   orZero(orZero(workspace.DidChangeConfiguration).DynamicRegistration),
		registerFiles:      orZero(orZero(workspace.DidChangeWatchedFiles).DynamicRegistration),
		run:                experimental.Run,
	}
	for kind, supported := range map[refreshKind]*bool{
		refreshHints:  orZero(workspace.InlayHint).RefreshSupport,
		refreshLenses: orZero(workspace.CodeLens).RefreshSupport,
		refreshTokens: orZero(workspace.SemanticTokens).RefreshSupport,
	} {
		if orZero(supported) {
			can.refresh |= kind
		}
	}
	return can
}

// register asks for the notifications that a client sends only on request.
func (s *server) register() {
	var wanted []protocol.Registration
	want := func(method string, options any) {
		wanted = append(wanted, protocol.Registration{ID: method, Method: method, RegisterOptions: toJSON(options)})
	}
	if s.can.registerSettings {
		want(protocol.MethodWorkspaceDidChangeConfiguration,
			&protocol.DidChangeConfigurationRegistrationOptions{Section: protocol.String(settings.Section)})
	}
	if s.can.registerFiles {
		want(protocol.MethodWorkspaceDidChangeWatchedFiles, &protocol.DidChangeWatchedFilesRegistrationOptions{
			Watchers: []protocol.FileSystemWatcher{
				{GlobPattern: protocol.Pattern("**/*.{" + strings.Join(extensions, ",") + "}")},
				{GlobPattern: protocol.Pattern("**/{" + strings.Join(settings.FileNames(), ",") + "}")},
			},
		})
	}
	if len(wanted) > 0 {
		s.ask(func(ctx context.Context) error {
			return s.client.RegisterCapability(ctx, &protocol.RegistrationParams{Registrations: wanted})
		})
	}
}
