procedure: in-call
title: INFO and UPDATE from a member

rows:
  - clause: RFC 6086 4.2.2           # we offer no package
    event: sip.info
    do:
      - respond: 469

  - clause: RFC 3311 5.2
    event: sip.update
    when: speech == unsupported
    do:
      - respond: {status: 488, warning: $speech_fault}
    stop: true

  - clause: RFC 3311 5.2
    event: sip.update
    do:
      - respond: {status: 200, sdp: answer, floor: [mc_queueing, mc_priority=255]}
