machine: MIG
title: MCPTT imminent peril group state
basis: Annex G.7 and 110.x were read. The other clauses are from second-hand accounts.
per: group
initial: MIG1
states:
  MIG1: no-imminent-peril
  MIG2: {title: in-progress, shows: imminent-peril}
  MIG3: {title: cancel-pending, shows: imminent-peril}
  MIG4: {title: confirm-pending, own: true}

rows:
  # In an INVITE, step 4 is the "otherwise" of step 3: the earlier step wins.
  - clause: 110.1.2.2.1.6/2 3.b
    event: sip.invite
    when: emergency == true
    to: MIG1

  - clause: 110.1.2.2.1.6/2 4
    event: sip.invite
    when: imminent_peril == true
    to: MIG2

  # In a re-INVITE every step is taken: the later step wins, so it comes first.
  - clause: 110.1.2.2.1.2 4.a
    event: sip.reinvite
    when: imminent_peril == false
    to: MIG1

  - clause: 110.1.2.2.1.2 2
    event: sip.reinvite
    when: imminent_peril == true
    to: MIG2

  - clause: 110.1.2.2.1.2 1.b
    event: sip.reinvite
    when: emergency == true
    to: MIG1

  - clause: 12.1.1.3
    event: message.news
    when: imminent_peril == true
    to: MIG2

  - clause: 12.1.1.3
    event: message.news
    when: imminent_peril == false
    to: MIG1

  - assumed: An emergency ends imminent peril, whether it is learned of by re-INVITE or by MESSAGE.
    event: message.news
    when: emergency == true
    to: MIG1

  # The user's imminent peril.
  - clause: 106.2.8.1.9
    event: request.imminent-peril
    from: [MIG1, MIG3]
    to: MIG4

  - clause: 6.2.8.1.4
    event: request.accepted
    when: sent_emergency == true
    to: MIG1

  - assumed: >-
      Step 7 of the 200 in 10.1.1.4.x refuses imminent peril in its body, and no
      client rule reads it.
    event: request.accepted
    when: sent_imminent_peril == true && imminent_peril == false
    to: MIG1

  - clause: 6.2.8.1.4                # with warning 149, the INFO decides
    event: request.accepted
    when: MIGC in [MIGC2, MIGC3] && sent_imminent_peril == true && !info_pending
    to: MIG2

  - clause: 6.2.8.1.5
    event: request.refused
    from: MIG4
    when: sent_imminent_peril == true
    to: MIG1

  - assumed: >-
      6.2.8.1.5 would end an imminent peril that was in force before the refused
      request. The group is still in it, as MEG 2 is kept in the same clause.
    event: request.refused
    from: MIG2
    when: sent_imminent_peril == true || sent_emergency == true

  - clause: 6.2.8.1.13 3
    event: sip.info
    when: MIGC in [MIGC2, MIGC3] && imminent_peril == false && emergency == true
    to: MIG1

  - assumed: The INFO never came. Warning 149 is only given when imminent peril is refused.
    event: [timer.peril_info, sip.ended]
    from: MIG4
    to: MIG1

  - assumed: A user who joins during an emergency learns from the 200 that imminent peril is over.
    event: request.accepted
    when: request == invite && emergency == true
    to: MIG1

  - assumed: A user who joins during imminent peril learns of it from the 200.
    event: request.accepted
    when: request == invite && imminent_peril == true
    to: MIG2

  # Cancelling.
  - clause: 6.2.8.1.11
    event: request.cancel-imminent-peril
    to: MIG3

  - clause: 10.1.1.2.1.5
    event: request.accepted
    when: request == reinvite && sent_imminent_peril == false
    to: MIG1

  - clause: 10.1.6.2.1
    event: request.accepted
    from: MIG3
    when: request == message && sent_imminent_peril == false
    to: MIG1

  - clause: 10.1.1.2.1.5, 10.1.6.2.1
    event: request.refused
    from: MIG3
    when: sent_imminent_peril == false && imminent_peril != false
    to: MIG2

  - assumed: >-
      Step 2 of 10.1.1.4.y refuses a cancel with the indicator false, and the
      client has no rule for that answer. A refusal leaves imminent peril in force.
    event: request.refused
    from: MIG3
    when: sent_imminent_peril == false && imminent_peril == false
    to: MIG2
