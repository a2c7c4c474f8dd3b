// Package schema describes a revision's files in JSON Schema, for editors.
//
// Keys, actions and arguments are closed, because only Go can add one. Names
// that a table can declare are offered for completion but never required, so
// that a schema does not go stale as the tables are edited. The loader judges those.
package schema

import (
	"strconv"
)

// Schema is the part of JSON Schema draft 7 that these files need.
type Schema struct {
	Dialect     string `json:"$schema,omitempty"`
	Ref         string `json:"$ref,omitempty"`
	Title       string `json:"title,omitempty"`
	Description string `json:"description,omitempty"`

	Type    []string  `json:"type,omitempty"`
	Enum    []any     `json:"enum,omitempty"` // texts, numbers and booleans
	Pattern string    `json:"pattern,omitempty"`
	AnyOf   []*Schema `json:"anyOf,omitempty"`
	Items   *Schema   `json:"items,omitempty"`

	Properties    properties          `json:"properties,omitempty"`
	Additional    any                 `json:"additionalProperties,omitempty"` // false or a *Schema
	Required      []string            `json:"required,omitempty"`
	Dependencies  map[string][]string `json:"dependencies,omitempty"`
	MaxProperties int                 `json:"maxProperties,omitempty"`

	Definitions properties `json:"definitions,omitempty"`
}

type properties map[string]*Schema

func (s *Schema) document(title string, definitions properties) *Schema {
	s.Dialect, s.Title, s.Definitions = "http://json-schema.org/draft-07/schema#", title, definitions
	return s
}

// help returns a copy with the text that an editor shows on hover.
func (s Schema) help(text string) *Schema {
	s.Description = text
	return &s
}

func ref(definition string) *Schema { return &Schema{Ref: "#/definitions/" + definition} }

func anyOf(choices ...*Schema) *Schema { return &Schema{AnyOf: choices} }

// scalar is any single value: the loader reads 12.1 and true as text.
func scalar() *Schema { return &Schema{Type: []string{"string", "number", "boolean"}} }

// prose is text that may be left empty.
func prose(help string) *Schema {
	return &Schema{Type: append(scalar().Type, "null"), Description: help}
}

func boolean(help string) *Schema { return &Schema{Type: []string{"boolean"}, Description: help} }

// among accepts these values and no other, each as YAML reads it unquoted.
func among(values ...string) *Schema {
	s := &Schema{}
	seen := map[string]bool{}
	for _, value := range values {
		if !seen[value] {
			s.Enum = append(s.Enum, unquoted(value))
		}
		seen[value] = true
	}
	return s
}

func unquoted(value string) any {
	if value == "true" || value == "false" {
		return value == "true"
	}
	if number, err := strconv.Atoi(value); err == nil {
		return number
	}
	return value
}

// suggest offers these values and accepts any.
func suggest(values ...string) *Schema {
	if len(values) == 0 {
		return scalar()
	}
	return anyOf(among(values...), scalar())
}

// list accepts a single item too, as the loader does.
func list(item *Schema) *Schema {
	return anyOf(&Schema{Type: []string{"array", "null"}, Items: item}, item)
}

// record is a mapping with these keys and no other. If it needs none, it may be left empty.
func record(keys properties, required ...string) *Schema {
	s := &Schema{Type: []string{"object"}, Properties: keys, Additional: false, Required: required}
	if len(required) == 0 {
		s.Type = append(s.Type, "null")
	}
	return s
}

// mapping has any keys, and offers those that are known.
func mapping(known properties, other *Schema) *Schema {
	return &Schema{Type: []string{"object", "null"}, Properties: known, Additional: other}
}
