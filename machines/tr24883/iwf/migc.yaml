machine: MIGC
title: MCPTT imminent peril group call state
basis: Annex G.8 and 110.x were read. The other clauses are from second-hand accounts.
per: group
initial: MIGC1
states:
  MIGC1: imminent-peril-gc-capable
  MIGC2: {title: imminent-peril-call-requested, exit: {stop_timer: peril_info}}
  MIGC3: imminent-peril-call-granted

timers:
  peril_info: {after: 5s, help: The wait for the INFO that says what became of imminent peril.}

rows:
  - clause: 110.1.2.2.1.6/2 3.c
    event: sip.invite
    when: emergency == true
    to: MIGC1

  - clause: 110.1.2.2.1.2 4.b
    event: sip.reinvite
    when: imminent_peril == false
    to: MIGC1

  - clause: 110.1.2.2.1.2 1.c
    event: sip.reinvite
    when: emergency == true
    to: MIGC1

  - clause: 12.1.1.3
    event: message.news
    when: imminent_peril == false
    to: MIGC1

  - assumed: An emergency ends imminent peril, whether it is learned of by re-INVITE or by MESSAGE.
    event: message.news
    when: emergency == true
    to: MIGC1

  - clause: 106.2.8.1.9
    event: request.imminent-peril
    to: MIGC2

  - clause: 6.2.8.1.4
    event: request.accepted
    when: sent_emergency == true
    to: MIGC1

  - assumed: >-
      Step 7 of the 200 in 10.1.1.4.x refuses imminent peril in its body, and no
      client rule reads it.
    event: request.accepted
    when: sent_imminent_peril == true && imminent_peril == false
    to: MIGC1

  - clause: 6.2.8.1.4
    event: request.accepted
    from: [MIGC2, MIGC3]
    when: sent_imminent_peril == true && !info_pending
    to: MIGC3

  - assumed: 6.2.8.1.4 waits for the INFO for ever.
    event: request.accepted
    from: MIGC2
    when: sent_imminent_peril == true && info_pending
    do:
      - start_timer: peril_info

  - clause: 6.2.8.1.5
    event: request.refused
    when: sent_imminent_peril == true
    to: MIGC1

  - assumed: >-
      6.2.8.1.5 would also end the user's imminent peril call when an upgrade to
      emergency is refused. The call goes on as it was.
    event: request.refused
    from: MIGC3
    when: sent_emergency == true

  - clause: 6.2.8.1.13 3
    event: sip.info
    when: imminent_peril == false && emergency == true
    to: MIGC1

  - assumed: The INFO never came. Warning 149 is only given when imminent peril is refused.
    event: timer.peril_info
    from: MIGC2
    to: MIGC1

  - clause: 10.1.1.2.1.5
    event: request.accepted
    when: request == reinvite && sent_imminent_peril == false
    to: MIGC1

  - assumed: >-
      The text has no rule for the end of an on-demand call. The user's imminent
      peril call ends with it; the group's imminent peril does not.
    event: sip.ended
    from: [MIGC2, MIGC3]
    to: MIGC1
