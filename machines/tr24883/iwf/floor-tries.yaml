machine: floor_tries
title: The counters C100, C101 and C104
basis: >-
  TS 24.380 11 is from second-hand accounts. Each has the limit 3, and only one of them
  counts at a time, so they share this machine.
stored: false
per: group
initial: one
states:
  one: the message has been sent at most once
  two: it has been sent twice
  three: it has been sent three times

events:
  tries.reset: The participant no longer waits for that answer.

conditions:
  tries_spent: floor_tries == three

rows:
  - clause: TS 24.380 11.2
    event: [timer.T100, timer.T101, timer.T104]
    from: one
    when: floor in [releasing, requesting, queued]
    to: two

  - clause: TS 24.380 11.2
    event: [timer.T100, timer.T101, timer.T104]
    from: two
    to: three

  - clause: TS 24.380 11.2
    event: tries.reset
    from: [two, three]
    to: one

  - clause: TS 24.380 11.2
    event: floor.queue-position-info
    from: [two, three]
    when: floor == queued
    to: one
