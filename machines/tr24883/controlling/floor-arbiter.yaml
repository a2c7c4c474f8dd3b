machine: floor
title: The floor control server's arbiter
basis: TS 24.380 6.3.4 is from second-hand accounts.
stored: false
per: group
initial: idle
states:
  idle:
    title: "G: Floor Idle"
    entry: [stop_timer: T1, stop_timer: T2, stop_timer: T3]
  granted:
    title: "G: Floor Taken, before the first voice"
    entry: [stop_timer: T4, start_timer: T1, raise: burst.begins]
  taken:
    title: "G: Floor Taken"
    entry: [start_timer: T1, start_timer: T2]
  revoking:
    title: "G: pending Floor Revoke"
    entry: [stop_timer: T1, stop_timer: T2, start_timer: T3]

# The arbiter goes idle only when the talker's own machine has let go, so there
# is never a second talker.

events:
  burst.turn: This member is at the head of the queue, and the floor is free.
  burst.begins: This member has the floor.
  burst.preempted: The talker must give way.
  burst.overlong: The talker has had their time.
  burst.cut: The talker loses the floor without a Floor Release.
  burst.over: The talker no longer has the floor.
  burst.none-follows: The floor is idle, and nobody waits for it.

timers:
  T1: {after: 4s, help: End of RTP media.}
  T2: {after: 30s, help: "Stop talking. Floor Granted, in floor-messages.yaml, announces its length."}
  T3: {after: 3s, help: Stop talking grace.}
  T4: {after: $hang_time, help: Inactivity.}

rows:
  - clause: TS 24.380 6.3.4          # a member who is still being invited counts
    event: floor.request
    from: idle
    when: others_present == none
    do:
      - raise: say.deny-alone

  - clause: TS 24.380 6.3.4
    event: [floor.request, burst.turn]
    from: idle
    to: granted

  - clause: TS 24.380 6.3.4.4.7, 6.3.4.4.12
    event: floor.request
    from: [granted, taken]
    when: preempts && !talking
    to: revoking
    do:
      - tell: {event: burst.preempted, to: others}

  - clause: TS 24.380 6.3.4
    event: media.voice
    from: granted
    when: talking
    to: taken

  - clause: TS 24.380 6.3.4
    event: media.voice
    from: [taken, revoking]
    when: talking
    do:
      - start_timer: T1

  - clause: TS 24.380 6.3.4
    event: timer.T2
    from: taken
    to: revoking
    do:
      - tell: {event: burst.overlong, to: all}

  - clause: TS 24.380 6.3.4
    event: [timer.T1, timer.T3]
    from: [granted, taken, revoking]
    do:
      - tell: {event: burst.cut, to: all}

  - clause: TS 24.380 6.3.4          # Releasing
    event: burst.over
    when: session == none
    to: idle

  - clause: TS 24.380 6.3.4.3.2
    event: burst.over
    when: others_queued != none
    to: idle
    do:
      - tell: {event: burst.turn, to: first in floor_queue}

  - clause: TS 24.380 6.3.4.3.2
    event: burst.over
    to: idle
    do:
      - raise: burst.none-follows
      - start_timer: T4

  - clause: TS 24.380 6.3.4          # a call starts with its floor idle
    event: media.agreed
    from: idle
    do:
      - start_timer: T4

  - assumed: Silence does not end a call while the group is in emergency or imminent peril.
    event: timer.T4
    from: idle
    when: group_emergency == active || group_imminent_peril == active
    do:
      - start_timer: T4

  - clause: 6.3.8.1                  # a chat call stays
    event: timer.T4
    from: idle
    when: group_type == prearranged
    do:
      - raise: call.inactive
