procedure: reinvite-answer
title: The 200 to a member's re-INVITE
basis: 10.1.1.4.x and .y were read.

events:
  reinvite.accept: Send the 200.

rows:
  - clause: 10.1.1.4.x/3 2, 10.1.1.4.y/2 4
    event: reinvite.accept
    do:
      - include: {sdp: answer, floor: [mc_queueing, mc_priority=255]}

  - clause: 10.1.1.4.x/3 3, 4, 10.1.1.4.y/2 5, 6
    event: reinvite.accept
    do:
      - include: {headers: {Supported: [norefersub, tdialog]}}

  - clause: 10.1.1.4.x/3 8, 10.1.1.4.y/2 7   # by 6.4: an upgrade can ask for the floor, and a cancel cannot
    event: reinvite.accept
    when: emergency_granted || peril_granted && group_emergency == inactive
    do:
      - include: {floor: mc_implicit_request}

  - clause: 10.1.1.4.x/3 9, 10.1.1.4.y/2 8
    event: reinvite.accept
    do:
      - respond: 200

  - assumed: >-
      Older news for this member is waiting out a 491, and would undo what they
      have just been granted. The group's present state follows it.
    event: reinvite.accept
    when: requests_open && (emergency != absent || imminent_peril != absent)
    do:
      - raise: news.present-state
