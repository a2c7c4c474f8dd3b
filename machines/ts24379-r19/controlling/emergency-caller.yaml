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

rows:
  - clause: 10.1.1.4.7/2 6.a
    event: [sip.invite, sip.reinvite]
    when: emergency_granted
    to: "yes"

  - clause: 10.1.1.4.7/2 8.b
    event: [emergency.ends, caller.forgotten]
    to: "no"
