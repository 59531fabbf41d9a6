// Package editors has no code. Its folders hold the clients for VS Code, Neovim and
// Emacs, and its tests use each client in the real editor, by keyboard and screen.
package editors
