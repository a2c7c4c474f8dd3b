machine: MEG
title: MCPTT emergency group state
basis: Annex G.3, 106.2.8.1.3 and 110.x were read. The other clauses are from second-hand accounts.
per: group
initial: MEG1
states:
  MEG1: no-emergency
  MEG2: {title: in-progress, shows: emergency}
  MEG3: {title: cancel-pending, shows: emergency, exit: {stop_timer: emergency_receipt}}
  MEG4: {title: confirm-pending, own: true}

timers:
  emergency_receipt: {after: 5s, help: The wait for the receipt of an emergency cancel by MESSAGE.}

rows:
  # Others' emergencies.
  - clause: 110.1.2.2.1.6/2 3.a
    event: sip.invite
    when: emergency == true
    to: MEG2

  - clause: 110.1.2.2.1.2 1.a
    event: sip.reinvite
    when: emergency == true
    to: MEG2

  - clause: 110.1.2.2.1.2 3.b
    event: sip.reinvite
    when: emergency == false
    to: MEG1

  - clause: 12.1.1.3
    event: message.news
    when: emergency == true
    to: MEG2

  - clause: 12.1.1.3
    event: message.news
    when: emergency == false
    to: MEG1

  # The user's emergency.
  - clause: 106.2.8.1.1
    event: request.emergency
    from: [MEG1, MEG3]
    to: MEG4

  - clause: 6.2.8.1.4
    event: request.accepted
    when: sent_emergency == true
    to: MEG2

  - clause: 6.2.8.1.5
    event: request.refused
    from: MEG4
    when: sent_emergency == true
    to: MEG1

  # Imminent peril was asked for, but the group is in emergency.
  - clause: 6.2.8.1.13 3
    event: sip.info
    when: MIGC in [MIGC2, MIGC3] && imminent_peril == false && emergency == true
    to: MEG2

  - assumed: Step 7 of the 200 in 10.1.1.4.x says the same in its body, and no client rule reads it.
    event: request.accepted
    when: sent_imminent_peril == true && imminent_peril == false
    to: MEG2

  - assumed: A user who joins during an emergency learns of it from the 200.
    event: request.accepted
    when: request == invite && emergency == true
    to: MEG2

  # Cancelling.
  - clause: 106.2.8.1.3 3
    event: request.cancel-emergency
    when: MEGC == MEGC3 && MEA == MEA1
    to: MEG3

  - clause: 106.2.8.1.3/2 2          # /2: the clause's second list of steps
    event: request.cancel-emergency
    when: MEGC == MEGC3 && MEA != MEA1 && !with_alert
    to: MEG3

  - clause: 106.2.8.1.3/3 4
    event: request.cancel-emergency
    when: MEGC == MEGC3 && MEA != MEA1 && with_alert
    to: MEG3

  - clause: 6.2.8.1.14, 12.1.1.5
    event: request.cancel-emergency
    to: MEG3

  - clause: 10.1.1.2.1.4
    event: request.accepted
    when: request == reinvite && sent_emergency == false
    to: MEG1

  - clause: 10.1.1.2.1.4
    event: request.refused
    from: MEG3
    when: sent_emergency == false
    to: MEG2

  - clause: 12.1.1.5
    event: message.receipt
    from: MEG3
    when: emergency == false || emergency_received == true && emergency == absent
    to: MEG1

  - assumed: The cancel was overtaken by a call that showed the emergency, which it has ended since.
    event: message.receipt
    from: MEG2
    when: emergency == false && MEGC == MEGC1
    to: MEG1

  - assumed: A receipt that still shows the emergency refuses the cancel, also if it comes after the wait for it.
    event: message.receipt
    from: [MEG1, MEG3]
    when: emergency == true
    to: MEG2

  - assumed: The text waits for the receipt for ever. With a granted call, what is pending is a later cancel, by re-INVITE.
    event: request.accepted
    from: MEG3
    when: request == message && sent_emergency == false && MEGC != MEGC3
    do:
      - start_timer: emergency_receipt

  - assumed: The receipt was lost. The 200 before it has already accepted the cancel.
    event: timer.emergency_receipt
    from: MEG3
    to: MEG1
