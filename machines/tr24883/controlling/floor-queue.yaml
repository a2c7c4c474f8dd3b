machine: floor_queue
title: A member's request that waits for the floor
basis: >-
  TS 24.380 6.3.5.4.4 is from second-hand accounts. The queue has room for every
  member, so cause 7 is never sent.
stored: false
per: member
initial: out
states:
  out: has no request waiting
  emergency: waits, in emergency
  imminent_peril: waits, in imminent peril
  ordinary: waits
queue: [emergency, imminent_peril, ordinary]

events:
  rank.review: The group's emergency or imminent peril is over.

conditions:
  contends: floor != idle && !talking

rows:
  - clause: TS 24.380 6.3.5.4.4      # one who pre-empts waits for the talker, also without queueing
    event: floor.request
    when: contends && in_emergency && (queueing || preempts)
    to: emergency
    do:
      - raise: say.position

  - clause: TS 24.380 6.3.5.4.4
    event: floor.request
    when: contends && in_peril && (queueing || preempts)
    to: imminent_peril
    do:
      - raise: say.position

  - clause: TS 24.380 6.3.5.4.4
    event: floor.request
    from: [out, ordinary]
    when: contends && queueing
    to: ordinary
    do:
      - raise: say.position

  - clause: TS 24.380 6.3.5.4.4      # a repeat keeps its place
    event: floor.request
    from: [emergency, imminent_peril, ordinary]
    do:
      - raise: say.position

  - clause: TS 24.380 6.3.5.4.4
    event: floor.request
    when: contends
    do:
      - raise: say.deny-busy

  - clause: TS 24.380 6.3.5
    event: [burst.begins, floor.release, member.left, call.released, sip.invite]
    from: [emergency, imminent_peril, ordinary]
    to: out

  - assumed: A rank in the queue lasts no longer than its cause.
    event: [emergency.ends, peril.ends]
    when: floor != idle
    do:
      - tell: {event: rank.review, to: all}

  - assumed: The request goes on waiting, behind the ordinary ones.
    event: rank.review
    from: [emergency, imminent_peril]
    when: not in_emergency
    to: ordinary
