package sniff

// SwitchOff leaves a rule out while f runs.
func SwitchOff(name string, f func()) {
	switchedOff = name
	defer func() { switchedOff = "" }()
	f()
}
