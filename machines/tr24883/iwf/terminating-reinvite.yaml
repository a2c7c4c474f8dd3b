procedure: terminating-reinvite
title: A re-INVITE to a radio user
basis: The clauses are written for chat groups. Prearranged groups are served alike.

# 110.1.2.3.1.4 only passes the request on. Steps 1 to 4 of 110.1.2.2.1.2 are
# rows of MEG, MEGC, MEA, MIG and MIGC.

rows:
  - assumed: An offer with no codec of ours cannot be answered (RFC 3264). The call goes on as it was.
    event: sip.reinvite
    when: speech == unsupported
    do:
      - respond: {status: 488, warning: $speech_fault}
    stop: true

  - clause: 110.1.2.2.1.2 6
    event: sip.reinvite
    do:
      - include: {contact: +g.3gpp.mcptt}

  - clause: 110.1.2.2.1.2 7
    event: sip.reinvite
    do:
      - include: {contact: '+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"'}

  - clause: 110.1.2.2.1.2 8
    event: sip.reinvite
    do:
      - include: {sdp: answer, floor: [mc_queueing, mc_priority=255]}

  - clause: 110.1.2.2.1.2 5, 9
    event: sip.reinvite
    do:
      - respond: 200
