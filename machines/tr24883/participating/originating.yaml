procedure: originating
title: A client's INVITE or re-INVITE, on its way to the controlling function
basis: >-
  10.1.1.3.1.3 was read; it has no step 4. It is written for prearranged groups, and
  chat groups are served alike. 10.1.1.3.1.1 and 6.3.2.1.x are from second-hand
  accounts. Media does not pass through here, so the SDP keeps its addresses.

# The clause's lists: the request; /2, a 2xx; /3, a 403. `send` goes to the other
# side, and `respond` on its sip.response answers the request that it relayed.

facts:
  forbidden: {status: 403, help: The response is a 403.}

conditions:
  accepted_by_controller: side == controller && request in [invite, reinvite] && outcome == success
  reinvite_forbidden: side == controller && request == reinvite && forbidden

rows:
  - clause: 10.1.1.3.1.3 1, 10.1.1.3.1.1
    event: [sip.invite, sip.reinvite]
    when: side == member && congested && emergency != true
    do:
      - respond: {status: 500, headers: {Retry-After: 5}}
    stop: true

  - clause: 10.1.1.3.1.3 3, 10.1.1.3.1.1
    event: [sip.invite, sip.reinvite]
    when: side == member && speech != supported
    do:
      - respond: {status: 488, warning: $speech_fault}
    stop: true

  - clause: 10.1.1.3.1.3 2           # by 6.3.2.1.9
    event: sip.reinvite
    when: side == member
    do:
      - include: {copy_body: [info, location, other]}

  - clause: 10.1.1.3.1.3 5
    event: sip.reinvite
    when: side == member
    do:
      - include: {copy_body: sdp}

  - clause: 10.1.1.3.1.3 6
    event: sip.reinvite
    when: side == member
    do:
      - include: {copy_headers: Resource-Priority}

  - clause: 10.1.1.3.1.3 7
    event: sip.reinvite
    when: side == member
    do:
      - send: re-INVITE

  - clause: 10.1.1.3.1.1
    event: sip.invite
    when: side == member
    do:
      - respond: 100
      - send:
          method: INVITE
          contact: &mcptt
            - +g.3gpp.mcptt
            - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
          headers: {P-Asserted-Service: "urn:urn-7:3gpp-service.ims.icsi.mcptt"}
          copy_headers: [Accept-Contact, P-Asserted-Identity, Resource-Priority, Recv-Info, Max-Forwards]
          copy_body: [sdp, info, location, other]
          info: {mcptt-request-uri: $group, mcptt-calling-user-id: $user}

  - clause: 10.1.1.3.1.3/2 1         # by 6.3.2.1.5.2
    event: sip.response
    when: accepted_by_controller
    do:
      - include: {contact: *mcptt}
      - include:
          contact: isfocus
          headers: {Require: timer, Supported: [tdialog, norefersub]}
          default_refresher: uac
          copy_body: info

  - clause: 10.1.1.3.1.3/2 2, 6      # the addresses stay as they are, so media flows between the two ends
    event: sip.response
    when: accepted_by_controller
    do:
      - include: {copy_body: sdp}

  - clause: 10.1.1.3.1.3/2 3
    event: sip.response
    when: accepted_by_controller
    do:
      - include: {copy_headers: Warning}

  - clause: 10.1.1.3.1.3/2 4
    event: sip.response
    when: accepted_by_controller
    do:
      - include: {copy_headers: P-Asserted-Identity}

  - clause: 10.1.1.3.1.3/2 5
    event: sip.response
    when: accepted_by_controller
    do:
      - respond: 200

  - clause: 10.1.1.3.1.3/3 1, 2, 3, 4   # no step copies the body, so the client does not learn what was refused. Media stays as it was
    event: sip.response
    when: reinvite_forbidden
    do:
      - respond: {status: 403, copy_headers: Warning}
