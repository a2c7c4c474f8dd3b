procedure: in-call
title: INFO and UPDATE to a radio user
basis: 6.2.8.1.13 is from second-hand accounts.

# Steps 2 to 4 of 6.2.8.1.13 are rows of MEG, MEA, MIG and MIGC.

facts:
  mcptt_package:
    header: "Info-Package: g.3gpp.mcptt-info"
    help: The INFO belongs to the mcptt-info package.

rows:
  - clause: RFC 6086 4.2.2
    event: sip.info
    when: not mcptt_package
    do:
      - respond: {status: 469, headers: {Recv-Info: g.3gpp.mcptt-info}}
    stop: true

  - clause: 6.2.8.1.13 1
    event: sip.info
    do:
      - respond: 200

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
