machine: MEA
title: MCPTT emergency alert state
basis: 106.2.8.1.3 and 110.1.2.2.1.2 were read. The other clauses are from second-hand accounts.
per: group
initial: MEA1
states:
  MEA1: no-alert
  MEA2:
    title: emergency-alert-confirm-pending
    exit:
      - stop_timer: alert_info
  MEA3:
    title: emergency-alert-initiated
    shows: alert
    own: true
    entry:
      - raise: alert.in-force
  MEA4:
    title: emergency-alert-cancel-pending
    shows: alert
    own: true
    exit:
      - stop_timer: alert_info
      - stop_timer: alert_receipt

events:
  alert.in-force: The user's alert was accepted, or its cancel was not.
  alert.restate: The controlling function may have served the user's alert and its cancel in the wrong order.

timers:
  alert_info: {after: 5s, help: The wait for the INFO that says what became of an alert.}
  alert_receipt: {after: 5s, help: The wait for the receipt of an alert cancel by MESSAGE.}

conditions:
  alert_confirmed: sent_alert == true && outcome == success && !info_pending && alert != false && !unreadable
  alert_cut_off: sent_alert == true && outcome == ended
  sent_own_cancel: sent_emergency != true && sent_alert == false && !sent_originated_by

rows:
  # Raising, in a call request or by MESSAGE. An alert that is in force stays so.
  - clause: 106.2.8.1.1
    event: request.emergency
    from: [MEA1, MEA4]
    when: with_alert
    to: MEA2

  - clause: 12.1.1.1
    event: request.alert
    from: [MEA1, MEA4]
    to: MEA2

  - assumed: 6.2.8.1.4 waits for the INFO for ever.
    event: request.accepted
    from: MEA2
    when: request != message && sent_alert == true && info_pending
    do:
      - start_timer: alert_info

  - assumed: >-
      Step 5 of the 200 in 10.1.1.4.x refuses the alert in its body, and no client
      rule reads it. A body that cannot be read confirms nothing either.
    event: request.accepted
    from: MEA2
    when: request != message && sent_alert == true && (alert == false || unreadable)
    to: MEA1

  - clause: 6.2.8.1.4
    event: request.accepted
    from: MEA2
    when: request != message && sent_alert == true
    to: MEA3

  - clause: 12.1.1.1
    event: request.accepted
    from: MEA2
    when: request == message && sent_alert == true
    to: MEA3

  - assumed: >-
      The call ended before the answer came, so the alert may be on record or not.
      An alert needs no call, and a MESSAGE settles it.
    event: request.refused
    from: MEA2
    when: alert_cut_off
    do:
      - raise: request.alert

  - clause: 6.2.8.1.5, 12.1.1.1
    event: request.refused
    from: MEA2
    when: sent_alert == true
    to: MEA1

  - clause: 6.2.8.1.13 2
    event: sip.info
    from: MEA2
    when: MEGC == MEGC3 && alert == false
    to: MEA1

  - clause: 6.2.8.1.13 2
    event: sip.info
    from: MEA2
    when: MEGC == MEGC3 && alert == true
    to: MEA3

  - assumed: The INFO never came. Warning 149 is only given when the alert is refused.
    event: timer.alert_info
    from: MEA2
    to: MEA1

  - assumed: Nor can it come once the call has ended.
    event: sip.ended
    from: MEA2
    when: MEGC == MEGC3
    to: MEA1

  # Cancelling, with the emergency or by MESSAGE.
  - clause: 106.2.8.1.3/3 2.b
    event: request.cancel-emergency
    from: [MEA2, MEA3, MEA4]
    when: with_alert
    to: MEA4

  - clause: 12.1.1.2
    event: request.cancel-alert
    when: not for_other
    to: MEA4

  - assumed: 10.1.1.2.1.4 waits for the INFO for ever.
    event: request.accepted
    from: MEA4
    when: request == reinvite && sent_emergency == false && sent_alert == false && !sent_originated_by && info_pending
    do:
      - start_timer: alert_info

  - assumed: >-
      Step 6 of the 200 in 10.1.1.4.x keeps the alert in its body, and no client
      rule reads it. A body that cannot be read confirms nothing either.
    event: request.accepted
    from: MEA4
    when: >-
      request == reinvite && sent_emergency == false && sent_alert == false && !sent_originated_by
      && (alert == true || unreadable)
    to: MEA3

  - clause: 10.1.1.2.1.4
    event: request.accepted
    from: MEA4
    when: request == reinvite && sent_emergency == false && sent_alert == false && !sent_originated_by
    to: MEA1

  - assumed: 12.1.1.2 waits for the receipt for ever.
    event: request.accepted
    from: MEA4
    when: request == message && sent_alert == false && !sent_originated_by
    do:
      - start_timer: alert_receipt

  - assumed: The call ended before the cancel left, or before its answer came. An alert can be cancelled with no call, so a MESSAGE settles it.
    event: request.refused
    from: MEA4
    when: sent_own_cancel && outcome in [ended, unsent]
    to: MEA3
    do:
      - raise: request.cancel-alert

  - clause: 10.1.1.2.1.4, 12.1.1.2
    event: request.refused
    from: MEA4
    when: sent_own_cancel && alert != false
    to: MEA3

  - assumed: >-
      Step 6.a of 10.1.1.4.x cancels the alert and still refuses the request. The
      client has no rule for that answer.
    event: request.refused
    from: MEA4
    when: sent_own_cancel && alert == false
    to: MEA1

  - clause: 6.2.8.1.13 4
    event: sip.info
    from: MEA4
    when: alert == true
    to: MEA3

  - clause: 6.2.8.1.13 4
    event: sip.info
    from: MEA4
    when: alert == false
    to: MEA1

  - clause: 12.1.1.2
    event: message.receipt
    from: MEA4
    when: alert == true
    to: MEA3

  - clause: 12.1.1.2
    event: message.receipt
    from: MEA4
    when: alert == false
    to: MEA1

  - assumed: The INFO never came. Warning 149 is only given when the cancel is refused.
    event: timer.alert_info
    from: MEA4
    to: MEA3

  - assumed: >-
      Nor can it come once the call has ended. (A cancel by MESSAGE, which keeps
      MES set, does not depend on the call.)
    event: sip.ended
    from: MEA4
    when: MES == clear
    to: MEA3

  - assumed: The receipt was lost. The 200 before it has already accepted the cancel.
    event: timer.alert_receipt
    from: MEA4
    to: MEA1

  - assumed: The receipt was only late. Of a cancel of emergency and alert, it refuses the alert's.
    event: message.receipt
    from: MEA1
    when: alert == true && emergency_received == true
    to: MEA3

  # Nothing keeps a MESSAGE in order with other requests. Once the older of two is
  # answered it can no longer come last, so what the state shows is said again.
  - assumed: The cancel may have arrived after the user's new alert, and ended it.
    event: &answered [request.accepted, request.refused]
    from: [MEA2, MEA3]
    when: sent_own_cancel && (outcome in [success, ended] || alert == false)
    do: &restate
      - tell: {event: alert.restate, to: self}   # a step of its own, since this one may build an INVITE

  - assumed: The alert may have arrived after its cancel.
    event: *answered
    from: MEA4
    when: alert_confirmed || alert_cut_off
    do: *restate

  - assumed: >-
      Another request for the alert has failed, or a cancel has come between. That may be
      someone else's cancel of an earlier alert, so in doubt the alert stands.
    event: *answered
    from: MEA1
    when: alert_confirmed || alert_cut_off
    to: MEA3
    do: *restate

  - assumed: The alert is the user's last word, or a receipt seems to have refused its cancel.
    event: alert.restate
    from: [MEA2, MEA3]
    do:
      - raise: request.alert

  - assumed: The user's last word is its cancel.
    event: alert.restate
    from: MEA4
    do:
      - raise: request.cancel-alert

  # Cancelled by someone else.
  - clause: 110.1.2.2.1.2 3.a.i.B
    event: sip.reinvite
    when: emergency == false && alert == false && originated_by_user
    to: MEA1

  - clause: 12.1.1.3
    event: message.news
    when: alert == false && originated_by_user
    to: MEA1
