procedure: other-requests
title: INFO, MESSAGE, PUBLISH and UPDATE, and the answers that no clause covers
basis: 12.1.2 and 9.2.2.2.6 are from second-hand accounts.

rows:
  - assumed: An INFO tells the client what became of its request, so it is passed on.
    event: sip.info
    do:
      - send: {method: INFO, copy_headers: [Info-Package, Content-Disposition], copy_body: [info, location, other]}

  - clause: 12.1.2.1, 9.2.2.2.6
    event: [sip.message, sip.publish]
    when: side == member
    do:
      - include:
          headers: {P-Asserted-Service: "urn:urn-7:3gpp-service.ims.icsi.mcptt"}
          info: {mcptt-request-uri: $group, mcptt-calling-user-id: $user}

  - clause: 12.1.2.2
    event: sip.message
    when: side == controller
    do:
      - include: {copy_headers: P-Asserted-Service}

  - clause: 12.1.2.1, 12.1.2.2
    event: sip.message
    do:
      - send:
          method: MESSAGE
          copy_headers: [Accept-Contact, P-Asserted-Identity, Resource-Priority, Max-Forwards]
          copy_body: [info, location, other]

  - clause: 9.2.2.2.6
    event: sip.publish
    do:
      - send:
          method: PUBLISH
          headers: {P-Asserted-Identity: $identity}
          copy_headers: [Event, Expires, SIP-If-Match, Max-Forwards]
          copy_body: [info, other]

  - clause: RFC 4028 9               # a refresh concerns one side only
    event: sip.update
    when: speech == absent
    do:
      - respond: 200

  - assumed: The media belongs to the two ends, so a change to it has to come as a re-INVITE.
    event: sip.update
    when: speech != absent
    do:
      - respond: {status: 488, warning: an offer is relayed only in an INVITE}

  - assumed: The text covers only a 2xx and a 403 to an INVITE. Any other answer goes back as it came.
    event: sip.response
    when: outcome == failure && !reinvite_forbidden || outcome == success && request not in [invite, reinvite]
    do:
      - respond:
          status: $status
          copy_headers: [Warning, Retry-After, Expires, Min-Expires, SIP-ETag, Recv-Info]
          copy_body: info

  - assumed: The other side never answered.
    event: sip.response
    when: outcome == timeout
    do:
      - respond: 408

  - assumed: The other side cannot be reached, has moved, or has left the call.
    event: sip.response
    when: outcome in [redirect, unreachable, ended, unsent]
    do:
      - respond: 480
