# Members who are slow, gone, or whose re-INVITE crosses ours. Each ends up with the
# group's latest state or out of the call. A 491 is retried below the tables, and shows
# here only as requests_open.
role: controlling
scenarios:
  - name: a slow member delays no one, and gets each change in order
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: {bob: {leg: joined, affiliation: affiliated}, carol: {leg: joined, affiliation: affiliated}}
    steps:
      - event: sip.reinvite
        facts:
          <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
          emergency: true
          may_emergency: true
          alert: false
          may_cancel_alert: true
        states: {group_emergency: active, emergency_caller: yes}
        effects:
          - respond: {status: 200, sdp: answer, info: absent}
        others:
          bob:
            effects:
              - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
          carol:
            effects:
              - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
        starts: TNG2
        stops: TNG3
      - event: sip.response
        part: bob
        facts: {request: reinvite, outcome: success}
        ignored: true
      - event: sip.reinvite
        facts: {<<: *explicit, emergency: false, may_cancel_emergency: true}
        states: {group_emergency: inactive, emergency_caller: no}
        effects:
          - respond: {status: 200, sdp: answer, info: absent}
        others:
          bob:
            effects:
              - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
          carol:
            effects:
              - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
        starts: TNG3
        stops: TNG2
      - event: sip.response
        part: carol
        facts: {request: reinvite, outcome: success}
        ignored: true

  - name: a member who is still being invited gets the change behind the INVITE
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: {bob: {leg: invited, affiliation: affiliated}}
    steps:
      - event: sip.reinvite
        facts: {<<: *explicit, emergency: false, may_cancel_emergency: true}
        states: {group_emergency: inactive}
        effects:
          - respond: {status: 200, sdp: answer, info: absent}
        others:
          bob:
            effects:
              - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
        starts: TNG3
        stops: TNG2
      - event: sip.response
        part: bob
        facts: {request: invite, outcome: success}
        states: {leg: joined}

  - name: if that INVITE fails, the change that waited behind it goes by MESSAGE
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: {bob: {leg: joined}, carol: {leg: invited}}
    steps:
      - event: sip.response
        part: carol
        facts: {request: invite, outcome: timeout, call_over: true}
        ignored: true
      - event: sip.response
        part: carol
        facts: {request: reinvite, outcome: unsent, call_over: true}
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: false}}
      - event: sip.ended
        part: carol
        facts: {ended_by: refused}
        states: {leg: outside}

  - name: a member who refuses the re-INVITE is put out, and hears this change and the next by MESSAGE
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: {bob: {leg: joined, affiliation: affiliated}, carol: {leg: joined, affiliation: affiliated}}
    steps:
      - event: sip.response
        part: bob
        facts: {request: reinvite, outcome: failure}
        states: {leg: outside}
        effects:
          - hang_up
          - &emergency-by-message
            send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent}}
      - event: sip.ended
        part: bob
        facts: {ended_by: hangup}
        ignored: true
      - event: sip.reinvite
        facts: {<<: *explicit, emergency: false, may_cancel_emergency: true}
        states: {group_emergency: inactive}
        effects:
          - respond: {status: 200, sdp: answer, info: absent}
        others:
          bob:
            effects:
              - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
          carol:
            effects:
              - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
        starts: TNG3
        stops: TNG2

  - name: a member who is gone leaves once, when their call ends
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: {bob: {leg: joined, affiliation: affiliated}, carol: {leg: joined, affiliation: affiliated}}
    steps:
      - event: sip.response
        part: bob
        facts: {request: reinvite, outcome: timeout, call_over: true}
        effects: [*emergency-by-message]
      - event: sip.ended
        part: bob
        facts: {ended_by: lost}
        states: {leg: outside}

  - name: 6.3.8.1 - putting out the last but one releases the call, and the emergency stays
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.response
    part: bob
    facts: {request: reinvite, outcome: unreachable}
    states: {leg: outside, session: none}
    effects: [hang_up, *emergency-by-message]
    others:
      self:
        states: {leg: outside}
        effects: [hang_up]

  - name: a MESSAGE that fails costs a member nothing
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.response
    part: bob
    facts: {request: message, outcome: timeout}
    ignored: true

  - name: an upgrade that crosses older news is followed by the emergency
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: {bob: {leg: joined, affiliation: affiliated}}
    event: sip.reinvite
    facts: {<<: *explicit, requests_open: true, emergency: true, may_emergency: true, alert: false, may_cancel_alert: true}
    states: {group_emergency: active, emergency_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
      - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: false}}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
    starts: TNG2
    stops: TNG3

  - name: a cancel that crosses older news is followed by the all-clear
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, requests_open: true, emergency: false, may_cancel_emergency: true}
    states: {group_emergency: inactive}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
      - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: false}}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
    starts: TNG3
    stops: TNG2

  - name: imminent peril that crosses older news is followed by imminent peril
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, requests_open: true, imminent_peril: true, may_imminent_peril: true}
    states: {group_imminent_peril: active, peril_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
      - send: {method: re-INVITE, priority: imminent_peril, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: true}}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: imminent_peril, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}

  - name: a refresh or a refused request that crosses older news needs nothing more
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    steps:
      - event: sip.reinvite
        facts: {<<: *explicit, requests_open: true}
        effects:
          - respond: {status: 200, sdp: answer, info: absent}
      - event: sip.reinvite
        facts: {<<: *explicit, requests_open: true, imminent_peril: true}
        effects:
          - respond: {status: 403, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: false}}

  - name: a MESSAGE that the end of the emergency may have overtaken is put right
    given: {affiliation: affiliated}
    steps:
      - event: sip.response
        facts: {<<: *explicit, request: message, outcome: success, sent_emergency: true}
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
      - event: sip.response
        facts: {<<: *explicit, request: message, outcome: success, sent_emergency: false}
        ignored: true

  - name: a MESSAGE that a new emergency may have overtaken is put right
    given: {affiliation: affiliated, group_emergency: active}
    steps:
      - event: sip.response
        facts: {<<: *explicit, request: message, outcome: success, sent_emergency: false}
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent}}
      - event: sip.response
        facts: {<<: *explicit, request: message, outcome: success, sent_emergency: true}
        ignored: true

  - name: a cancel by MESSAGE that crosses the member's invitation is followed by the all-clear
    given: {session: active, leg: invited, affiliation: affiliated, group_emergency: active}
    event: sip.message
    facts: {<<: *explicit, for_mcptt_service: true, requests_open: true, emergency: false, may_cancel_emergency: true}
    states: {group_emergency: inactive}
    effects:
      - respond: 200
      - send: {method: MESSAGE, info: {emergency-ind: false, emergency-ind-rcvd: true}}
      - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false}}
    starts: TNG3

  - name: a member who hangs up before the news of imminent peril hears it by MESSAGE
    given: {session: active, leg: joined, affiliation: affiliated, group_imminent_peril: active}
    event: sip.response
    facts: {<<: *explicit, request: reinvite, outcome: ended, call_over: true}
    effects:
      - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: true}}

  - name: a MESSAGE that the end of imminent peril may have overtaken is put right
    given: {affiliation: affiliated}
    event: sip.response
    facts: {<<: *explicit, request: message, outcome: success, sent_imminent_peril: true}
    effects:
      - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: false}}

  - name: a MESSAGE that new imminent peril may have overtaken is put right
    given: {affiliation: affiliated, group_imminent_peril: active}
    steps:
      - event: sip.response
        facts: {<<: *explicit, request: message, outcome: success, sent_imminent_peril: false}
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
      - event: sip.response
        facts: {<<: *explicit, request: message, outcome: success, sent_imminent_peril: true}
        ignored: true

  - name: a cancel of imminent peril by MESSAGE that crosses the member's invitation is followed by the all-clear
    given: {session: active, leg: invited, affiliation: affiliated, group_imminent_peril: active}
    event: sip.message
    facts: {<<: *explicit, for_mcptt_service: true, requests_open: true, imminent_peril: false, may_cancel_imminent_peril: true}
    states: {group_imminent_peril: inactive}
    effects:
      - respond: 200
      - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, imminentperil-ind: false}}
