machine: floor_member
title: The floor control server's interface to one member
basis: >-
  TS 24.380 6.3.5 is from second-hand accounts. Its two states "not permitted and Floor
  Idle" and "not permitted and Floor Taken" are one here: the arbiter tells them apart.
stored: false
per: member
initial: silent
states:
  silent: "U: not permitted"
  intruding:
    title: "U: not permitted but sends media"
    entry: [raise: say.revoke, start_timer: T8]
    exit: {stop_timer: T8}
  permitted: {title: "U: permitted", shows: talking}
  preempted:
    title: "U: pending Floor Revoke, for a member of higher rank"
    shows: talking
    entry: [raise: say.revoke, start_timer: T8]
    exit: {stop_timer: T8}
  overlong:
    title: "U: pending Floor Revoke, after T2"
    shows: talking
    entry: [raise: say.revoke, start_timer: T8]
    exit: {stop_timer: T8}

timers:
  T8: {after: 1s, help: Floor Revoke.}

rows:
  - clause: TS 24.380 6.3.5
    event: burst.begins
    to: permitted
    do:
      - forward_voice
      - raise: say.granted
      - tell: {event: say.state, to: others}

  - clause: TS 24.380 6.3.4          # the first Floor Granted was lost
    event: floor.request
    from: permitted
    do:
      - raise: say.granted

  - clause: TS 24.380 6.3.5          # their voice is still forwarded
    event: burst.preempted
    from: permitted
    to: preempted

  - clause: TS 24.380 6.3.5
    event: burst.overlong
    from: permitted
    to: overlong

  - clause: TS 24.380 6.3.5          # until T3 ends it
    event: timer.T8
    from: [preempted, overlong]
    do:
      - raise: say.revoke
      - start_timer: T8

  - clause: TS 24.380 6.3.5          # an INVITE is a new leg, in place of the talker's
    event: [floor.release, burst.cut, member.left, call.released, sip.invite]
    from: [permitted, preempted, overlong]
    to: silent
    do:
      - stop_voice
      - raise: burst.over

  - clause: TS 24.380 6.3.5
    event: floor.release
    from: [silent, intruding]
    to: silent
    do:
      - raise: say.state

  - clause: TS 24.380 6.3.5          # forwarded voice is the end of their own burst
    event: media.voice
    from: silent
    when: not forwarded
    to: intruding

  - clause: TS 24.380 6.3.5          # so the Floor Revoke is repeated for as long as the voice goes on
    event: [timer.T8, member.left, call.released, sip.invite]
    from: intruding
    to: silent
