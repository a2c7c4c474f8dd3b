machine: group_imminent_peril
title: In-progress imminent peril state of the group
basis: >-
  10.1.1.4.x and .y were read. Step 5.iii.C ends imminent peril only when the
  emergency was already in progress; every upgrade to emergency is taken to end it.
per: group
initial: inactive
states:
  inactive: no imminent peril
  active: {title: "imminent peril in progress, with or without a call", shows: imminent-peril}

rows:
  - clause: 10.1.1.4.x/2 5.iii.C
    event: [sip.invite, sip.reinvite]
    when: emergency_granted && group_emergency == active
    to: inactive

  - clause: 6.3.3.1.6 3.d
    event: emergency.starts
    to: inactive

  - clause: 10.1.1.4.y/2 1.b.i
    event: peril.starts
    to: active

  - clause: 10.1.1.4.y/2 3.a
    event: peril.ends
    to: inactive
