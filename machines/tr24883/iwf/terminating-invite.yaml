procedure: terminating-invite
title: An INVITE to a radio user
basis: The clauses are written for chat groups. Prearranged groups are served alike.

# Steps 3 and 4 of 110.1.2.2.1.6 are rows of MEG, MIG and MIGC. Its first list
# holds definitions, so its steps are /2.

rows:
  - clause: 110.1.2.3.1.3 1          # "may": an emergency is let in while it can be served
    event: sip.invite
    when: congested && emergency != true || out_of_ports
    do:
      - respond: {status: 500, headers: {Retry-After: 5}}
    stop: true

  - clause: 110.1.2.3.1.3 2
    event: sip.invite
    when: not isfocus
    do:
      - respond: {status: 403, warning: 104 isfocus not assigned}
    stop: true

  - clause: 110.1.2.2.1.6/2 1        # refused with a fitting code
    event: sip.invite
    when: speech == unsupported
    do:
      - respond: {status: 488, warning: $speech_fault}
    stop: true

  - clause: 110.1.2.2.1.6/2 2        # the user's own INVITE for this group is still open
    event: sip.invite
    when: call in [calling, updating, closing]
    do:
      - respond: 480
    stop: true

  - clause: 110.1.2.2.1.6/2 5
    event: sip.invite
    do:
      - include: {headers: {Recv-Info: g.3gpp.mcptt-info}}   # RFC 6086: INFO needs it

  - clause: 110.1.2.2.1.6/2 6
    event: sip.invite
    do:
      - include: {headers: {Require: timer}}

  - clause: 110.1.2.2.1.6/2 7
    event: sip.invite
    do:
      - include: {contact: +g.3gpp.mcptt}

  - clause: 110.1.2.2.1.6/2 8
    event: sip.invite
    do:
      - include: {contact: '+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"'}

  - clause: 110.1.2.2.1.6/2 9        # a refresher that the request names is kept
    event: sip.invite
    do:
      - include: {default_refresher: uas}

  - clause: 110.1.2.2.1.6/2 10
    event: sip.invite
    do:
      - include: {sdp: answer, floor: [mc_queueing, mc_priority=255]}

  - clause: 110.1.2.2.1.6/2 11
    event: sip.invite
    do:
      - respond: 200
