machine: emergency_caller
title: Whether a member has an outstanding emergency call
basis: >-
  10.1.1.4.7 is from second-hand accounts. They report no step that forgets the other
  callers when TNG2 expires, or when the cancel comes by MESSAGE.
per: member
initial: "no"
states:
  "no": no emergency call
  "yes": has made an emergency call

events:
  caller.forgotten: Another member has cancelled the group's emergency.
  emergency.started-by-other: Another member has started the group's emergency.

rows:
  - clause: 10.1.1.4.7/2 6.a
    event: [sip.invite, sip.reinvite]
    when: emergency_granted
    to: "yes"

  - clause: 10.1.1.4.7/2 8.b
    event: [emergency.ends, caller.forgotten]
    to: "no"

  - assumed: A call made in an earlier emergency gives no rank on the floor in this one.
    event: emergency.starts
    do:
      - tell: {event: emergency.started-by-other, to: others}

  - assumed: The same, for the member who made that call.
    event: emergency.started-by-other
    from: "yes"
    to: "no"
