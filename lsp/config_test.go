package lsp

import (
	"os"
	"testing"

	"shlin/analysis/settings"
)

const (
	sharing  = `{"domain": "sharing"}`
	notFree  = `{"freeness": false}`
	bothKeys = `{"domain": "sharing", "freeness": false}`
)

func TestFirstHintsUseTheSettings(t *testing.T) {
	want := alone(t, dup, sharing)
	differ(t, want, alone(t, dup, ""))
	section := object{"domain": "sharing"}
	start(t, files{"a.pl": dup}, options{InitializationOptions: section}).open("a.pl").wantScreen(want)
	start(t, files{"a.pl": dup}, options{Settings: section}).open("a.pl").wantScreen(want)
	start(t, files{"sub/a.pl": dup, ".shlin.toml": `domain = "sharing"`}, options{}).open("sub/a.pl").wantScreen(want)
}

func TestEditorSettingsChangeTheHints(t *testing.T) {
	e := start(t, files{"a.pl": dup}, options{InitializationOptions: object{"freeness": false}})
	b := e.open("a.pl")
	b.wantScreen(alone(t, dup, notFree))
	e.must(e.Configure(object{"domain": "sharing"}, true))
	b.wantScreen(alone(t, dup, sharing))
	var status struct{ Configuration string }
	for status.Configuration != "sharing" {
		e.next("shlin/status", &status)
	}
	e.next("workspace/codeLens/refresh", nil)
	e.next("workspace/semanticTokens/refresh", nil)

	e.must(e.Configure(object{"hintWidth": 12}, false))
	b.refreshesTo(alone(t, dup, `{"hintWidth": 12}`))
	e.must(e.Configure(object{"hintStyle": "off"}, true))
	b.refreshesTo(dup)
}

func TestSettingsFileIsWatched(t *testing.T) {
	e := start(t, files{"sub/a.pl": dup}, options{Settings: object{"freeness": false}})
	b := e.open("sub/a.pl")
	b.settle()
	e.write(".shlin.toml", "domain = \"sharing\"\nfreeness = true\n")
	b.refreshesTo(alone(t, dup, bothKeys))

	e.write(".shlin.toml", "\ndomain = \"shar")
	contains(t, e.message(), ".shlin.toml:2", "last good")
	b.wantScreen(alone(t, dup, bothKeys))

	e.must(os.Remove(e.path(".shlin.toml")))
	b.refreshesTo(alone(t, dup, notFree))
}

func TestBadSettingKeepsTheLastGoodOne(t *testing.T) {
	const good = `{"domain": "sharing", "entries": ["dup(+,-)"]}`
	entries := []string{"dup(+,-)"}
	e := start(t, files{"a.pl": dup}, options{InitializationOptions: object{"domain": "sharing", "entries": entries}})
	b := e.open("a.pl")
	want := alone(t, dup, good)
	b.wantScreen(want)
	for _, c := range []struct {
		section object
		says    []string
	}{
		{object{"domain": "shlin3", "entries": entries}, []string{"shlin.domain", "shlin3", "shlin2"}},
		{object{"domian": "shlin", "entries": entries}, []string{"domian"}},
		{object{"domain": "shlin2", "mgu": "no-independence", "entries": entries}, []string{"no-independence"}},
		{object{"domain": "sharing", "entries": []string{"dup(+,"}}, []string{"dup(+,"}},
	} {
		e.must(e.Configure(c.section, true))
		contains(t, e.message(), c.says...)
		b.wantScreen(want)
	}
}

func TestEachProjectHasItsSettings(t *testing.T) {
	const user = ":- use_module(mine(lib)).\np(X) :- one(X), true.\n"
	e := start(t, files{
		"one/a.pl": dup, "one/.shlin.toml": `domain = "sharing"`,
		"two/a.pl": user, "two/.shlin.toml": "[searchPaths]\nmine = [\"deps\"]\n", "two/deps/lib.pl": ":- module(lib, [one/1]).\none(1).\n",
	}, options{})
	one, two := e.open("one/a.pl"), e.open("two/a.pl")
	one.wantScreen(alone(t, dup, sharing))
	contains(t, two.screen(), "ground X")
}

func TestListSettings(t *testing.T) {
	e := start(t, files{"a.pl": dup}, options{Settings: object{"domain": "shlin"}})
	e.open("a.pl")
	for _, name := range []string{"a.pl", "closed.pl"} {
		var menu []settings.MenuItem
		e.call("workspace/executeCommand", object{"command": "shlin.listSettings", "arguments": []object{{"uri": e.uri(name)}}}, &menu)
		if selected := selectedIn(menu); selected["domain"] != "shlin" {
			t.Errorf("%s: selected %v", name, selected)
		}
	}
}

func TestMenuWaitsForTheEditorsSettings(t *testing.T) {
	e := spawn(t, files{"a.pl": dup})
	release := e.Hold("workspace/configuration")
	e.initialize(options{Settings: object{"domain": "shlin"}})
	e.open("a.pl")
	request, err := e.Send("workspace/executeCommand", object{"command": "shlin.listSettings", "arguments": []object{{"uri": e.uri("a.pl")}}})
	e.must(err)
	release()
	var menu []settings.MenuItem
	e.must(request.Wait(e.ctx, &menu))
	if got := selectedIn(menu); got["domain"] != "shlin" {
		t.Errorf("selected %v", got)
	}
	e.must(e.Shutdown(e.ctx))
}

func selectedIn(menu []settings.MenuItem) map[string]any {
	selected := map[string]any{}
	for _, item := range menu {
		for _, choice := range item.Choices {
			if choice.Selected {
				selected[item.Key] = choice.Settings[item.Key]
			}
		}
	}
	return selected
}
