machine: call
title: The user's call with the group
basis: The specification names no such states. Clauses of TS 24.379 are from second-hand accounts.
per: group
initial: idle
states:
  idle: {title: no call, entry: {raise: call.free}}
  calling: our INVITE is open
  up: {title: in the call, shows: call, entry: {raise: call.free}}
  updating: {title: our re-INVITE is open, shows: call}
  closing: the call is ending

events:
  call.free: No INVITE of this user is open any more.

# Every call ends with one sip.ended, after the responses to all its requests.

rows:
  - clause: 110.1.2.3.1.3 3          # a new call takes the place of one that the peer has lost
    event: sip.invite
    to: up

  - clause: 10.1.1.2.1.1
    event: send.invite
    from: idle
    to: calling

  - clause: 110.1.1.2.1.3 5
    event: send.invite
    from: up
    to: updating

  - clause: RFC 3261 13.2.2, 14.1    # a refused re-INVITE leaves the call as it was
    event: sip.response
    from: [calling, updating]
    when: request in [invite, reinvite] && !call_over
    to: up

  - clause: RFC 3261 13.2.2, 14.1
    event: sip.response
    from: [calling, updating]
    when: request in [invite, reinvite] && call_over
    to: closing

  - clause: RFC 3261 9.1, 15.1.1
    event: radio.hangup
    from: [calling, up, updating]
    to: closing
    do:
      - hang_up

  - clause: RFC 3261 15
    event: sip.ended
    to: idle
