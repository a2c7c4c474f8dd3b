// Package docxtest builds Word documents for tests.
package docxtest

import (
	"archive/zip"
	"bytes"
	"strings"
)

const namespace = ` xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"`

// Parts holds what goes inside the root element of each part.
type Parts struct{ Body, Styles, Numbering string }

// Bytes returns the .docx.
func (p Parts) Bytes() []byte {
	root := func(name, content string) string {
		return "<w:" + name + namespace + ">" + content + "</w:" + name + ">"
	}
	return Zip(map[string]string{
		"word/document.xml":  root("document", "<w:body>"+p.Body+"</w:body>"),
		"word/styles.xml":    root("styles", p.Styles),
		"word/numbering.xml": root("numbering", p.Numbering),
	})
}

// Zip returns an archive of files, given by name. Writing to memory cannot fail.
func Zip(files map[string]string) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, content := range files {
		w, _ := archive.Create(name)
		_, _ = w.Write([]byte(content))
	}
	_ = archive.Close()
	return out.Bytes()
}

// P is a paragraph.
func P(content ...string) string { return "<w:p>" + strings.Join(content, "") + "</w:p>" }

// R is a run, whose tabs are written as Word writes them.
func R(text string) string {
	const open = `<w:t xml:space="preserve">`
	return "<w:r>" + open + strings.ReplaceAll(text, "\t", "</w:t><w:tab/>"+open) + "</w:t></w:r>"
}

// Tracked is a run within ins, del, moveTo or moveFrom.
func Tracked(change, text string) string {
	run := R(text)
	if change == "del" {
		run = strings.NewReplacer("<w:t ", "<w:delText ", "</w:t>", "</w:delText>").Replace(run)
	}
	return "<w:" + change + ` w:id="1" w:author="a">` + run + "</w:" + change + ">"
}

// Mark tracks the mark of the paragraph that starts with it.
func Mark(change string) string { return "<w:pPr><w:rPr><w:" + change + ` w:id="2"/></w:rPr></w:pPr>` }
