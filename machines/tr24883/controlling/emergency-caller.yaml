machine: emergency_caller
title: Whether a member has an outstanding emergency call
basis: 10.1.1.4.x was read.
per: member
initial: "no"
states:
  "no": no emergency call
  "yes": has made an emergency call

rows:
  - clause: 10.1.1.4.x/2 5.i
    event: [sip.invite, sip.reinvite]
    when: emergency_granted
    to: "yes"

  - clause: 10.1.1.4.x/2 7.b         # only whoever cancels: other callers stay recorded
    event: emergency.ends
    to: "no"
