procedure: reinvite-peril
title: A member's re-INVITE about imminent peril
basis: >-
  10.1.1.4.y was read. Its step 1 is taken to be for an indication of true, so that
  a cancel does not make its sender the initiator.

# The clause's first list holds a definition, so its steps are /2.

events:
  reinvite.peril: The re-INVITE has an imminent peril indicator, and the group has no emergency.

rows:
  - clause: 10.1.1.4.y/2 1.a.i.A, 1.a.i.B
    event: reinvite.peril
    when: imminent_peril == true && group_imminent_peril == active && peril_caller == no
    do:
      - tell: {event: news.message, to: others, with: {emergency: absent, alert: absent, has_originator: false}}

  - clause: 10.1.1.4.y/2 1.b
    event: reinvite.peril
    when: imminent_peril == true && group_imminent_peril == inactive
    do:
      - raise: peril.starts

  - clause: 10.1.1.4.y/2 2.a, 2.b, 2.c, 2.d
    event: reinvite.peril
    when: imminent_peril == false && !may_cancel_imminent_peril
    do:
      - respond: {status: 403, info: {imminentperil-ind: false}}
    stop: true

  - clause: 10.1.1.4.y/2 3
    event: reinvite.peril
    when: imminent_peril == false && group_imminent_peril == active
    do:
      - raise: peril.ends

  - clause: 10.1.1.4.y/2 8
    event: reinvite.peril
    do:
      - raise: reinvite.accept
