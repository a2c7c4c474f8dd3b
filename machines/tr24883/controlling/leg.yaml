machine: leg
title: A member's place in the call
basis: The specification names no such states. The clauses are from second-hand accounts.
per: member
initial: outside
states:
  outside: not in the call
  waiting: their INVITE waits for a first member
  invited: our INVITE is open
  joined: in the call

events:
  member.accepted: This member has accepted our INVITE.
  member.left: This member, who had joined or was calling, is out of the call.

rows:
  - clause: 10.1.1.4.2 14
    event: sip.invite
    when: group_type == prearranged && session == none
    to: waiting

  - clause: 10.1.1.4.2 15            # a new leg takes the place of any older one
    event: sip.invite
    to: joined

  - clause: 10.1.1.4.2 14.g
    event: call.established
    from: waiting
    to: joined
    do:
      - include: {floor: mc_implicit_request}   # TS 24.380 14.3.5: only for whoever starts the call
      - raise: call.answer

  - clause: 10.1.1.4.1.1
    event: send.invite
    to: invited

  - clause: 10.1.1.4.1.1
    event: sip.response
    from: invited
    when: request == invite && outcome == success && !call_over
    to: joined
    do:
      - raise: member.accepted

  - clause: 10.1.1.4.1.1
    event: sip.ended
    from: invited
    to: outside
    do:
      - raise: call.review

  - assumed: >-
      The text has no rule for a re-INVITE that fails. The member would stay in
      the call with the wrong state, so they are put out of it.
    event: sip.response
    from: joined
    when: request == reinvite && outcome != success && !call_over
    to: outside
    do:
      - hang_up
      - raise: member.left

  - clause: 6.3.3.2.4
    event: sip.ended
    from: [waiting, joined]
    to: outside
    do:
      - raise: member.left

  - assumed: A member who deaffiliates leaves the call.
    event: sip.publish
    from: [waiting, invited, joined]
    when: expires_now
    do:
      - hang_up

  - assumed: The text gives no answer for a call that no member accepts.
    event: call.released
    from: waiting
    to: outside
    do:
      - respond: 480

  - clause: 6.3.3.1.5
    event: call.released
    from: [invited, joined]
    to: outside
    do:
      - hang_up
