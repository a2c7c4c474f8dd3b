# TNG2 and TNG3. A timer is the group's, so its event has no facts about a user.
role: controlling
scenarios:
  - name: 6.3.3.5.2 - TNG2 takes over from TNG3, which starts afresh after the cancel and then ends the call
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: {bob: {leg: joined, affiliation: affiliated}}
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
        starts: TNG2
        stops: TNG3
      - event: sip.reinvite
        facts: {<<: *explicit, emergency: false, may_cancel_emergency: true}
        states: {group_emergency: inactive, emergency_caller: no}
        effects:
          - respond: {status: 200, sdp: answer, info: absent}
        others:
          bob:
            effects:
              - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
        starts: TNG3
        stops: TNG2
      - event: timer.TNG3
        facts: {explicit_affiliation: true}
        states: {session: none, leg: outside}
        effects: [hang_up]
        others:
          bob:
            states: {leg: outside}
            effects: [hang_up]

  - name: 6.3.3.1.16 - TNG2 ends the emergency for everyone; the call, the alert and the caller stay
    given:
      session: active
      leg: joined
      affiliation: affiliated
      group_emergency: active
      emergency_caller: yes
      member_alert: outstanding
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: timer.TNG2
    facts: {explicit_affiliation: true}
    states: {group_emergency: inactive}
    effects:
      - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
    starts: TNG3

  - name: 6.3.3.1.16 - with no call, TNG2 tells the members by MESSAGE and starts no TNG3
    given: {group_emergency: active}
    parts: {bob: {}}
    event: timer.TNG2
    states: {group_emergency: inactive}
    effects:
      - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
    others:
      bob:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}

  - name: 12.1.3.3 - the emergency and the alert outlive the call
    given:
      session: active
      leg: joined
      affiliation: affiliated
      group_emergency: active
      emergency_caller: yes
      member_alert: outstanding
    parts: *members
    event: sip.ended
    facts: {ended_by: bye}
    states: {leg: outside, session: none}
    others:
      bob:
        states: {leg: outside}
        effects: [hang_up]

  - name: 6.3.8.1 - TNG3 ends the call and its open invitations, but not imminent peril
    given: {session: active, leg: joined, affiliation: affiliated, group_imminent_peril: active}
    parts: {bob: {leg: joined}, carol: {leg: invited}}
    event: timer.TNG3
    states: {session: none, leg: outside}
    effects: [hang_up]
    others:
      bob:
        states: {leg: outside}
        effects: [hang_up]
      carol:
        states: {leg: outside}
        effects: [hang_up]

  - name: 6.3.8.1 - TNG3 answers a caller who still waits
    given: {session: starting, leg: waiting}
    parts: {bob: {leg: invited}, carol: {leg: invited}}
    event: timer.TNG3
    states: {session: none, leg: outside}
    effects:
      - respond: {status: 480, info: absent}
    others:
      bob:
        states: {leg: outside}
        effects: [hang_up]
      carol:
        states: {leg: outside}
        effects: [hang_up]
    stops: call_setup
