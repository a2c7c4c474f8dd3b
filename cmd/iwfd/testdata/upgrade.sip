INVITE sip:iwf@192.0.2.1 SIP/2.0
Via: SIP/2.0/UDP 192.0.2.7;branch=z9hG4bK2
From: <sip:alice@example.org>;tag=a
To: <sip:fire@example.org>;tag=b
Call-ID: 1@192.0.2.7
CSeq: 2 INVITE
Contact: <sip:alice@192.0.2.7>;+g.3gpp.mcptt
Resource-Priority: mcpttp.15
Content-Type: multipart/mixed;boundary=part
Content-Length: 12

--part
Content-Type: application/sdp

v=0
o=- 1 2 IN IP4 192.0.2.7
s=-
c=IN IP4 192.0.2.7
t=0 0
m=audio 4000 RTP/AVP 96
a=rtpmap:96 AMR-WB/16000
m=application 4002 udp MCPTT
a=fmtp:MCPTT mc_queueing

--part
Content-Type: application/vnd.3gpp.mcptt-info+xml

<mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params>
<mcptt-request-uri type="Normal"><mcpttURI>sip:fire@example.org</mcpttURI></mcptt-request-uri>
<emergency-ind type="Normal"><mcpttBoolean>true</mcpttBoolean></emergency-ind>
</mcptt-Params></mcpttinfo>
--part--
