package actions

// The signs that a state may show. They let the console, the metrics and the
// audit log speak of an emergency without knowing which states mean one.
const (
	SignEmergency     = "emergency"
	SignImminentPeril = "imminent-peril"
	SignAlert         = "alert"
	// SignUserEmergency is a user's own, whether or not any group has heard of it.
	SignUserEmergency = "user-emergency"
	SignTalking       = "talking"
	SignCall          = "call"
)

// Signs lists them, the most urgent first.
func Signs() []string {
	return []string{SignUserEmergency, SignEmergency, SignAlert, SignImminentPeril, SignTalking, SignCall}
}

// IsAlarm reports whether a sign calls for help, as talking and being in a call do not.
func IsAlarm(sign string) bool { return sign != "" && sign != SignTalking && sign != SignCall }
