package suite

import "encoding/xml"

type junitSuite struct {
	XMLName  xml.Name    `xml:"testsuite"`
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	File    string        `xml:"file,attr,omitempty"`
	Line    int           `xml:"line,attr,omitempty"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
}

type junitProblem struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

func (s *junitSuite) add(c junitCase) {
	s.Cases = append(s.Cases, c)
	s.Tests++
	if c.Failure != nil {
		s.Failures++
	}
	if c.Error != nil {
		s.Errors++
	}
}

// JUnit has a test case for each scenario. Whatever else fails the run is a case
// too, so the file never looks better than the exit status.
func (r *Report) JUnit() []byte {
	suite := junitSuite{Name: r.Revision}
	for _, result := range r.Scenarios {
		c := junitCase{Name: result.Name, Class: result.File, File: result.File, Line: result.Line}
		if f := result.Failure; f != nil {
			c.Failure = &junitProblem{f.Differences[0], f.text}
		}
		suite.add(c)
	}
	switch {
	case len(r.Faults) > 0:
		suite.add(junitCase{Name: "the files load", Class: r.Revision, Error: &junitProblem{r.Faults[0].String(), r.Faults.Error()}})
	case r.everyRow:
		c := junitCase{Name: "every row fires", Class: r.Revision}
		if len(r.Unfired) > 0 {
			c.Failure = &junitProblem{r.coverage(), r.unfired()}
		}
		suite.add(c)
	}
	text, _ := xml.MarshalIndent(struct { // texts and numbers always marshal
		XMLName xml.Name `xml:"testsuites"`
		Suite   junitSuite
	}{Suite: suite}, "", "  ")
	return []byte(xml.Header + string(text) + "\n")
}
