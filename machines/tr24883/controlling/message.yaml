procedure: message
title: A member's MESSAGE raises or cancels something, with or without a call
basis: >-
  12.1.3 and 10.1.6 are from second-hand accounts. Where they serve a cancel only
  with a call, or only without one, it is served either way.

events:
  send.receipt: Finish and send the receipt of this member's MESSAGE.

rows:
  - clause: 12.1.3.1 1               # "may": an alert is let in
    event: sip.message
    when: congested && alert != true
    do:
      - respond: {status: 500, headers: {Retry-After: 5}}
    stop: true

  - clause: 12.1.3.1 2
    event: sip.message
    when: not for_mcptt_service
    do:
      - respond: {status: 403, warning: Accept-Contact lacks the MCPTT service}
    stop: true

  - clause: 12.1.3.1 2A
    event: sip.message
    when: preconfigured_only
    do:
      - respond: {status: 403, warning: 168 alert is not allowed on the preconfigured group}
    stop: true

  # An alert. The group's emergency is untouched.
  - clause: 12.1.3.1 4.a
    event: sip.message
    when: alert == true && !may_alert
    do:
      - respond: {status: 403, info: {alert-ind: false}}
    stop: true

  - clause: 12.1.3.1 4.b
    event: sip.message
    when: alert == true
    do:
      - tell: {event: news.message, to: others, with: {emergency: absent, imminent_peril: absent}}
      - raise: alert.raised
      - respond: 200
      - raise: send.receipt
    stop: true

  # The cancel of an alert, and perhaps of the emergency with it.
  - clause: 12.1.3.2 1.a
    event: sip.message
    when: alert == false && !may_cancel_alert && emergency == false && !may_cancel_emergency
    do:
      - include: {info: {emergency-ind: true}}

  - clause: 12.1.3.2 1.a
    event: sip.message
    when: alert == false && !may_cancel_alert && !(emergency == false && may_cancel_emergency)
    do:
      - respond: {status: 403, info: {alert-ind: true}}
    stop: true

  - clause: 12.1.3.3
    event: sip.message
    when: alert == absent && emergency == false && !may_cancel_emergency
    do:
      - respond: {status: 403, info: {emergency-ind: true}}
    stop: true

  - clause: 12.1.3.2 2.a             # the alert of <originated-by>, or else the sender's
    event: sip.message
    when: alert_cancel_granted
    do:
      - tell: {event: alert.cancelled, to: named}

  - clause: 12.1.3.2 2.c
    event: sip.message
    when: alert_cancel_granted && !emergency_cancel_granted
    do:
      - tell: {event: news.message, to: others, with: {emergency: absent, imminent_peril: absent}}

  - clause: 12.1.3.2 2.d
    event: sip.message
    when: alert_cancel_granted && emergency_cancel_granted
    do:
      - raise: emergency.ends

  - clause: 12.1.3.2 1.b, 12.1.3.3
    event: sip.message
    when: not alert_cancel_granted && emergency_cancel_granted
    do:
      - raise: {event: emergency.ends, with: {alert: absent}}

  - clause: 12.1.3.2 2.e, 12.1.3.3
    event: sip.message
    when: alert == false || emergency == false
    do:
      - respond: 200
      - raise: send.receipt
    stop: true

  # The cancel of imminent peril.
  - clause: 10.1.6
    event: sip.message
    when: imminent_peril == false && !may_cancel_imminent_peril
    do:
      - respond: {status: 403, info: {imminentperil-ind: true}}
    stop: true

  - clause: 10.1.6
    event: sip.message
    when: imminent_peril == false && group_imminent_peril == active
    do:
      - raise: peril.ends

  - assumed: Older news for this member is still on its way, and would undo their cancel.
    event: sip.message
    when: imminent_peril == false && group_imminent_peril == active && requests_open
    do:
      - tell: {event: news.present-state, to: self}

  - clause: 10.1.6
    event: sip.message
    when: imminent_peril == false
    do:
      - respond: 200
    stop: true

  - assumed: An emergency or imminent peril starts with a call, and the text has no branch for other MESSAGEs.
    event: sip.message
    do:
      - respond: {status: 400, warning: the MESSAGE raises no alert and cancels nothing}

  - assumed: Older news for this member is still on its way, and would undo their cancel.
    event: send.receipt
    when: emergency == false && group_emergency == inactive && requests_open
    do:
      - tell: {event: news.present-state, to: self}

  # The receipt says what is in force afterwards.
  - clause: 6.3.3.1.20
    event: send.receipt
    when: alert_cancel_granted
    do:
      - include: {info: {alert-ind: false, alert-ind-rcvd: true}}

  - clause: 6.3.3.1.20, 12.1.3.2 1.b
    event: send.receipt
    when: alert == true || alert == false && !may_cancel_alert
    do:
      - include: {info: {alert-ind: true, alert-ind-rcvd: true}}

  - clause: 12.1.3.3
    event: send.receipt
    when: emergency == false && alert != true && group_emergency == inactive
    do:
      - include: {info: {emergency-ind: false, emergency-ind-rcvd: true}}

  - assumed: The alert was cancelled and the emergency was not. The sender has to learn that.
    event: send.receipt
    when: emergency == false && alert != true && group_emergency == active
    do:
      - include: {info: {emergency-ind: true, emergency-ind-rcvd: true}}

  - clause: 6.3.3.1.20
    event: send.receipt
    do:
      - include:
          headers: {P-Asserted-Identity: $identity}
          info: {mcptt-request-uri: $user, mcptt-calling-group-id: $group, mcptt-client-id: $received_client}
