role: iwf
scenarios:
  - name: TS 24.380 6.2.4 - press, talk and release
    given: &up {call: up}
    steps:
      - event: radio.ptt-press
        facts: &plain {floor_control: true}
        states: {floor: requesting}
        effects: &request [send_floor: {message: request, indicator: normal}]
        starts: T101
      - event: floor.granted
        facts: {floor_control: true, ack_wanted: true}
        states: {floor: permitted}
        effects: [send_floor: {message: ack, source: participant}, forward_voice, notify: floor-granted]
        stops: [T101, T103]
      - {event: radio.ptt-release, states: {floor: releasing}, effects: [stop_voice, send_floor: release], starts: T100}
      - {event: floor.granted, facts: *plain}
      - {event: floor.idle, facts: *plain, states: &silent {floor: silent}, effects: [notify: floor-idle], stops: T100}

  - name: a press needs a call, and floor control in it
    given: *up
    steps:
      - {event: radio.ptt-press, effects: [refuse]}
      - {event: media.agreed, facts: {implicit_request: declined}}

  - name: 110.1.2.2.1.6/2 12 - whoever is called listens
    given: *up
    steps:
      - {event: media.agreed, facts: *plain}
      - {event: floor.taken, facts: *plain, effects: [notify: floor-taken], starts: T103}
      - {event: media.voice, facts: {floor_control: true, side: controller}, starts: T103}
      - {event: timer.T103, effects: [notify: floor-idle]}

  - name: TS 24.380 6.2.4 - a request is sent three times in all
    given: &requesting {call: up, floor: requesting}
    steps:
      - {event: timer.T101, states: {floor_tries: two}, effects: *request, starts: T101}
      - {event: timer.T101, states: {floor_tries: three}, effects: *request, starts: T101}
      - {event: timer.T101, states: &given-up {floor: silent, floor_tries: one}, effects: [notify: floor-failed]}
      - {event: floor.granted, facts: *plain, states: {floor: releasing}, effects: &release [send_floor: release], starts: T100}

  - name: TS 24.380 6.2.4.6 - so is a release
    given: *requesting
    steps:
      - {event: radio.ptt-release, states: {floor: releasing}, effects: *release, starts: T100, stops: T101}
      - {event: timer.T100, states: {floor_tries: two}, effects: *release, starts: T100}
      - {event: timer.T100, states: {floor_tries: three}, effects: *release, starts: T100}
      - {event: timer.T100, states: *given-up}

  - name: a second press does not wait, and counts afresh
    given: {call: up, floor: releasing, floor_tries: two, MIG: MIG2}
    event: radio.ptt-press
    facts: *plain
    states: {floor: requesting, floor_tries: one}
    effects: [send_floor: {message: request, indicator: [imminent_peril, not normal]}]
    starts: T101
    stops: T100

  - name: TS 24.380 6.2.4 - a denial
    given: *requesting
    event: floor.deny
    facts: *plain
    states: *silent
    effects: [notify: floor-denied]
    stops: T101

  - name: TS 24.380 6.2.4 - Floor Taken ends an ordinary request, unless it can be queued
    given: *requesting
    steps:
      - {event: floor.taken, facts: {floor_control: true, queueing: true}, effects: [notify: floor-taken], starts: T103}
      - {event: floor.taken, facts: *plain, states: *silent, effects: [notify: floor-denied, notify: floor-taken], starts: T103}

  - name: TS 24.380 6.2.4 - an implicit request is pending with no message, and outlasts Floor Taken
    given: &in-emergency {call: up, MES: set, MEG: MEG2, MEGC: MEGC3}
    steps:
      - {event: media.agreed, facts: &accepted {floor_control: true, implicit_request: accepted}, states: {floor: requesting}, starts: T101}
      - {event: floor.taken, facts: *plain, effects: [notify: floor-taken], starts: T103}

  - name: TS 24.380 6.2.4.3.5 - one that is declined is made again at once, with bit D
    given: *in-emergency
    event: media.agreed
    facts: {floor_control: true, implicit_request: declined}
    states: {floor: requesting}
    effects: [send_floor: {message: request, indicator: [emergency, not normal]}]
    starts: T101

  - name: TS 24.380 6.2.4 - a grant in the 200 needs no Floor Granted
    given: *in-emergency
    event: media.agreed
    facts: {<<: *accepted, granted_in_answer: true}
    states: {floor: permitted}
    effects: [forward_voice, notify: floor-granted]

  - name: a grant may overtake the 200
    given: {call: updating}
    steps:
      - {event: floor.granted, facts: *plain, states: {floor: permitted}, effects: &talk [forward_voice, notify: floor-granted]}
      - {event: media.agreed, facts: *accepted, ignored: true}

  - name: TS 24.380 6.2.4 - a queued request is granted, and the user's voice takes it up
    given: *requesting
    steps:
      - {event: floor.queue-position-info, facts: *plain, states: {floor: queued}, effects: [notify: floor-queued], stops: T101}
      - {event: floor.granted, facts: *plain, states: {floor: offered}, effects: *talk, starts: T132}
      - {event: media.voice, facts: {floor_control: true, side: controller}, ignored: true}
      - {event: media.voice, facts: {floor_control: true, side: member}, states: {floor: permitted}, stops: T132}

  - name: TS 24.380 6.2.4 - T132 gives back a floor that is not taken up
    given: {call: up, floor: offered}
    event: timer.T132
    states: *silent
    effects: &lost [stop_voice, send_floor: release, notify: floor-revoked]

  - name: TS 24.380 6.2.4 - the position is asked for three times in all, and then the request is withdrawn
    given: &queued {call: up, floor: queued}
    steps:
      - &asks {event: radio.queue-position, effects: &query [send_floor: queue-position-request], starts: T104}
      - &again {event: timer.T104, states: {floor_tries: two}, effects: *query, starts: T104}
      - {event: floor.queue-position-info, facts: *plain, states: {floor_tries: one}, effects: [notify: floor-queued], stops: T104}
      - *asks
      - *again
      - {<<: *again, states: {floor_tries: three}}
      - {event: timer.T104, states: {floor: releasing, floor_tries: one}, effects: [send_floor: release, notify: floor-failed], starts: T100}

  - name: TS 24.380 6.2.4 - Floor Idle ends the wait
    given: *queued
    event: floor.idle
    facts: *plain
    states: *silent
    effects: [notify: floor-idle]

  - name: TS 24.380 6.2.4 - a revoked talker stops at once
    given: &permitted {call: up, floor: permitted}
    event: floor.revoke
    facts: *plain
    states: {floor: releasing}
    effects: *lost
    starts: T100

  - name: so does one whose burst the server has ended
    given: *permitted
    event: floor.idle
    facts: *plain
    states: *silent
    effects: [stop_voice, notify: floor-revoked, notify: floor-idle]

  - name: TS 24.380 6.2.4 - hanging up ends the voice
    given: *permitted
    event: radio.hangup
    states: {call: closing, floor: silent}
    effects: [hang_up, stop_voice]

  - name: TS 24.380 6.2.4 - the end of the call stops the timers
    given: *requesting
    event: sip.ended
    states: {call: idle, floor: silent}
    stops: [T101, T103]
