package settings

// MenuItem is an option that an editor can offer as a list to pick from.
type MenuItem struct {
	Key     string       `json:"key"`
	Summary string       `json:"summary"`
	Choices []MenuChoice `json:"choices"`
}

// MenuChoice is one value of a MenuItem.
type MenuChoice struct {
	Label    string `json:"label"`
	Meaning  string `json:"meaning"`
	Selected bool   `json:"selected"`
	// Settings are the editor settings that put the choice in force: the option
	// itself, and any operator that a new domain does not have.
	Settings map[string]any `json:"settings"`
}

// Menu lists the options with a fixed set of values, and for each the values that
// go with the settings in force. With it, no editor's client needs to know the rules.
func Menu(s Settings) []MenuItem {
	var menu []MenuItem
	for _, o := range options {
		item := MenuItem{Key: o.key, Summary: o.summary}
		switch current := o.field(&s).(type) {
		case *bool:
			item.Choices = []MenuChoice{
				{Label: "true", Selected: *current, Settings: map[string]any{o.key: true}},
				{Label: "false", Selected: !*current, Settings: map[string]any{o.key: false}},
			}
		case *string:
			for _, c := range o.choices {
				if c.fits(s.Domain) {
					item.Choices = append(item.Choices, MenuChoice{c.value, c.meaning, c.value == *current, changesFor(s, o.key, c.value)})
				}
			}
		default:
			continue
		}
		menu = append(menu, item)
	}
	return menu
}

func (c choice) fits(domain string) bool {
	return c.onlyDomain == "" || c.onlyDomain == domain
}

func changesFor(s Settings, key, value string) map[string]any {
	changes := map[string]any{key: value}
	if key != "domain" {
		return changes
	}
	usual := Default()
	for _, o := range options {
		for _, c := range o.choices {
			if !c.fits(value) && *o.field(&s).(*string) == c.value {
				changes[o.key] = *o.field(&usual).(*string)
			}
		}
	}
	return changes
}
