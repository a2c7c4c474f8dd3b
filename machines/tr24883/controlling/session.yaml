machine: session
title: The group's call
basis: The specification names no such states. The clauses are from second-hand accounts.
per: group
initial: none
states:
  none: {title: no call, entry: [stop_timer: TNG3, stop_timer: T4]}
  starting: {title: the caller waits for a member, entry: {start_timer: call_setup}, exit: {stop_timer: call_setup}}
  active: {title: the call is up, shows: call}

counts:
  others_joined: leg == joined
  others_invited: leg == invited
  others_present: leg != outside

events:
  call.began: The call's identity has been allocated.
  call.review: There may be no member left who could accept.
  call.unanswered: No member has accepted.
  call.established: The caller no longer waits.
  call.inactive: Nobody has talked for too long.
  call.released: The call is over for everyone.

timers:
  TNG3: {after: $call_time_limit, help: The longest that a call lasts outside an emergency.}
  call_setup: {after: 20s, help: "The wait for a first member, inside the caller's own 32 s."}

rows:
  - clause: 10.1.1.4.2 14.e
    event: sip.invite
    from: none
    when: group_type == prearranged
    to: starting
    do:
      - raise: call.began

  - clause: 10.1.2.4.1.1 10
    event: sip.invite
    from: none
    to: active
    do:
      - raise: call.began

  - clause: 10.1.1.4.2 14.g          # a member accepts, or calls in
    event: [sip.invite, member.accepted]
    from: starting
    to: active
    do:
      - tell: {event: call.established, to: all}

  - assumed: Every member has declined, or there was none to invite.
    event: call.review
    from: starting
    when: others_invited == none
    do:
      - raise: call.unanswered

  - assumed: The members are too slow for the caller's transaction.
    event: timer.call_setup
    from: starting
    do:
      - raise: call.unanswered

  - assumed: >-
      A priority call is answered with no member in it: the group's state has
      changed, and members can still join.
    event: call.unanswered
    when: group_emergency == active || group_imminent_peril == active
    to: active
    do:
      - tell: {event: call.established, to: all}

  - assumed: An ordinary call with no member in it fails.
    event: call.unanswered
    to: none
    do:
      - tell: {event: call.released, to: all}

  - clause: 6.3.8.1                  # one participant or none is left
    event: member.left
    from: [starting, active]
    when: others_joined == none || others_present == one
    to: none
    do:
      - tell: {event: call.released, to: all}

  - clause: 6.3.8.1                  # the last invitation has failed; a priority call stands, as above
    event: call.review
    from: active
    when: group_type == prearranged && others_present == one && group_emergency == inactive && group_imminent_peril == inactive
    to: none
    do:
      - tell: {event: call.released, to: all}

  - clause: 6.3.8.1
    event: [timer.TNG3, call.inactive]
    to: none
    do:
      - tell: {event: call.released, to: all}

  # TNG3 runs while there is a call and no emergency.
  - clause: 6.3.3.5.2
    event: call.began
    when: group_emergency == inactive
    do:
      - start_timer: TNG3

  - clause: 6.3.3.5.2
    event: emergency.starts
    do:
      - stop_timer: TNG3

  - clause: 6.3.3.5.2
    event: emergency.ends
    from: [starting, active]
    do:
      - start_timer: TNG3
