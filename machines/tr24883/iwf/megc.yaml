machine: MEGC
title: MCPTT emergency group call state
basis: 110.1.2.2.1.2 was read. The other clauses are from second-hand accounts.
per: group
initial: MEGC1
states:
  MEGC1: emergency-gc-capable
  MEGC2: emergency-call-requested
  MEGC3: emergency-call-granted

rows:
  - clause: 106.2.8.1.1
    event: request.emergency
    from: MEGC1
    to: MEGC2

  - clause: 6.2.8.1.4
    event: request.accepted
    from: [MEGC2, MEGC3]
    when: sent_emergency == true
    to: MEGC3

  - assumed: >-
      Another user's cancel crossed a repeated request, so 6.2.8.1.4 would ignore
      the 200. It grants an emergency all the same, here and in the other machines.
    event: request.accepted
    from: MEGC1
    when: sent_emergency == true
    to: MEGC3

  - clause: 6.2.8.1.5
    event: request.refused
    when: sent_emergency == true
    to: MEGC1

  - clause: 10.1.1.2.1.4
    event: request.accepted
    when: request == reinvite && sent_emergency == false
    to: MEGC1

  - clause: 110.1.2.2.1.2 3.c
    event: sip.reinvite
    from: MEGC3
    when: emergency == false
    to: MEGC1

  - clause: 12.1.1.3
    event: message.news
    from: MEGC3
    when: emergency == false
    to: MEGC1

  - assumed: >-
      The text has no rule for the end of an on-demand call. The user's emergency
      call ends with it; the group's emergency does not.
    event: sip.ended
    from: MEGC3
    to: MEGC1
