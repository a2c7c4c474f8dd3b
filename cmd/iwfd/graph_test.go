package main

import "testing"

func TestGraphDrawsOneMachineOrAll(t *testing.T) {
	stdout, _ := wantRun(t, 0, "graph", "tr24883", "MEG")
	wantInOrder(t, stdout, "stateDiagram-v2", "iwf_MEG_MEG1 --> iwf_MEG_MEG4 : request.emergency (106.2.8.1.1)")
	stdout, _ = wantRun(t, 0, "graph", "tr24883", "--format", "dot")
	wantInOrder(t, stdout, "digraph", "cluster_iwf_affiliation", "cluster_controlling_affiliation")
	stdout, _ = wantRun(t, 0, "graph", "tr24883", "controlling/affiliation", "--format", "svg")
	wantInOrder(t, stdout, "<svg ", `data-machine="controlling/affiliation"`, "</svg>")
}

func TestGraphSaysWhatItCannotDraw(t *testing.T) {
	for cause, args := range map[string][]string{
		"iwf/affiliation or controlling/affiliation": {"affiliation"},
		`did you mean "MEG"`:                         {"meg"},
		`did you mean "iwf/call"`:                    {"iwf/cal"},
		"one of dot, mermaid, svg":                   {"--format", "png"},
	} {
		_, stderr := wantRun(t, 2, append([]string{"graph", "tr24883"}, args...)...)
		wantInOrder(t, stderr, cause)
	}
}
