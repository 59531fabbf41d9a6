package main

import (
	"os"
	"time"

	"github.com/spf13/cobra"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"shlin/lsp"
)

// statusNoShutdown is what the protocol prescribes for a session that ends badly.
const statusNoShutdown = 1

func newServe() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the language server on standard input and output",
		Long: `Run the language server on standard input and output. An editor starts this
command, and sends its settings over the protocol. The log goes to standard error.`,
		Args: cobra.NoArgs,
	}
	cmd.Flags().Bool("stdio", false, "ignored: there is no other transport")
	level := choiceFlag(cmd, "log-level", "the least severe messages to log", []string{"info", "debug", "warn", "error"})
	logFile := cmd.Flags().String("log-file", "", "append the log to `FILE` instead")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		sink := os.Stderr
		if *logFile != "" {
			var err error
			if sink, err = os.OpenFile(*logFile, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600); err != nil {
				return trouble(err)
			}
			defer sink.Close()
		}
		threshold, err := zapcore.ParseLevel(*level)
		if err != nil {
			return err
		}
		encoder := zapcore.NewConsoleEncoder(zap.NewDevelopmentEncoderConfig())
		log := zap.New(zapcore.NewCore(encoder, zapcore.Lock(sink), threshold))
		serving.Store(true)
		time.AfterFunc(10*time.Millisecond, preferHugePages) // after the reply to initialize, as a rule
		if err := lsp.Serve(cmd.Context(), os.Stdin, os.Stdout, log, currentVersion()); err != nil {
			return &exitError{statusNoShutdown, err}
		}
		return nil
	}
	return cmd
}
