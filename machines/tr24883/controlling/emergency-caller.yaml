machine: emergency_caller
title: Whether a member has an outstanding emergency call
basis: 10.1.1.4.x was read.
per: member
initial: "no"
states:
  "no": no emergency call
  "yes": has made an emergency call

events:
  emergency.started-by-other: Another member has started the group's emergency.

rows:
  - clause: 10.1.1.4.x/2 5.i
    event: [sip.invite, sip.reinvite]
    when: emergency_granted
    to: "yes"

  - clause: 10.1.1.4.x/2 7.b         # only whoever cancels: other callers stay recorded
    event: emergency.ends
    to: "no"

  - assumed: A call made in an earlier emergency gives no rank on the floor in this one.
    event: emergency.starts
    do:
      - tell: {event: emergency.started-by-other, to: others}

  - assumed: The same, for the member who made that call.
    event: emergency.started-by-other
    from: "yes"
    to: "no"
