machine: C20
title: How often a queued request's Floor Granted has been sent
basis: TS 24.380 6.3.4 and 11 are from second-hand accounts. The limit is 3.
stored: false
per: member
initial: none
states:
  none: {title: none is being repeated, entry: {stop_timer: T20}}
  one: {title: once, entry: {start_timer: T20}}
  two: {title: twice, entry: {start_timer: T20}}

timers:
  T20: {after: 1s, help: Floor Granted.}

rows:
  - clause: TS 24.380 6.3.4          # whoever was queued is no longer asking, so a loss would go unnoticed
    event: burst.turn
    to: one

  - clause: TS 24.380 6.3.4
    event: timer.T20
    from: one
    to: two
    do:
      - raise: say.granted

  - clause: TS 24.380 6.3.4          # the third is the last
    event: timer.T20
    from: two
    to: none
    do:
      - raise: say.granted

  - clause: TS 24.380 6.3.4
    event: [media.voice, burst.preempted, burst.overlong, burst.over]
    from: [one, two]
    to: none
