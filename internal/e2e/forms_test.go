package e2e

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// form is one way in which real peers spell their messages: patterns, each with
// its replacement. They apply to the whole text of a clean message, in turn.
type form []string

const (
	wrappedFlag = `<([\w-]+) type="Normal"><mcpttBoolean>(\w+)</mcpttBoolean>`
	wrappedID   = `<([\w-]+) type="Normal"><mcpttURI>([^<]+)</mcpttURI>`
	xmlns       = ` xmlns="[^"]+"`
	paramsStart = `<mcptt-Params>`
	lastLine    = `--part--\r\n`
	ownVia      = `(Via: [^\r]*branch=z9hG4bK-[^\r]*)` // the peer's, and not the daemon's
	acceptLine  = `Accept-Contact: [^\r]*`
	priorityTag = `Resource-Priority: (\S+)`
)

func thirdPart(contentType, text string) string {
	return "--part\r\nContent-Type: " + contentType + "\r\n\r\n" + text + "\r\n"
}

var forms = map[string]form{
	// mcptt-info
	"no type attribute":      {` type="Normal"`, ""},
	"bare flags":             {wrappedFlag, "<$1>$2"},
	"bare identities":        {wrappedID, "<$1>$2"},
	"one flag bare":          {`<alert-ind type="Normal"><mcpttBoolean>(\w+)</mcpttBoolean>`, "<alert-ind>$1"},
	"1 and 0":                {">true<", ">1<", ">false<", ">0<"},
	"True and FALSE":         {">true<", ">True<", ">false<", ">FALSE<"},
	"blanks around values":   {`(<mcptt(?:Boolean|URI)>)([^<]+)`, "\r\n  $1\t $2\r\n "},
	"CDATA and references":   {">true<", "><![CDATA[true]]><", ">false<", ">&#102;alse<"},
	"out of order":           {`(<mcptt-request-uri.*</mcptt-request-uri>)(.*)(</mcptt-Params>)`, "$2$1$3"},
	"no namespace":           {xmlns, ""},
	"a prefixed namespace":   {`<(/?)(mcptt|emergency|alert)`, "<${1}m:$2", " xmlns=", " xmlns:m="},
	"names in another case":  {"mcptt-Params", "mcptt-params", "mcpttURI", "mcpttUri"},
	"a declaration":          {"<mcpttinfo", "\ufeff<?xml version='1.0' encoding='utf-8'?>\n<!-- note --><mcpttinfo"},
	"Latin-1":                {"<mcpttinfo", `<?xml version="1.0" encoding="ISO-8859-1"?><mcpttinfo`, paramsStart, "$0<x>\xe9</x>"},
	"unknown elements":       {paramsStart, "$0<colour><red/></colour>", "</mcptt-Params>", "<anyExt><x>1</x></anyExt>$0"},
	"alert-ind twice":        {`<alert-ind type="Normal"><mcpttBoolean>true`, "<alert-ind>false</alert-ind>$0"},
	"empty indicators":       {"</mcptt-Params>", "<alert-ind/><imminentperil-ind></imminentperil-ind>$0"},
	"alert-ind-rcvd as well": {`(?s)^(INVITE .*)(</mcptt-Params>)`, "$1<alert-ind-rcvd>false</alert-ind-rcvd>$2"},
	"IDs spelt otherwise":    {`>tel:\+15550100<`, ">TEL:+1-555-0100;x=y<", `example\.org</`, "Example.ORG;transport=udp</"},

	// Bodies
	"a quoted boundary":        {";boundary=part", `; boundary="part"`},
	"types in another case":    {"multipart/mixed;boundary", "Multipart/Mixed; Boundary", "application/sdp", "Application/SDP", `info\+xml`, "info+xml; charset=UTF-8"},
	"SDP last":                 {`(?s)(--part\r\n.*?)(--part\r\n.*?)(--part--)`, "$2$1$3"},
	"a location part":          {lastLine, thirdPart("application/vnd.3gpp.mcptt-location-info+xml", "<location-info/>") + "$0"},
	"a resource list first":    {`\r\n\r\n(--part\r\nContent-Type: application/sdp)`, "\r\n\r\n" + thirdPart("application/resource-lists+xml", "<resource-lists/>") + "$1"},
	"headers in the parts":     {`--part\r\n`, "${0}Content-ID: <1@a>\r\nContent-Disposition: render;\r\n handling=optional\r\n"},
	"a preamble and epilogue":  {`\r\n\r\n(--part\r\nContent-Type: application/sdp)`, "\r\n\r\nMIME\r\n$1", lastLine, "${0}end\r\n"},
	"one line end after SDP":   {`\r\n\r\n(--part\r\nContent-Type: application/vnd)`, "\r\n$1"},
	"no line end after SDP":    {`\r\n\r\n(--part\r\nContent-Type: application/vnd)`, "$1"},
	"no last line end":         {lastLine, "--part--"},
	"LF in the body":           {`(?m)^(--part.*|[a-z]=.*|<mcpttinfo.*)\r$`, "$1", `(--part\nContent-Type: \S+)\r\n\r\n`, "$1\n\n"},
	"one part in a multipart":  {`(?s)^([^<]*\r\nFrom.*?)(Content-Type: application/vnd\S+)\r\n\r\n(<mcpttinfo.*>)$`, "${1}Content-Type: multipart/mixed;boundary=b\r\n\r\n--b\r\n$2\r\n\r\n$3\r\n--b--"},
	"a body of 60,000 bytes":   {lastLine, thirdPart("text/plain", strings.Repeat("x", 60000)) + "$0"},
	"UDP MCPTT":                {"udp MCPTT", "UDP MCPTT"},
	"udp mcptt":                {"udp MCPTT", "udp mcptt", "fmtp:MCPTT", "fmtp:mcptt"},
	"fmtp with colons":         {"mc_queueing", "x=1:mc_queueing:"},
	"fmtp with semicolons":     {"mc_queueing", "x=1; mc_queueing;"},
	"mc_queuing":               {"mc_queueing", "mc_queuing"},
	"MC-Queing":                {"mc_queueing", "MC-Queing"},
	"no i=speech":              {`i=speech\r\n`, ""},
	"late i=speech":            {`(i=speech\r\n)(a=rtpmap.*\n)`, "$2$1"},
	"c= after t=, and no s=":   {`s=-\r\n(c=.*\n)(t=.*\n)`, "$2$1"},
	"a host name in c= and o=": {`IN IP4 127\.0\.0\.1`, "IN IP4 localhost"},

	// Headers
	"LF throughout":             {"\r\n", "\n"},
	"line ends before":          {"^", "\r\n"},
	"blanks in the first line":  {`^(\S+) (\S+) ([^\r]*)`, "$1  $2 $3 "},
	"no reason phrase":          {" Scripted", ""},
	"trailing blanks":           {`(?m)^([A-Z][\w-]+: .*)\r$`, "$1 \t\r"},
	"blanks around the colon":   {`(?m)^(Via|From|To|CSeq|Contact|Content-Length): `, "$1\t :  "},
	"folded lines":              {`;(tag|branch|\+g\.3gpp\.icsi-ref|boundary)=`, "\r\n\t; $1="},
	"names in lower case":       {"Call-ID:", "call-id:", "CSeq:", "cseq:", "Content-Type:", "content-type:", "Content-Length:", "content-length:", "isfocus", "IsFocus"},
	"compact names":             {"\nVia:", "\nv:", "\nFrom:", "\nf:", "\nTo:", "\nt:", "\nCall-ID:", "\ni:", "\nContact:", "\nm:", "\nAccept-Contact:", "\na:", "\nSupported:", "\nk:", "\nSession-Expires:", "\nx:", "Content-Type: multi", "c: multi", "Content-Length:", "l:"},
	"no length without a body":  {`Content-Length: 0\r\n`, ""},
	"several Vias on a line":    {ownVia, "$1, SIP/2.0/TCP far.example.org;branch=z9hG4bK1"},
	"tags in another order":     {`(;\+g\.3gpp\.mcptt)(;\+g\.3gpp\.icsi-ref="[^"]+")`, "$2$1"},
	"two Accept-Contacts":       {`;explicit, \*`, ";explicit\r\nAccept-Contact: *"},
	"one Accept-Contact value":  {acceptLine, "Accept-Contact: *;" + icsiTag + ";+g.3gpp.mcptt;explicit;require"},
	"raw colons in the ICSI":    {"%3A", ":"},
	"Contact without brackets":  {`\nContact: <([^;>]*)[^>]*>`, "\nContact: $1"},
	"quoted parameters":         {`\nContact: <[^>]*>`, `$0;+sip.instance="<urn:uuid:1;a=b, c>";+x="a;b"`},
	"display names":             {`\n(From|Contact): <`, "\n$1: \"Doe, J; <\\\"x\\\">\" <"},
	"From with no user part":    {"From: <sip:peer@", "From: <sip:"},
	"a tel URI in From":         {"From: <sip:peer@example.org>", "From: <tel:+15550100>"},
	"a session identity":        {`(\nContact: <[^>]*)>`, "$1;gr=urn:uuid:1>", `^(INVITE \S+)`, "$1;gr=1"},
	"priority mcpttq":           {priorityTag, "Resource-Priority: mcpttq.15"},
	"priority mcptt.0":          {priorityTag, "Resource-Priority: mcptt.0"},
	"priority in a list":        {priorityTag, "Resource-Priority: ets.0 , $1"},
	"no priority":               {priorityTag + `\r\n`, ""},
	"a Warning with no code":    {`^SIP/2\.0 .*\n`, "${0}Warning: 399 core.example.org \"busy, try later\"\r\n"},
	"a Warning with no host":    {`Warning: 399 \S+`, "Warning: 399"},
	"a refresher":               {"Session-Expires: 1800", "$0 ; refresher=uac"},
	"no session timer":          {`(Session-Expires|Supported): .*\n`, ""},
	"the caller in the headers": {`(?s)^(\w+ [^\n]*\n)(.*)<mcptt-calling-user-id [^>]*><mcpttURI>([^<]*)</mcpttURI></mcptt-calling-user-id>`, "${1}P-Asserted-Identity: \"A\" <$3>\r\n$2"},
}

var (
	contentLength = regexp.MustCompile(`(?im)^((?:content-length|l)\s*: +)\d+`)
	endOfHead     = regexp.MustCompile(`[^\r\n]\r?\n\r?\n`)
)

// spell rewrites a message, and corrects its length.
func (f form) spell(text string) string {
	for pair := range slices.Chunk(f, 2) {
		text = regexp.MustCompile(pair[0]).ReplaceAllString(text, pair[1])
	}
	length := len(text) - endOfHead.FindStringIndex(text)[1]
	return contentLength.ReplaceAllString(text, "${1}"+strconv.Itoa(length))
}
