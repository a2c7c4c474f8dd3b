package mcptt

import (
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

// floorFormat is the format of the floor control stream (TS 24.380 4.3.3.1).
const floorFormat = "MCPTT"

// The floor parameters that have rules of their own (TS 24.380 clause 14).
const (
	floorQueueing        = "mc_queueing"
	floorPriority        = "mc_priority"
	floorGranted         = "mc_granted"
	floorImplicitRequest = "mc_implicit_request"
)

// FloorParameters is the content of a=fmtp:MCPTT. Each is a name in lower
// case, such as mc_queueing, or a name and a value, such as mc_priority=5.
type FloorParameters []string

// parseFloorParameters finds the parameters and so tolerates whatever is between
// them: peers use ";" or ":", with blanks, and leave one at the end.
func parseFloorParameters(fmtp string) FloorParameters {
	take := func(class func(byte) bool) (taken string) {
		n := span(fmtp, class)
		taken, fmtp = fmtp[:n], fmtp[n:]
		return taken
	}
	isSpace := func(c byte) bool { return c == ' ' || c == '\t' || c == '\f' }
	params := make(FloorParameters, 0, 4)
	for {
		take(func(c byte) bool { return !isWordOrHyphen(c) })
		if fmtp == "" {
			return params
		}
		param := respell(strings.ToLower(take(isWordOrHyphen)))
		if take(isSpace); strings.HasPrefix(fmtp, "=") {
			fmtp = fmtp[1:]
			take(isSpace)
			param += "=" + take(func(c byte) bool { return isWordOrHyphen(c) || c == '.' })
		}
		params = append(params, param)
	}
}

var (
	floorNames = []string{"mc_queueing", floorPriority, floorGranted, floorImplicitRequest, "mc_ssrc", "mc_floor_ssrc"}
	joiners    = strings.NewReplacer("_", "", "-", "")
)

// respell returns the parameter that a name is a slip for, such as mc_queuing or
// mc-priorty, or else the name. A slip keeps the first letter after "mc", which
// is different in each, and has at most two wrong letters.
func respell(name string) string {
	if i := slices.Index(floorNames, name); i >= 0 {
		return floorNames[i] // which, unlike name, keeps no description in memory
	}
	const slips = 2
	letters := joiners.Replace(name)
	for _, known := range floorNames {
		meant := joiners.Replace(known)
		if strings.HasPrefix(letters, meant[:3]) && len(letters) <= len(meant)+slips && levenshtein.ComputeDistance(letters, meant) <= slips {
			return known
		}
	}
	return name
}

// Get returns a parameter's value, which is empty for a flag.
func (p FloorParameters) Get(name string) (value string, ok bool) {
	for _, param := range p {
		if key, value, _ := strings.Cut(param, "="); sameName(key, name) {
			return value, true
		}
	}
	return "", false
}

// within returns what an answer may keep of p: nothing that the offer lacks,
// and no priority above the offer's (TS 24.380 14.3).
func (p FloorParameters) within(offer FloorParameters) FloorParameters {
	var kept FloorParameters
	for _, param := range p {
		name, value, _ := strings.Cut(param, "=")
		limit, offered := offer.Get(name)
		if name == floorPriority {
			priority := min(parsePriority(value), parsePriority(limit))
			param, offered = name+"="+strconv.Itoa(priority), priority > 0
		}
		if offered {
			kept = append(kept, param)
		}
	}
	return kept
}

// parsePriority returns 0 for anything but a priority, which is 1 to 255.
func parsePriority(text string) int {
	priority, err := strconv.ParseUint(text, 10, 8)
	if err != nil {
		return 0
	}
	return int(priority)
}

func (p FloorParameters) without(flags ...string) FloorParameters {
	return slices.DeleteFunc(slices.Clone(p), func(param string) bool { return slices.Contains(flags, param) })
}
