procedure: changes
title: Who hears that the group's emergency or imminent peril starts or ends
basis: >-
  10.1.1.4.x and .y were read. 6.3.3.1.x and the chat clauses 10.1.2.4.1.x are from
  second-hand accounts.

# The indicators of a news event are the ones that its message will carry.

events:
  emergency.starts: The group's emergency starts.
  emergency.ends: The group's emergency ends; `alert` is false if an alert ends with it.
  peril.starts: The group's imminent peril starts.
  peril.ends: The group's imminent peril ends.
  emergency.announce: Tell the members of the new emergency.

rows:
  - clause: 6.3.3.1.6
    event: emergency.starts
    when: group_imminent_peril == active
    do:
      - raise: {event: emergency.announce, with: {imminent_peril: false}}

  - clause: 6.3.3.1.6
    event: emergency.starts
    when: group_imminent_peril == inactive
    do:
      - raise: {event: emergency.announce, with: {imminent_peril: absent}}

  # 10.1.1.4.x has no step for the members outside a prearranged call.
  # A call that is starting says it in its INVITEs.
  - clause: 10.1.1.4.x/2 5.iv.C, 5.iv.D
    event: emergency.announce
    when: alert_granted && session != starting
    do:
      - tell: {event: news.reinvite, to: others}

  - clause: 10.1.1.4.x/2 5.iv.C, 5.iv.D
    event: emergency.announce
    when: not alert_granted && session != starting
    do:
      - tell: {event: news.reinvite, to: others, with: {alert: false, has_originator: false}}

  - clause: 10.1.2.4.1.2 4
    event: emergency.announce
    when: group_type == chat
    do:
      - tell: {event: news.invite, to: others}

  - clause: 10.1.1.4.x/2 7.d.i
    event: emergency.ends
    do:
      - tell: {event: news.reinvite, to: others, with: {imminent_peril: absent}}

  - clause: 10.1.1.4.x/2 7.f.i, 7.f.ii, 7.f.iii, 7.f.iv
    event: emergency.ends
    do:
      - tell: {event: news.message-if-outside, to: others, with: {imminent_peril: absent}}

  - clause: 6.3.3.1.16               # the timer is the group's, so every member is an "other"
    event: timer.TNG2
    do:
      - raise: {event: emergency.ends, with: {emergency: false}}

  - clause: 10.1.1.4.y/2 1.b.ii, 1.b.iii
    event: peril.starts
    do:
      - tell: {event: news.reinvite, to: others, with: {emergency: absent, alert: absent}}

  - clause: 10.1.1.4.y/2 1.b.iv.A, 1.b.iv.B   # a call that is starting invites them instead
    event: peril.starts
    when: group_type == prearranged && session != starting
    do:
      - tell: {event: news.message-if-outside, to: others, with: {emergency: absent, alert: absent}}

  - clause: 10.1.2.4.1.3
    event: peril.starts
    when: group_type == chat
    do:
      - tell: {event: news.invite, to: others}

  - clause: 10.1.1.4.y/2 3.c.i       # by 6.3.3.1.15, with both indicators false
    event: peril.ends
    do:
      - tell: {event: news.reinvite, to: others, with: {emergency: false, alert: absent}}

  - clause: 10.1.1.4.y/2 3.d.i, 3.d.ii, 3.d.iii
    event: peril.ends
    do:
      - tell: {event: news.message-if-outside, to: others, with: {emergency: absent, alert: absent}}
