# How a member learns that part of an accepted request is refused.
# Bob is in the call, carol is affiliated and outside it, and dave is not affiliated.
role: controlling
scenarios:
  - name: 10.1.1.4.x/3 5 - the emergency is granted and its alert is not
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.reinvite
    facts:
      <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
      emergency: true
      may_emergency: true
      alert: true
    states: {group_emergency: active, emergency_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, warning: absent, info: {emergency-ind: absent, alert-ind: false, imminentperil-ind: absent}}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
    starts: TNG2
    stops: TNG3

  - name: 10.1.1.4.x/3 6 - the emergency ends and the alert may not
    given:
      session: active
      leg: joined
      affiliation: affiliated
      group_emergency: active
      emergency_caller: yes
      member_alert: outstanding
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: false, may_cancel_emergency: true, alert: false}
    states: {group_emergency: inactive, emergency_caller: no}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
    starts: TNG3
    stops: TNG2

  - name: 10.1.1.4.x/3 6 - an upgrade with no alert is told that it has one, if its sender may not cancel alerts
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: false}
    states: {group_emergency: active, emergency_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
    starts: TNG2
    stops: TNG3

  - name: 10.1.1.4.x/3 7 - imminent peril during an emergency is denied inside a 200
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, imminent_peril: true, may_imminent_peril: true}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: false}}

  - name: 10.1.1.4.x/3 5, 7 - an upgrade that asks for everything is corrected twice
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: true, imminent_peril: true, may_imminent_peril: true}
    states: {group_emergency: active, emergency_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: false, imminentperil-ind: false}}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
    starts: TNG2
    stops: TNG3

  - name: 10.1.1.4.2 14 - the caller learns that their alert was not allowed
    given: {affiliation: affiliated}
    parts: &no-call {bob: {affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    steps:
      - event: sip.invite
        facts: {<<: *explicit, alert: true, emergency: true, may_emergency: true}
        states: {session: starting, leg: waiting, group_emergency: active, emergency_caller: yes}
        effects:
          - respond: 100
        others:
          bob:
            states: {leg: invited}
            effects:
              - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
          carol:
            states: {leg: invited}
            effects:
              - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
        starts: [TNG2, call_setup]
      - event: sip.response
        part: bob
        facts: {request: invite, outcome: success}
        states: {leg: joined, session: active}
        others:
          self:
            states: {leg: joined}
            effects:
              - respond: {status: 200, sdp: answer, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: false}}

  - name: 10.1.1.4.2 15 - an alert that is not allowed is not announced
    given: {affiliation: affiliated, session: active, group_emergency: active}
    parts: *members
    event: sip.invite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: true}
    states: {leg: joined, emergency_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: false}}
    others:
      bob:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent}}

  - name: 10.1.1.4.2 15 - joining with imminent peril during an emergency starts nothing
    given: {affiliation: affiliated, session: active, group_emergency: active}
    parts: *members
    event: sip.invite
    facts: {<<: *explicit, imminent_peril: true, may_imminent_peril: true}
    states: {leg: joined}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: false}}
