package bench

import (
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"shlin/prolog"
)

// Rival gives CiaoPP's time for a program.
type Rival interface {
	time(ctx context.Context, b *Bench, path string) (rivalTime, error)
}

// rivalTime is a time, or else a word for why there is none, such as TO or OOM.
type rivalTime struct {
	ms      float64
	failure string
}

func (t rivalTime) String() string {
	if t.ms > 0 {
		return figure(t.ms)
	}
	return cmp.Or(t.failure, "-")
}

// recorded holds times by program name.
type recorded map[string]rivalTime

func (r recorded) time(_ context.Context, _ *Bench, path string) (rivalTime, error) {
	return r[programName(path)], nil
}

var failureWord = regexp.MustCompile(`^[A-Z/-]*$`)

// ReadTimes reads one column of a CSV table of milliseconds. The table's first
// row names its columns, and its first column the programs.
func ReadTimes(path, column string) (Rival, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	text, err := prolog.Decode(data) // a spreadsheet may have added a BOM, or used UTF-16
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.TrimLeadingSpace = true
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("%s is empty", path)
	}
	at := slices.Index(rows[0], column)
	if at < 1 {
		return nil, fmt.Errorf("%s has no column %q; its first row, split at commas, is %q", path, column, rows[0])
	}
	times := recorded{}
	for _, row := range rows[1:] {
		name, cell := strings.TrimSuffix(strings.TrimSpace(row[0]), ".pl"), strings.TrimSpace(row[at])
		if failureWord.MatchString(cell) {
			times[name] = rivalTime{failure: cell}
			continue
		}
		ms, err := strconv.ParseFloat(cell, 64)
		if err != nil || !(ms > 0) || math.IsInf(ms, 0) {
			return nil, fmt.Errorf("%s: %s has %q, which is neither a time such as 12.5 nor a word such as TO", path, name, cell)
		}
		times[name] = rivalTime{ms: ms}
	}
	return times, nil
}

// CiaoPP runs the binary itself.
type CiaoPP struct {
	Path   string
	Domain string
	// Flags are further arguments, such as -fname=value.
	Flags []string
}

var (
	moduleDirective = regexp.MustCompile(`(?m)^\s*:-\s*module\(`)
	plaiTime        = regexp.MustCompile(`analyzed by plai\b[^}]*? in ([0-9.]+(?:e[-+]?[0-9]+)?) msec`)
)

// time gives the median of the times that CiaoPP itself reports for its fixpoint.
func (c CiaoPP) time(ctx context.Context, b *Bench, path string) (rivalTime, error) {
	source, err := os.ReadFile(path)
	if err != nil {
		return rivalTime{}, err
	}
	// CiaoPP starts from a module's exports, and leaves files beside its input.
	if !moduleDirective.Match(source) {
		source = append([]byte(":- module(_, [top/0]).\n"), source...)
	}
	folder, err := os.MkdirTemp("", "shlin-bench")
	if err != nil {
		return rivalTime{}, err
	}
	defer os.RemoveAll(folder)
	path = filepath.Join(folder, filepath.Base(path))
	if err := os.WriteFile(path, source, 0o600); err != nil {
		return rivalTime{}, err
	}
	var times []float64
	for range b.Runs {
		p, err := b.run(ctx, c.Path, append([]string{"-A", path, "-ftypes=none", "-fmodes=" + c.Domain, "-foutput=off"}, c.Flags...)...)
		if errors.Is(err, errTimeout) {
			return rivalTime{failure: "TO"}, nil
		} else if err != nil {
			return rivalTime{}, err
		}
		found := plaiTime.FindSubmatch(slices.Concat(p.stdout.tail, p.stderr.tail))
		if found == nil {
			return rivalTime{failure: fmt.Sprintf("no time (exit status %d)", p.status)}, nil
		}
		ms, err := strconv.ParseFloat(string(found[1]), 64)
		if err != nil {
			return rivalTime{}, fmt.Errorf("CiaoPP's time for %s: %w", programName(path), err)
		}
		times = append(times, ms)
	}
	return rivalTime{ms: median(times)}, nil
}
