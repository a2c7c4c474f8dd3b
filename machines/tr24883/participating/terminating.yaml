procedure: terminating
title: The controlling function's INVITE or re-INVITE, on its way to a client
basis: >-
  10.1.1.3.x was read. It covers a re-INVITE with an indicator; one without is
  relayed alike. 10.1.1.3.2 and 6.3.2.2.x are from second-hand accounts. Media does
  not pass through here, so the SDP keeps its addresses.

# The clause's first list holds definitions, so the request is /2 and the 200 is /3.

conditions:
  accepted_by_client: side == member && request in [invite, reinvite] && outcome == success

rows:
  - clause: 10.1.1.3.2
    event: sip.invite
    when: side == controller && congested && emergency != true
    do:
      - respond: {status: 500, headers: {Retry-After: 5}}
    stop: true

  - clause: 10.1.1.3.2
    event: sip.invite
    when: side == controller && !isfocus
    do:
      - respond: {status: 403, warning: 104 isfocus not assigned}
    stop: true

  - assumed: The client's own INVITE for this group is open, and will bring it into the call.
    event: sip.invite
    when: side == controller && relay == originating
    do:
      - respond: 480
    stop: true

  - assumed: The text builds an offer from an offer. An answer that comes in the ACK cannot be relayed.
    event: [sip.invite, sip.reinvite]
    when: side == controller && speech == absent
    do:
      - respond: {status: 488, warning: an INVITE that is relayed needs an SDP offer}
    stop: true

  - clause: 10.1.1.3.x/2 1, 2        # by 6.3.2.2.10: Resource-Priority is copied, and never made up
    event: sip.reinvite
    when: side == controller
    do:
      - include: {headers: {Supported: tdialog}, copy_headers: Resource-Priority, copy_body: [info, location, other]}

  - clause: 10.1.1.3.x/2 3
    event: sip.reinvite
    when: side == controller
    do:
      - include: {copy_body: sdp}

  - clause: 10.1.1.3.x/2 4
    event: sip.reinvite
    when: side == controller
    do:
      - send: re-INVITE

  - clause: 10.1.1.3.2
    event: sip.invite
    when: side == controller
    do:
      - respond: 100
      - include: {contact: &mcptt [+g.3gpp.mcptt, '+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"']}
      - send:
          method: INVITE
          contact: isfocus
          headers: {Supported: tdialog}
          copy_headers:
            [Accept-Contact, P-Asserted-Identity, P-Asserted-Service, Referred-By, Resource-Priority, Answer-Mode, Max-Forwards]
          copy_body: [sdp, info, location, other]

  - clause: 10.1.1.3.x/3 1           # by 6.3.2.2.4.2
    event: sip.response
    when: accepted_by_client
    do:
      - include:
          contact: *mcptt
          headers: {Require: timer, Supported: tdialog}
          default_refresher: uas
          copy_headers: [Warning, Recv-Info]
          copy_body: info

  - clause: 10.1.1.3.x/3 2, 3        # the addresses stay as they are, so media flows between the two ends
    event: sip.response
    when: accepted_by_client
    do:
      - include: {copy_body: sdp}

  - clause: 10.1.1.3.x/3 4
    event: sip.response
    when: accepted_by_client
    do:
      - respond: 200
