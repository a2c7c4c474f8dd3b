procedure: reinvite
title: A member's re-INVITE
basis: >-
  10.1.1.4.7 is from second-hand accounts. It is written for prearranged groups; chat
  groups are served alike. Step 4 cites the right to cancel imminent peril, and is
  taken to mean the right to start it.

# The clause's first list holds definitions, so its steps are /2 and its 200 is /3.
# The changes of state in steps 6 and 8 are rows of the machines.

events:
  reinvite.settled: Steps 1 to 8 are done, and the group is in its new state.
  alert.raised: Record this member's alert.
  alert.cancelled: This member no longer has an alert.

conditions:
  emergency_cancel_refused: emergency == false && !may_cancel_emergency
  emergency_cancel_untimely: emergency_cancel_granted && others_talking_in_emergency != none

rows:
  - clause: 10.1.1.4.7/2 1
    event: sip.reinvite
    when: congested && emergency != true
    do:
      - respond: {status: 500, headers: {Retry-After: 5}}
    stop: true

  - assumed: An offer with no codec of ours cannot be answered (RFC 3264). The call goes on as it was.
    event: sip.reinvite
    when: speech == unsupported
    do:
      - respond: {status: 488, warning: $speech_fault}
    stop: true

  - clause: 10.1.1.4.7/2 2           # by 6.3.3.1.17, which rejects without saying to stop
    event: sip.reinvite
    when: not valid_indicators
    do:
      - respond: {status: 403, warning: 150 invalid combinations of data received in MIME body}
    stop: true

  - clause: 10.1.1.4.7/2 3           # by 6.3.3.1.14. Its alert is refused with it
    event: sip.reinvite
    when: emergency_refused
    do:
      - respond: {status: 403, info: {emergency-ind: false, alert-ind: false}}
    stop: true

  - clause: 10.1.1.4.7/2 4
    event: sip.reinvite
    when: peril_refused
    do:
      - respond: {status: 403, info: {imminentperil-ind: false}}
    stop: true

  - clause: 10.1.1.4.7/2 5.a
    event: sip.reinvite
    when: priority == emergency && emergency == absent && group_emergency == inactive
    do:
      - respond: 403
    stop: true

  - clause: 10.1.1.4.7/2 5.b
    event: sip.reinvite
    when: priority == imminent_peril && imminent_peril == absent && group_imminent_peril == inactive
    do:
      - respond: 403
    stop: true

  - clause: 10.1.1.4.7/2 6.c         # that the alert goes with it rests on one implementation
    event: sip.reinvite
    when: emergency_granted && group_emergency == active && emergency_caller == no && alert_granted
    do:
      - tell: {event: news.message, to: others}

  - clause: 10.1.1.4.7/2 6.c
    event: sip.reinvite
    when: emergency_granted && group_emergency == active && emergency_caller == no && !alert_granted
    do:
      - tell: {event: news.message, to: others, with: {alert: absent, imminent_peril: absent}}

  - clause: 10.1.1.4.7/2 6.d
    event: sip.reinvite
    when: emergency_granted && group_emergency == inactive
    do:
      - raise: emergency.starts

  # A chat group, and a call that is starting, invite those members instead.
  - clause: 10.1.1.4.7/2 6.d.v
    event: emergency.announce
    when: group_type == prearranged && session != starting && alert_granted
    do:
      - tell: {event: news.message-if-outside, to: others, with: {imminent_peril: absent}}

  - clause: 10.1.1.4.7/2 6.d.v
    event: emergency.announce
    when: group_type == prearranged && session != starting && !alert_granted
    do:
      - tell: {event: news.message-if-outside, to: others, with: {alert: absent, imminent_peril: absent}}

  - clause: 10.1.1.4.7/2 7           # the alert stays, even if its cancel alone would be allowed
    event: sip.reinvite
    when: emergency_cancel_refused && alert == false && member_alert == outstanding
    do:
      - include: {info: {alert-ind: true}}

  - clause: 10.1.1.4.7/2 7
    event: sip.reinvite
    when: emergency_cancel_refused
    do:
      - respond: {status: 403, info: {emergency-ind: true}}
    stop: true

  - clause: 10.1.1.4.7/2 7a
    event: sip.reinvite
    when: emergency_cancel_untimely && alert == false && member_alert == outstanding
    do:
      - include: {info: {alert-ind: true}}

  - clause: 10.1.1.4.7/2 7a          # another user in emergency is talking
    event: sip.reinvite
    when: emergency_cancel_untimely
    do:
      - respond: {status: 403, info: {emergency-ind: true}}
    stop: true

  - clause: 10.1.1.4.7/2 8.b
    event: sip.reinvite
    when: emergency_cancel_granted
    do:
      - tell: {event: caller.forgotten, to: others}

  - clause: 10.1.1.4.7/2 8.c         # the alert of <originated-by>, which is passed on
    event: sip.reinvite
    when: emergency_cancel_granted && alert_cancel_granted && has_originator
    do:
      - tell: {event: alert.cancelled, to: named}
      - raise: emergency.ends

  - clause: 10.1.1.4.7/2 8.c         # or else the sender's
    event: sip.reinvite
    when: emergency_cancel_granted && alert_cancel_granted && !has_originator && member_alert == outstanding
    do:
      - raise: alert.cancelled
      - raise: emergency.ends

  - clause: 10.1.1.4.7/2 8
    event: sip.reinvite
    when: emergency_cancel_granted && !(alert_cancel_granted && (has_originator || member_alert == outstanding))
    do:
      - raise: {event: emergency.ends, with: {alert: absent, has_originator: false}}

  - clause: 10.1.1.4.7/2 9
    event: sip.reinvite
    do:
      - raise: reinvite.settled

  - clause: 10.1.1.4.7/2 9           # on to 10.1.1.4.8
    event: reinvite.settled
    when: imminent_peril != absent && group_emergency == inactive
    do:
      - raise: reinvite.peril
    stop: true

  - clause: 10.1.1.4.7/3 1           # at once: it does not wait for the other members
    event: reinvite.settled
    do:
      - raise: reinvite.accept
