machine: floor
title: The radio user's floor participant
basis: >-
  TS 24.380 6.2.4 is from second-hand accounts. They differ on whether incoming voice
  stops T100; here it does not, or nothing would end the wait.
stored: false
per: group
initial: silent
states:
  silent: "U: has no permission"
  requesting:
    title: "U: pending Request"
    entry: {start_timer: T101}
    exit: [stop_timer: T101, raise: tries.reset]
  queued:
    title: "U: queued"
    exit: [stop_timer: T104, raise: tries.reset]
  offered:
    title: "U: queued, and granted while T132 runs"
    entry: [forward_voice, notify: floor-granted, start_timer: T132]
    exit: {stop_timer: T132}
  permitted: {title: "U: has permission", shows: talking}
  releasing:
    title: "U: pending Release"
    entry: [raise: say.release, start_timer: T100]
    exit: [stop_timer: T100, raise: tries.reset]

timers:
  T100: {after: 1s, help: Floor Release.}
  T101: {after: 1s, help: Floor Request.}
  T104: {after: 1s, help: Floor Queue Position Request.}
  T132: {after: 2s, help: Queued granted user action.}

rows:
  # Asking.
  - clause: TS 24.380 6.2.4.3.5
    event: radio.ptt-press
    from: silent
    to: requesting
    do:
      - raise: say.request

  - assumed: A second press does not wait for the answer to the release before it.
    event: radio.ptt-press
    from: releasing
    to: requesting
    do:
      - raise: say.request

  - clause: TS 24.380 6.2.4          # the grant is in the 200
    event: media.agreed
    from: silent
    when: granted_in_answer
    to: permitted
    do: &talk [forward_voice, notify: floor-granted]

  - clause: TS 24.380 6.2.4
    event: media.agreed
    from: [silent, queued, releasing]
    when: implicit_request == accepted
    to: requesting

  - assumed: The server has not taken the implicit request. An emergency caller should not wait for T101.
    event: media.agreed
    from: [silent, queued, releasing]
    when: implicit_request == declined
    to: requesting
    do:
      - raise: say.request

  - clause: 110.1.2.2.1.6/2 12       # by TS 24.380 6.2.4: whoever is called starts with no permission
    event: media.agreed
    from: silent

  - clause: TS 24.380 6.2.4
    event: timer.T101
    from: requesting
    when: not tries_spent
    do:
      - raise: say.request
      - start_timer: T101

  - clause: TS 24.380 6.2.4
    event: timer.T101
    from: requesting
    to: silent
    do:
      - notify: floor-failed

  # The answer.
  - clause: TS 24.380 6.2.4
    event: floor.granted
    from: requesting
    to: permitted
    do: *talk

  - assumed: The grant of an upgrade's implicit request has overtaken the 200.
    event: floor.granted
    from: silent
    when: call == updating
    to: permitted
    do: *talk

  - assumed: The user has given up, or the daemon has restarted. The group should not wait for T1.
    event: floor.granted
    from: silent
    to: releasing

  - clause: TS 24.380 6.2.4
    event: floor.deny
    from: [requesting, queued]
    to: silent
    do:
      - notify: floor-denied

  - assumed: With queueing, a Floor Taken that crosses the request does not refuse it.
    event: floor.taken
    from: requesting
    when: queueing

  - clause: TS 24.380 6.2.4          # a pre-emptive request goes on waiting
    event: floor.taken
    from: requesting
    when: MEGC == MEGC1 && MIGC == MIGC1
    to: silent
    do:
      - notify: floor-denied

  # The queue.
  - clause: TS 24.380 6.2.4
    event: floor.queue-position-info
    from: [requesting, queued]
    to: queued
    do:
      - stop_timer: T104
      - notify: floor-queued

  - clause: TS 24.380 6.2.4
    event: [radio.queue-position, timer.T104]
    from: queued
    when: not tries_spent
    do:
      - raise: say.query
      - start_timer: T104

  - clause: TS 24.380 6.2.4
    event: timer.T104
    from: queued
    to: releasing
    do:
      - notify: floor-failed

  - clause: TS 24.380 6.2.4
    event: floor.idle
    from: queued
    to: silent

  - clause: TS 24.380 6.2.4
    event: floor.granted
    from: queued
    to: offered

  - clause: TS 24.380 6.2.4          # the user starts talking
    event: [radio.ptt-press, media.voice]
    from: offered
    when: side == member
    to: permitted

  - clause: TS 24.380 6.2.4
    event: timer.T132
    from: offered
    to: silent
    do:
      - stop_voice
      - raise: say.release
      - notify: floor-revoked

  # Letting go.
  - clause: TS 24.380 6.2.4
    event: radio.ptt-release
    from: [requesting, queued]
    to: releasing

  - clause: TS 24.380 6.2.4
    event: radio.ptt-release
    from: [offered, permitted]
    to: releasing
    do:
      - stop_voice

  - clause: TS 24.380 6.2.4
    event: floor.revoke
    from: [offered, permitted]
    to: releasing
    do:
      - stop_voice
      - notify: floor-revoked

  - assumed: The server has ended the burst with no Floor Revoke, as it does when T1 expires.
    event: [floor.idle, floor.taken]
    from: [offered, permitted]
    to: silent
    do:
      - stop_voice
      - notify: floor-revoked

  - clause: TS 24.380 6.2.4.6
    event: timer.T100
    from: releasing
    when: not tries_spent
    do:
      - raise: say.release
      - start_timer: T100

  - clause: TS 24.380 6.2.4.6
    event: [floor.idle, floor.taken, timer.T100]
    from: releasing
    to: silent

  # The end of the call. An INVITE is a new call, in place of this one.
  - clause: TS 24.380 6.2.4
    event: &ending [radio.hangup, sip.ended, sip.invite]
    from: [offered, permitted]
    to: silent
    do:
      - stop_voice

  - clause: TS 24.380 6.2.4
    event: *ending
    from: [requesting, queued, releasing]
    to: silent
