machine: relay
title: The pair of dialogs between a client and a controlling function
basis: The specification names no such states. 6.3.2.1.6 and 6.3.2.2.8.1 are from second-hand accounts.
initial: idle
states:
  idle: no call
  originating: the client's INVITE is being relayed
  terminating: the controlling function's INVITE is being relayed
  up: both dialogs stand
  updating: a re-INVITE is being relayed

rows:
  - clause: 10.1.1.3.1.1             # a new call takes the place of any older one
    event: sip.invite
    when: side == member
    to: originating

  - clause: 10.1.1.3.2
    event: sip.invite
    to: terminating

  - clause: 10.1.1.3.1.3 7, 10.1.1.3.x/2 4
    event: sip.reinvite
    to: updating

  - clause: RFC 3261 13.2.2
    event: sip.response
    from: [originating, terminating]
    when: request == invite && outcome == success
    to: up

  - clause: RFC 3261 14.1            # a refused re-INVITE leaves the call as it was
    event: sip.response
    from: updating
    when: request == reinvite
    to: up

  - clause: 6.3.2.1.6, 6.3.2.2.8.1   # BYE, CANCEL or any other end of one side ends the other
    event: sip.ended
    from: [originating, terminating, up, updating]
    to: idle
    do:
      - hang_up: {copy_headers: P-Asserted-Identity, copy_body: info}
