machine: MES
title: MCPTT emergency state
basis: Annex G.1 and 106.2.8.1.3 were read. The other clauses are from second-hand accounts.
per: user
initial: clear
states:
  clear: not in emergency
  set: {title: in emergency, shows: user-emergency, own: true}

counts:
  emergencies_elsewhere: MEGC != MEGC1 && MEG != MEG3 || MEA in [MEA2, MEA3]   # and not being cancelled

rows:
  - clause: 106.2.8.1.1              # at the press, even if the request has to wait
    event: radio.emergency
    to: set

  - clause: 12.1.1.1
    event: request.alert
    to: set

  - assumed: >-
      The text has one state for the user, and looks at one group. It stays set
      while the user has an emergency call or an alert in another.
    event: [request.cancel-emergency, request.refused, message.receipt, message.news, sip.reinvite, timer.alert_receipt]
    from: set
    when: emergencies_elsewhere != none

  - assumed: Nor can it be cleared by hand then.
    event: radio.cancel-emergency
    from: set
    when: emergencies_elsewhere != none && MEG == MEG1 && MEGC == MEGC1 && MEA == MEA1 && !for_other
    do: &still-needed
      - refuse: the user has an emergency call or an alert in another group

  - assumed: Likewise.
    event: radio.cancel-alert
    from: set
    when: emergencies_elsewhere != none && MEGC == MEGC1 && MEA == MEA1 && !for_other
    do: *still-needed

  - clause: 106.2.8.1.3 2            # a cancel for another user (6.2.8.1.14) has no such step
    event: request.cancel-emergency
    when: MEGC == MEGC3 && MEA == MEA1 && !for_other
    to: clear

  - clause: 106.2.8.1.3/3 2.c
    event: request.cancel-emergency
    when: MEGC == MEGC3 && MEA != MEA1 && with_alert
    to: clear

  - assumed: >-
      The user's emergency call has ended, but the group's emergency has not.
      Cancelling that clears the state as cancelling the call would have.
    event: request.cancel-emergency
    from: set
    when: MEGC != MEGC3 && !for_other && (MEA == MEA1 || with_alert && call == up)
    to: clear

  - clause: G.1                      # by hand: nothing is in force to be cancelled
    event: radio.cancel-emergency
    from: set
    when: MEG == MEG1 && MEGC == MEGC1 && MEA == MEA1 && held == nothing && !for_other
    to: clear

  - clause: G.1                      # by hand, after a refused alert
    event: radio.cancel-alert
    from: set
    when: MEGC == MEGC1 && MEA == MEA1 && held == nothing && !for_other
    to: clear

  - clause: 12.1.1.2
    event: message.receipt
    when: MEA == MEA4 && alert == false
    to: clear

  - assumed: >-
      The receipt was lost. The 200 before it has already accepted the cancel. The
      state stays set while an emergency call of the user goes on.
    event: timer.alert_receipt
    when: MEA == MEA4 && MEGC == MEGC1
    to: clear

  - assumed: >-
      The cancel of call and alert failed, but the answer says that the alert is
      over, and no emergency call of this user is left.
    event: request.refused
    when: MEA == MEA4 && sent_alert == false && !sent_originated_by && alert == false && MEGC == MEGC1
    to: clear

  - assumed: >-
      The text leaves the state clear when a cancel is refused, although G.4 has
      it set for as long as the user's emergency call is granted.
    event: request.refused
    when: sent_emergency == false && MEGC == MEGC3
    to: set

  - assumed: Likewise when the state was cleared while the request for that call was open.
    event: request.accepted
    from: clear
    when: sent_emergency == true
    to: set

  - assumed: Likewise G.5 has it set for as long as the user's alert is in force.
    event: alert.in-force
    from: clear
    to: set

  - assumed: >-
      G.1 clears the state when someone else cancels the user's alert, but
      110.1.2.2.1.2 has no such step.
    event: sip.reinvite
    when: emergency == false && alert == false && originated_by_user && MEGC != MEGC2
    to: clear

  - assumed: Nor has 12.1.1.3. The state stays set while an emergency call of the user goes on.
    event: message.news
    when: alert == false && originated_by_user && (MEGC == MEGC1 || MEGC == MEGC3 && emergency == false)
    to: clear
