machine: peril_caller
title: Whether a member has an outstanding imminent peril call
basis: 10.1.1.4.y was read.
per: member
initial: "no"
states:
  "no": no imminent peril call
  "yes": has made an imminent peril call

events:
  peril.started-by-other: Another member has started the group's imminent peril.

rows:
  - clause: 10.1.1.4.y/2 1.c
    event: reinvite.peril
    when: imminent_peril == true
    to: "yes"

  - assumed: An INVITE records its caller as a re-INVITE does.
    event: sip.invite
    when: peril_granted && !emergency_granted && group_emergency == inactive
    to: "yes"

  - clause: 10.1.1.4.y/2 3.b         # only whoever cancels: other callers stay recorded
    event: peril.ends
    to: "no"

  - assumed: A call made in an earlier imminent peril gives no rank on the floor in this one.
    event: peril.starts
    do:
      - tell: {event: peril.started-by-other, to: others}

  - assumed: The same, for the member who made that call.
    event: peril.started-by-other
    from: "yes"
    to: "no"
