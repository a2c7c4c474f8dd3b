# One burst at a time. Bob and carol are in the call, and dave is not.
role: controlling
scenarios:
  - name: TS 24.380 6.3.4 - a request on an idle floor is granted, and its release frees the floor
    given: &in-call {session: active, leg: joined}
    parts: &members {bob: {leg: joined}, carol: {leg: joined}, dave: {}}
    steps:
      - event: floor.request
        facts: &plain {floor_control: true}
        states: {floor: granted, floor_member: permitted}
        effects:
          - forward_voice
          - &granted {send_floor: {message: granted, duration: 30s, priority: 0, indicator: [normal, queueing, not emergency]}}
        others:
          bob: &taken {effects: [send_floor: {message: taken, granted_party: $talker, may_request: true, indicator: normal}]}
          carol: *taken
        starts: T1
        stops: T4
      - {event: floor.request, facts: *plain, effects: [*granted]}
      - {event: media.voice, facts: &heard {floor_control: true, forwarded: true}, states: {floor: taken}, starts: [T1, T2]}
      - {event: media.voice, facts: *heard, starts: T1}
      - event: floor.release
        facts: {floor_control: true, ack_wanted: true}
        states: &free {floor: idle, floor_member: silent, C7: one}
        effects:
          - send_floor: {message: ack, source: controlling}
          - stop_voice
          - &idle {send_floor: {message: idle, indicator: normal}}
        others: &told-idle {bob: {effects: [*idle]}, carol: {effects: [*idle]}}
        starts: [T4, T7]
        stops: [T1, T2]
      - {event: media.voice, facts: *heard, ignored: true}

  - name: TS 24.380 6.3.4 - Floor Idle is sent three times in all
    given: &just-idle {<<: *in-call, C7: one}
    parts: *members
    steps:
      - {event: timer.T7, states: {C7: two}, effects: [*idle], others: *told-idle, starts: T7}
      - {event: timer.T7, states: {C7: none}, effects: [*idle], others: *told-idle}

  - name: TS 24.380 6.3.4 - a grant stops T7
    given: *just-idle
    parts: *members
    event: floor.request
    facts: *plain
    states: {floor: granted, floor_member: permitted, C7: none}
    effects: [forward_voice, *granted]
    others: {bob: *taken, carol: *taken}
    starts: T1
    stops: T7

  - name: so does the end of the call
    given: *just-idle
    event: timer.TNG3
    states: {session: none, leg: outside, C7: none}
    effects: [hang_up]
    stops: T7

  - name: TS 24.380 6.3.4 - T1 ends a burst that has fallen silent
    given: &talking {<<: *in-call, floor: taken, floor_member: permitted}
    parts: *members
    event: timer.T1
    states: *free
    effects: [stop_voice, *idle]
    others: *told-idle
    starts: [T4, T7]

  - name: TS 24.380 6.3.4 - T2 revokes with cause 2, T8 repeats that, and T3 ends the burst
    given: *talking
    parts: *members
    steps:
      - event: timer.T2
        states: {floor: revoking, floor_member: overlong}
        effects: &too-long [send_floor: {message: revoke, cause: 2}]
        starts: [T3, T8]
        stops: T1
      - {event: media.voice, facts: *heard, starts: T1}
      - {event: timer.T8, effects: *too-long, starts: T8}
      - {event: timer.T3, states: *free, effects: [stop_voice, *idle], others: *told-idle, starts: [T4, T7], stops: [T1, T8]}

  - name: TS 24.380 6.3.4 - a talker who leaves frees the floor
    given: *talking
    parts: *members
    event: sip.ended
    states: {<<: *free, leg: outside}
    effects: [stop_voice]
    others: *told-idle
    starts: [T4, T7]

  - name: TS 24.380 6.3.4 - the end of the call ends the burst and the queue, with no message
    given: *talking
    parts: {bob: {leg: joined, floor_queue: ordinary}}
    event: timer.TNG3
    states: {floor: idle, floor_member: silent, leg: outside, session: none}
    effects: [hang_up, stop_voice]
    others: {bob: {states: {leg: outside, floor_queue: out}, effects: [hang_up]}}
    stops: [T1, T2, T4]

  - name: TS 24.380 6.3.4 - the only participant is denied with cause 3
    given: *in-call
    parts: {dave: {}}
    event: floor.request
    facts: *plain
    effects: [send_floor: {message: deny, cause: 3}]

  - name: TS 24.380 6.3.5.4.4 - without queueing, a second talker is denied with cause 1
    given: &listening {<<: *in-call, floor: taken}
    parts: &bob-talks {bob: {leg: joined, floor_member: permitted}}
    steps:
      - {event: floor.request, facts: *plain, effects: [send_floor: {message: deny, cause: 1}]}
      - {event: floor.queue-position-request, facts: *plain}

  - name: TS 24.380 6.3.5 - voice out of turn is revoked with cause 3 for as long as it comes
    given: *listening
    parts: *bob-talks
    steps:
      - &intrudes
        event: media.voice
        facts: *plain
        states: {floor_member: intruding}
        effects: [send_floor: {message: revoke, cause: 3}]
        starts: T8
      - {event: media.voice, facts: *plain, ignored: true}
      - {event: timer.T8, states: {floor_member: silent}}
      - *intrudes
      - {event: floor.release, facts: *plain, states: {floor_member: silent}, effects: [send_floor: taken], stops: T8}

  - name: TS 24.380 6.3.5 - whoever joins is told that the floor is idle
    given: *in-call
    event: media.agreed
    facts: *plain
    effects: [*idle]
    starts: T4

  - name: 10.1.1.4.x/2 5.iv.E - after a re-INVITE, a member is told who is talking, and in what kind of call
    given: {<<: *listening, group_emergency: active}
    parts: *bob-talks
    event: media.agreed
    facts: *plain
    effects: [send_floor: {message: taken, indicator: [emergency, not normal]}]

  - name: TS 24.380 6.3.5 - nothing is taken from a member with no floor control, or outside the call
    given: *in-call
    parts: *members
    steps:
      - {event: media.agreed}
      - {event: media.voice}
      - {event: floor.request, part: dave, facts: *plain}

  - name: 6.3.8.1 - T4 releases a prearranged call, and not a chat call
    given: *in-call
    steps:
      - {event: timer.T4, facts: {group_type: chat}, ignored: true}
      - {event: timer.T4, states: {session: none, leg: outside}, effects: [hang_up]}

  - name: T4 does not release an emergency call
    given: {<<: *in-call, group_emergency: active}
    event: timer.T4
    starts: T4
