# The queue, and who pre-empts whom. Bob is talking.
role: controlling
scenarios:
  - name: TS 24.380 6.3.5.4.4 - requests of one rank are served as they came
    given: &listening {session: active, leg: joined, floor: taken}
    parts: {bob: &talker {leg: joined, floor_member: permitted}, carol: {leg: joined}}
    steps:
      - &queues
        event: floor.request
        facts: &queueing {floor_control: true, queueing: true}
        states: {floor_queue: ordinary}
        effects: &position [send_floor: {message: queue-position-info, position: $queue_position, priority: 0}]
      - {<<: *queues, part: carol}
      - *queues
      - {event: floor.queue-position-request, facts: *queueing, effects: *position}
      - event: floor.release
        part: bob
        facts: *queueing
        states: {floor: granted, floor_member: silent}
        effects: &gives-way [stop_voice, send_floor: taken]
        others:
          self: {states: &wins {floor_member: permitted, floor_queue: out, C20: one}, effects: [forward_voice, send_floor: granted]}
          carol: &told {effects: [send_floor: taken]}
        starts: [T1, T20]

  - name: TS 24.380 6.3.4 - the grant of a queued request is sent three times in all, and not revoked
    given: &just-granted {session: active, leg: joined, floor: granted, floor_member: permitted, C20: one}
    steps:
      - {event: timer.T20, states: {C20: two}, effects: [send_floor: granted], starts: T20}
      - {event: timer.T20, states: {C20: none}, effects: [send_floor: granted]}

  - name: TS 24.380 6.3.4 - voice stops T20
    given: *just-granted
    event: media.voice
    facts: {floor_control: true, forwarded: true}
    states: {floor: taken, C20: none}
    starts: [T1, T2]
    stops: T20

  - name: TS 24.380 6.3.5 - a release withdraws a queued request
    given: {<<: *listening, floor_queue: ordinary}
    parts: &bob-talks {bob: *talker}
    event: floor.release
    facts: *queueing
    states: {floor_queue: out}
    effects: [send_floor: taken]

  - name: TS 24.380 6.3.5.4.8 - an emergency upgrade's implicit request pre-empts, ahead of all who wait
    given: &in-emergency {<<: *listening, group_emergency: active, emergency_caller: yes}
    parts: {bob: *talker, carol: {leg: joined, peril_caller: yes, floor_queue: imminent_peril}}
    steps:
      - event: media.agreed
        facts: {<<: *queueing, implicit_request: accepted}
        states: {floor: revoking, floor_queue: emergency}
        effects: [send_floor: {message: queue-position-info, priority: 255, indicator: emergency}]
        others: &revoked
          bob: {states: {floor_member: preempted}, effects: [send_floor: {message: revoke, cause: 4}]}
        starts: [T3, T8]
        stops: [T1, T2]
      - event: floor.release
        part: bob
        facts: *queueing
        states: {floor: granted, floor_member: silent}
        effects: *gives-way
        others:
          self: {states: *wins, effects: [forward_voice, send_floor: {message: granted, priority: 255, indicator: emergency}]}
          carol: *told
        starts: [T1, T20]
        stops: [T3, T8]

  - name: TS 24.380 6.3.4.4.7 - imminent peril pre-empts an ordinary talker, also without queueing, and T3 ends the wait
    given: &in-peril {<<: *listening, group_imminent_peril: active, peril_caller: yes}
    parts: *bob-talks
    steps:
      - event: floor.request
        facts: &plain {floor_control: true}
        states: {floor: revoking, floor_queue: imminent_peril}
        others: *revoked
        starts: [T3, T8]
      - {event: floor.request, facts: *plain}
      - event: timer.T3
        states: {<<: *wins, floor: granted}
        effects: [forward_voice, send_floor: {message: granted, priority: 128, indicator: imminent_peril}]
        others: {bob: {states: {floor_member: silent}, effects: *gives-way}}
        starts: [T1, T20]

  - name: an emergency pre-empts imminent peril
    given: *in-emergency
    parts: &bob-in-peril {bob: {<<: *talker, peril_caller: yes}}
    event: floor.request
    facts: *plain
    states: {floor: revoking, floor_queue: emergency}
    others: *revoked
    starts: [T3, T8]

  - name: TS 24.380 6.3.5.4.4 - imminent peril does not pre-empt its like
    given: *in-peril
    parts: *bob-in-peril
    event: floor.request
    facts: *plain
    effects: &denied [send_floor: {message: deny, cause: 1}]

  - name: TS 24.380 6.3.5.4.4 - nor does an emergency, which is denied or queued
    given: *in-emergency
    parts: {bob: {<<: *talker, emergency_caller: yes}}
    steps:
      - {event: floor.request, facts: *plain, effects: *denied}
      - {event: floor.request, facts: *queueing, states: {floor_queue: emergency}, effects: [send_floor: queue-position-info]}

  - name: TS 24.380 6.3.5.4.4 - one who has pre-empted keeps their place when another emergency queues behind them
    given: {<<: *in-emergency, floor: revoking, floor_queue: emergency}
    parts: {bob: {leg: joined, floor_member: preempted}, carol: {leg: joined, emergency_caller: yes, floor_queue: emergency}}
    event: floor.request
    facts: *plain

  - name: bit D does not let a member who is not in emergency pre-empt
    given: {<<: *listening, group_emergency: active}
    parts: *bob-talks
    event: floor.request
    facts: {<<: *plain, indicated: emergency}
    effects: *denied

  - name: nor does an emergency that is over
    given: {<<: *listening, emergency_caller: yes}
    parts: *bob-talks
    event: floor.request
    facts: {<<: *plain, indicated: emergency}
    effects: *denied

  - name: a talker who called in an earlier emergency gives way to the caller of this one
    given: *listening
    parts: {bob: {<<: *talker, emergency_caller: yes}}
    steps:
      - event: sip.reinvite
        facts: {emergency: true, alert: false, may_emergency: true, may_cancel_alert: true}
        states: {group_emergency: active, emergency_caller: yes}
        effects: [respond: 200]
        others: {bob: {states: {emergency_caller: no}, effects: [send: re-INVITE]}}
        starts: TNG2
      - {event: floor.request, facts: *plain, states: {floor: revoking, floor_queue: emergency}, others: *revoked, starts: [T3, T8]}

  - name: and likewise in imminent peril
    given: *listening
    parts: *bob-in-peril
    steps:
      - event: sip.reinvite
        facts: {imminent_peril: true, may_imminent_peril: true}
        states: {group_imminent_peril: active, peril_caller: yes}
        effects: [respond: 200]
        others: {bob: {states: {peril_caller: no}, effects: [send: re-INVITE]}}
      - {event: floor.request, facts: *plain, states: {floor: revoking, floor_queue: imminent_peril}, others: *revoked, starts: [T3, T8]}

  - name: a request loses its rank with the emergency
    given: {<<: *in-emergency, floor_queue: emergency}
    parts: {bob: {<<: *talker, emergency_caller: yes}}
    event: timer.TNG2
    states: {group_emergency: inactive, floor_queue: ordinary}
    effects: [send: re-INVITE]
    others: {bob: {effects: [send: re-INVITE]}}
    starts: TNG3

  - name: 10.1.1.4.x/3 8 - the answer to an upgrade accepts an implicit request, and that to a cancel does not
    given: {session: active, leg: joined}
    steps:
      - event: sip.reinvite
        facts: {emergency: true, alert: false, may_emergency: true, may_cancel_alert: true}
        states: {group_emergency: active, emergency_caller: yes}
        effects: [respond: {status: 200, floor: [mc_queueing, mc_implicit_request]}]
        starts: TNG2
      - event: sip.reinvite
        facts: {emergency: false, may_cancel_emergency: true}
        states: {group_emergency: inactive, emergency_caller: no}
        effects: [respond: {status: 200, floor: [mc_queueing, not mc_implicit_request]}]
        starts: TNG3

  - name: TS 24.380 14.3.5 - so does the answer to whoever starts a call, and not that to whoever joins
    given: {session: starting, leg: outside}
    parts: {bob: {leg: waiting}}
    event: sip.invite
    facts: {member: true, for_mcptt: true, for_mcptt_service: true}
    states: {session: active, leg: joined}
    effects: [respond: {status: 200, floor: not mc_implicit_request}]
    others: {bob: {states: {leg: joined}, effects: [respond: {status: 200, floor: mc_implicit_request}]}}
