machine: C7
title: How often Floor Idle has been sent since the last burst
basis: >-
  TS 24.380 6.3.4 and 11 are from second-hand accounts. T7 has no default. The limit is
  configurable, with the default 10; here it is 3, as for every other message.
stored: false
per: group
initial: none
states:
  none: {title: none is being repeated, entry: {stop_timer: T7}}
  one: {title: once, entry: {start_timer: T7}}
  two: {title: twice, entry: {start_timer: T7}}

timers:
  T7: {after: 1s, help: Floor Idle.}

rows:
  - clause: TS 24.380 6.3.4.3.2
    event: burst.none-follows
    to: one
    do: &announce
      - tell: {event: say.state, to: all}

  - clause: TS 24.380 6.3.4
    event: timer.T7
    from: one
    to: two
    do: *announce

  - clause: TS 24.380 6.3.4          # the third is the last
    event: timer.T7
    from: two
    to: none
    do: *announce

  - clause: TS 24.380 6.3.4
    event: [burst.begins, call.released]
    from: [one, two]
    to: none
