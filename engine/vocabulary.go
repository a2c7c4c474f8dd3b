package engine

// Vocabulary is everything that a host lets its tables name. Tables add their
// own machines, events, timers and probed facts to it.
type Vocabulary struct {
	Roles     []RoleType
	Events    []EventType
	Facts     []Fact
	Probes    []Probe
	Actions   []Action
	Variables []Variable
	// Signs are what a state may show to people. No step reads them.
	Signs []string
}

// RoleType names a set of tables that share state, and says whose state it is.
type RoleType struct {
	Name string
	Help string
	// Owner is the `per` of machines that exist once for each owner, and Part
	// that of machines that exist once for each of an owner's parts. Part may
	// be empty.
	Owner, Part string
	// Given names the events that the host steps, apart from timers. A name that
	// ends in "*" is a prefix, and covers events that tables declare. With no
	// names, it is every event of the vocabulary.
	Given []string
}

// EventType declares an event.
type EventType struct {
	Name string
	Help string
	// Topics says which facts the event carries, besides those with no topic.
	Topics []string
	// Request marks an event that needs exactly one [Final] reply. If it MayWait,
	// a [Provisional] reply leaves that to any later step.
	Request, MayWait bool
	// Declared is where a table declared the event, or zero if the host did.
	// Such an event carries whatever facts it is given or inherits.
	Declared Position
}

// Kind says how a guard may use a fact.
type Kind int

const (
	// Boolean is false or true, and may stand alone in a guard.
	Boolean Kind = iota
	// Indicator is absent, false or true. Absent is not false, so an indicator
	// can only be compared.
	Indicator
	// Enum is one of the fact's Values.
	Enum
)

// Fact declares something that guards can ask about. Every fact has a few
// named values, which is what lets a tool try every case.
type Fact struct {
	Name string
	Help string
	Kind Kind
	// Values are those of an Enum. Load fills them in for the other kinds. A
	// fact that an event does not give has the first.
	Values []string
	// Topic limits the fact to the events that list it.
	Topic string
	// Probe and Argument are set on a fact that a table declared.
	Probe, Argument string
	// Implies are the values that other facts have whenever this one is true.
	Implies Facts
	// Exclusive is set if no fact of the same Probe with another Argument can be
	// true together with this one.
	Exclusive bool

	// Counts is set on a fact that says how many of the owner's other parts
	// meet this guard: none, one or many.
	Counts *Guard

	slot int // its place among the values that guards read
}

// Probe is a question with one argument that the host can put to an event. A
// table declares a fact by giving a probe its argument.
type Probe struct {
	Param      // the probe's name and help, and the arguments that it accepts
	Kind  Kind // Boolean or Indicator
	Topic string
	// Implies, if set, and Exclusive give the [Fact]'s fields of those names.
	// They keep tools from reporting cases that cannot occur.
	Implies   func(argument string) Facts
	Exclusive bool
}

// Action declares something that a row can do.
type Action struct {
	Name string
	Help string
	// Params are its arguments. A bare value, as in `respond: 200`, is the first.
	Params []Param
	// Into makes the action a part of another: it has no effect of its own, and
	// its arguments join those of the next of these actions in the step. That
	// lets one row stand for each step of a text that builds one message.
	Into []string
	// Reply is set on an action that answers a request, and says how.
	Reply func(Args) Reply
	// Outcome is set on an action whose result comes back as an event, and gives
	// what is known of that event. A request that is still open passes to its step.
	Outcome func(Args) Event
}

// Reply says what an effect does for a request.
type Reply int

// The replies.
const (
	NoReply Reply = iota
	Provisional
	Final
)

// ReplyOf says what the action, with these arguments, does for a request.
func (a *Action) ReplyOf(args Args) Reply {
	if a.Reply == nil {
		return NoReply
	}
	return a.Reply(args)
}

// Param declares an argument: text, a list of texts or a mapping.
type Param struct {
	Name     string
	Help     string
	Required bool
	List     bool
	// Values, if any, are the only texts accepted. Otherwise Check, if set, judges.
	Values []string
	Check  func(text string) error
	// Variables may stand in place of a text. Each starts with "$".
	Variables []string
	// Fields makes the argument a mapping with these keys.
	Fields []Param
	// Key makes the argument a mapping with any keys that pass this check. The
	// other settings then apply to each value.
	Key func(name string) error
}

// Variable stands for a value that the host fills in when it carries out an effect.
type Variable struct {
	Name string // with its "$"
	Help string
	// Duration lets a timer take its length from the variable.
	Duration bool
}
