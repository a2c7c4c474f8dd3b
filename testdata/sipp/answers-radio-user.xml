<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE scenario SYSTEM "sipp.dtd">
<!-- The controlling function of sip:fire@example.org grants all that sip:7001@lmr.example.org asks for. -->
<scenario name="answers a radio user">
  <!-- radio.emergency starts a call: TS 24.379 10.1.2.2.1.1. -->
  <recv request="INVITE">
    <action>
      <ereg search_in="hdr" header="Contact:" start_line="true" check_it="true" assign_to="seen" regexp=";\+g\.3gpp\.mcptt(;|$)"/>
      <ereg search_in="hdr" header="Contact:" start_line="true" check_it="true" assign_to="seen" regexp=";\+g\.3gpp\.icsi-ref=.urn%3Aurn-7%3A3gpp-service\.ims\.icsi\.mcptt"/>
      <ereg search_in="hdr" header="Accept-Contact:" check_it="true" assign_to="seen" regexp="require;explicit"/>
      <ereg search_in="hdr" header="Supported:" check_it="true" assign_to="seen" regexp="timer"/>
      <ereg search_in="hdr" header="Content-Type:" check_it="true" assign_to="seen" regexp="multipart/mixed"/>
      <ereg search_in="body" check_it="true" assign_to="seen" regexp="AMR-WB/16000"/>
      <ereg search_in="body" check_it="true" assign_to="seen" regexp="m=application [1-9][0-9]* udp MCPTT"/>
      <ereg search_in="body" check_it="true" assign_to="seen" regexp="session-type.chat"/>
      <ereg search_in="body" check_it="true" assign_to="seen" regexp="mcptt-request-uri[^/]*mcpttURI.sip:fire@example.org"/>
      <ereg search_in="body" check_it="true" assign_to="seen" regexp="mcptt-calling-user-id[^/]*mcpttURI.sip:7001@lmr.example.org"/>
      <ereg search_in="hdr" header="Resource-Priority:" check_it="true" assign_to="seen" regexp="mcpttp\.15$"/>
      <ereg search_in="body" check_it="true" assign_to="seen" regexp="emergency-ind[^/]*mcpttBoolean.true"/>
      <ereg search_in="body" check_it="true" assign_to="seen" regexp="alert-ind[^/]*mcpttBoolean.false"/>
      <ereg search_in="body" check_it="true" assign_to="seen" regexp="mc_implicit_request"/>
    </action>
  </recv>
  <send retrans="500"><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:];tag=[pid]
    [last_Call-ID:]
    [last_CSeq:]
    Contact: <sip:session@[local_ip]:[local_port];transport=[transport]>;+g.3gpp.mcptt;isfocus
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=sipp 1 1 IN IP4 [media_ip]
    s=-
    c=IN IP4 [media_ip]
    t=0 0
    m=audio [media_port] RTP/AVP 99
    i=speech
    a=rtpmap:99 AMR-WB/16000/1
    m=application [floor_port] udp MCPTT
    a=fmtp:MCPTT mc_queueing
  ]]></send>
  <recv request="ACK"/>

  <!-- radio.cancel-emergency: TR 24.883 106.2.8.1.3, with no alert. -->
  <recv request="INVITE">
    <action>
      <ereg search_in="hdr" header="Resource-Priority:" check_it="true" assign_to="seen" regexp="mcpttp\.0$"/>
      <ereg search_in="body" check_it="true" assign_to="seen" regexp="emergency-ind[^/]*mcpttBoolean.false"/>
      <ereg search_in="body" check_it_inverse="true" assign_to="seen" regexp="alert-ind"/>
      <ereg search_in="body" check_it_inverse="true" assign_to="seen" regexp="mc_implicit_request"/>
    </action>
  </recv>
  <send retrans="500"><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Contact: <sip:session@[local_ip]:[local_port];transport=[transport]>;+g.3gpp.mcptt;isfocus
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=sipp 1 1 IN IP4 [media_ip]
    s=-
    c=IN IP4 [media_ip]
    t=0 0
    m=audio [media_port] RTP/AVP 99
    i=speech
    a=rtpmap:99 AMR-WB/16000/1
    m=application [floor_port] udp MCPTT
    a=fmtp:MCPTT mc_queueing
  ]]></send>
  <recv request="ACK"/>

  <!-- radio.emergency with an alert upgrades the call: 110.1.1.2.1.3. -->
  <recv request="INVITE">
    <action>
      <ereg search_in="hdr" header="Resource-Priority:" check_it="true" assign_to="seen" regexp="mcpttp\.15$"/>
      <ereg search_in="body" check_it="true" assign_to="seen" regexp="emergency-ind[^/]*mcpttBoolean.true"/>
      <ereg search_in="body" check_it="true" assign_to="seen" regexp="alert-ind[^/]*mcpttBoolean.true"/>
      <ereg search_in="body" check_it="true" assign_to="seen" regexp="mc_implicit_request"/>
    </action>
  </recv>
  <send retrans="500"><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Contact: <sip:session@[local_ip]:[local_port];transport=[transport]>;+g.3gpp.mcptt;isfocus
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=sipp 1 1 IN IP4 [media_ip]
    s=-
    c=IN IP4 [media_ip]
    t=0 0
    m=audio [media_port] RTP/AVP 99
    i=speech
    a=rtpmap:99 AMR-WB/16000/1
    m=application [floor_port] udp MCPTT
    a=fmtp:MCPTT mc_queueing
  ]]></send>
  <recv request="ACK"/>

  <!-- radio.cancel-emergency with the alert: 106.2.8.1.3, its third list. -->
  <recv request="INVITE">
    <action>
      <ereg search_in="hdr" header="Resource-Priority:" check_it="true" assign_to="seen" regexp="mcpttp\.0$"/>
      <ereg search_in="body" check_it="true" assign_to="seen" regexp="emergency-ind[^/]*mcpttBoolean.false"/>
      <ereg search_in="body" check_it="true" assign_to="seen" regexp="alert-ind[^/]*mcpttBoolean.false"/>
      <ereg search_in="body" check_it_inverse="true" assign_to="seen" regexp="mc_implicit_request"/>
    </action>
  </recv>
  <send retrans="500"><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Contact: <sip:session@[local_ip]:[local_port];transport=[transport]>;+g.3gpp.mcptt;isfocus
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=sipp 1 1 IN IP4 [media_ip]
    s=-
    c=IN IP4 [media_ip]
    t=0 0
    m=audio [media_port] RTP/AVP 99
    i=speech
    a=rtpmap:99 AMR-WB/16000/1
    m=application [floor_port] udp MCPTT
    a=fmtp:MCPTT mc_queueing
  ]]></send>
  <recv request="ACK"/>

  <!-- radio.hangup -->
  <recv request="BYE"/>
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0
  ]]></send>

  <Reference variables="seen"/>
</scenario>
