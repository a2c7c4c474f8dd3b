procedure: reinvite
title: A member's re-INVITE
basis: >-
  10.1.1.4.x was read. It is written for prearranged groups; chat groups are served
  alike. It is followed to the letter, also where no step refuses a request and it
  falls through to the 200. Step 3 cites the right to cancel imminent peril and step
  7 cites TNG2's expiry; each is taken to mean the right that it describes.

# The clause's first list holds definitions, so its steps are /2 and its 200 is /3.
# The changes of state in steps 5 and 7 are rows of the machines.

events:
  reinvite.settled: Steps 1 to 7 are done, and the group is in its new state.
  alert.raised: Record this member's alert.
  alert.cancelled: This member no longer has an alert.

rows:
  - clause: 10.1.1.4.x/2 1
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

  - clause: 10.1.1.4.x/2 2.a.i.A, 2.a.i.B
    event: sip.reinvite
    when: emergency_refused && alert_granted
    do:
      - tell: {event: news.message, to: others, with: {emergency: absent, imminent_peril: absent}}

  - clause: 10.1.1.4.x/2 2.a.ii
    event: sip.reinvite
    when: emergency_refused && alert_granted
    do:
      - raise: alert.raised

  - clause: 10.1.1.4.x/2 2.a.iii.A, 2.a.iii.B, 2.b.i, 2.b.ii, 2.c.i, 2.c.ii   # by 6.3.3.1.14. With no alert indicator, nothing refuses
    event: sip.reinvite
    when: emergency_refused && alert != absent
    do:
      - respond: {status: 403, info: {emergency-ind: false, alert-ind: false}}
    stop: true

  - clause: 10.1.1.4.x/2 3.a, 3.b
    event: sip.reinvite
    when: peril_refused
    do:
      - respond: {status: 403, info: {imminentperil-ind: false}}
    stop: true

  - clause: 10.1.1.4.x/2 4.a         # the text rejects without saying to stop
    event: sip.reinvite
    when: priority == emergency && !emergency_granted && group_emergency == inactive
    do:
      - respond: 403
    stop: true

  - clause: 10.1.1.4.x/2 4.b
    event: sip.reinvite
    when: priority == imminent_peril && !peril_granted && group_imminent_peril == inactive
    do:
      - respond: 403
    stop: true

  - clause: 10.1.1.4.x/2 5.iii.A, 5.iii.B
    event: sip.reinvite
    when: emergency_granted && group_emergency == active
    do:
      - tell: {event: news.message, to: others, with: {alert: absent, imminent_peril: absent}}

  - clause: 10.1.1.4.x/2 5.iv
    event: sip.reinvite
    when: emergency_granted && group_emergency == inactive
    do:
      - raise: emergency.starts

  - clause: 10.1.1.4.x/2 6.a.i.A, 6.a.i.B, 6.a.i.C
    event: sip.reinvite
    when: emergency == false && !may_cancel_emergency && alert_cancel_granted && member_alert == outstanding
    do:
      - tell: {event: news.message, to: others, with: {emergency: absent, imminent_peril: absent, has_originator: false}}

  - clause: 10.1.1.4.x/2 6.a.ii, 6.a.iii.A, 6.a.iii.B, 6.a.iii.C
    event: sip.reinvite
    when: emergency == false && !may_cancel_emergency && alert_cancel_granted && member_alert == outstanding
    do:
      - raise: alert.cancelled
      - respond: {status: 403, info: {emergency-ind: true, alert-ind: false}}
    stop: true

  - clause: 10.1.1.4.x/2 6.b.i.A, 6.b.i.B, 6.b.ii   # with no alert to cancel, nothing refuses
    event: sip.reinvite
    when: emergency == false && !may_cancel_emergency && alert == false && !may_cancel_alert && member_alert == outstanding
    do:
      - respond: {status: 403, info: {emergency-ind: true, alert-ind: true}}
    stop: true

  - clause: 10.1.1.4.x/2 7.c         # the sender's own alert, whoever <originated-by> names
    event: sip.reinvite
    when: emergency_cancel_granted && alert_cancel_granted && member_alert == outstanding
    do:
      - raise: alert.cancelled
      - raise: {event: emergency.ends, with: {has_originator: false}}

  - clause: 10.1.1.4.x/2 7
    event: sip.reinvite
    when: emergency_cancel_granted && !(alert_cancel_granted && member_alert == outstanding)
    do:
      - raise: {event: emergency.ends, with: {alert: absent, has_originator: false}}

  - clause: 10.1.1.4.x/2 8
    event: sip.reinvite
    do:
      - raise: reinvite.settled

  - clause: 10.1.1.4.x/2 8
    event: reinvite.settled
    when: imminent_peril != absent && group_emergency == inactive
    do:
      - raise: reinvite.peril
    stop: true

  - clause: 10.1.1.4.x/3 1           # at once: it does not wait for the other members
    event: reinvite.settled
    do:
      - raise: reinvite.accept
