# Calls that start, or are joined, with an emergency or imminent peril.
# Carol is affiliated and dave is not. Bob is affiliated, and in the call if there is one.
role: controlling
scenarios:
  - name: 10.1.1.4.2 14 - an emergency call passes congestion, affiliates its caller and invites each member once
    parts: &no-call {bob: {affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    steps:
      - event: sip.invite
        facts:
          <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
          congested: true
          priority: emergency
          alert: true
          may_alert: true
          emergency: true
          may_emergency: true
        states:
          session: starting
          leg: waiting
          affiliation: affiliated
          group_emergency: active
          emergency_caller: yes
          member_alert: outstanding
        effects:
          - respond: 100
        others:
          bob:
            states: {leg: invited}
            effects:
              - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent}}
          carol:
            states: {leg: invited}
            effects:
              - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent}}
        starts: [TNG2, call_setup]
      - event: sip.response
        part: bob
        facts: {request: invite, outcome: success}
        states: {leg: joined, session: active}
        others:
          self:
            states: {leg: joined}
            effects:
              - respond: {status: 200, sdp: answer, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: false}}
        stops: call_setup

  - name: 6.3.3.1.7 - an emergency call ends imminent peril that had outlived its call, and says so
    given: {affiliation: affiliated, group_imminent_peril: active}
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: false}
    states: {session: starting, leg: waiting, group_emergency: active, emergency_caller: yes, group_imminent_peril: inactive}
    effects:
      - respond: 100
    others:
      bob:
        states: {leg: invited}
        effects:
          - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: false}}
      carol:
        states: {leg: invited}
        effects:
          - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: false}}
    starts: [TNG2, call_setup]

  - name: 10.1.1.4.2 14 - an imminent peril call invites the members, and sends no MESSAGE
    parts: *no-call
    steps:
      - event: sip.invite
        facts: {<<: *explicit, imminent_peril: true, may_imminent_peril: true, priority: imminent_peril}
        states: {session: starting, leg: waiting, affiliation: affiliated, group_imminent_peril: active, peril_caller: yes}
        effects:
          - respond: 100
        others:
          bob:
            states: {leg: invited}
            effects:
              - send: {method: INVITE, priority: imminent_peril, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
          carol:
            states: {leg: invited}
            effects:
              - send: {method: INVITE, priority: imminent_peril, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
        starts: [TNG3, call_setup]
      - event: sip.response
        part: bob
        facts: {request: invite, outcome: success}
        states: {leg: joined, session: active}
        others:
          self:
            states: {leg: joined}
            effects:
              - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}

  - name: 6.3.3.1.7 - any call during the emergency invites at emergency priority, with no TNG3
    given: {affiliation: affiliated, group_emergency: active}
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit}
    states: {session: starting, leg: waiting}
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
    starts: call_setup

  - name: 6.3.3.5.2 - a new emergency call during the emergency does not restart TNG2
    given: {affiliation: affiliated, group_emergency: active}
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: true, may_alert: true}
    states: {session: starting, leg: waiting, emergency_caller: yes, member_alert: outstanding}
    effects:
      - respond: 100
    others:
      bob:
        states: {leg: invited}
        effects:
          - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent}}
      carol:
        states: {leg: invited}
        effects:
          - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent}}
    starts: call_setup

  - name: an emergency call with no one to invite is answered
    parts: {dave: {}}
    event: sip.invite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: false}
    states: {session: active, leg: joined, affiliation: affiliated, group_emergency: active, emergency_caller: yes}
    effects:
      - respond: 100
      - respond: {status: 200, sdp: answer, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: false}}
    starts: TNG2
    stops: call_setup

  - name: a priority call is answered when the members are slow, and stands when they decline
    given: {session: starting, leg: waiting, group_imminent_peril: active}
    parts: {bob: {leg: invited}}
    steps:
      - event: timer.call_setup
        states: {session: active, leg: joined}
        effects:
          - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
      - event: sip.ended
        part: bob
        facts: {ended_by: refused}
        states: {leg: outside}

  - name: 10.1.1.4.2 15 - joining with an emergency while the call starts reaches the caller and the invited
    given: {session: starting, leg: waiting}
    parts: {bob: {leg: invited, affiliation: affiliated}, carol: {leg: invited, affiliation: affiliated}}
    event: sip.invite
    part: bob
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: false}
    states: {leg: joined, session: active, group_emergency: active, emergency_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: false}}
    others:
      self:
        states: {leg: joined}
        effects:
          - respond: {status: 200, sdp: answer, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: false}}
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
    starts: TNG2
    stops: [TNG3, call_setup]

  - name: 10.1.1.4.2 15 - a second emergency caller joins, and is announced with their alert
    given: {affiliation: affiliated, session: active, group_emergency: active}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.invite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: true, may_alert: true}
    states: {leg: joined, emergency_caller: yes, member_alert: outstanding}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: false}}
    others:
      bob:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent}}

  - name: 10.1.1.4.2 15 - joining with imminent peril upgrades the call
    given: {affiliation: affiliated, session: active}
    parts: *members
    event: sip.invite
    facts: {<<: *explicit, imminent_peril: true, may_imminent_peril: true}
    states: {leg: joined, group_imminent_peril: active, peril_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: imminent_peril, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}

  - name: 10.1.1.4.2 15.g.iii - a new imminent peril caller is announced, and one who only rejoins is not
    given: {affiliation: affiliated, session: active, group_imminent_peril: active}
    parts: *members
    steps:
      - event: sip.invite
        facts: {<<: *explicit, imminent_peril: true, may_imminent_peril: true}
        states: {leg: joined, peril_caller: yes}
        effects:
          - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
        others:
          bob:
            effects:
              - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
          carol:
            effects:
              - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
      - event: sip.invite
        facts: {<<: *explicit, imminent_peril: true, may_imminent_peril: true}
        effects:
          - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}

  - name: 10.1.1.4.2 12, 15 - whoever joins during an emergency learns of it, and may use its priority
    given: {affiliation: affiliated, session: active, group_emergency: active}
    parts: *members
    event: sip.invite
    facts: {<<: *explicit, priority: emergency}
    states: {leg: joined}
    effects:
      - respond:
          status: 200
          sdp: answer
          warning: 123 MCPTT session already exists
          info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: false}

  - name: 10.1.1.4.2 12, 15 - whoever joins during imminent peril learns of it
    given: {affiliation: affiliated, session: active, group_imminent_peril: active}
    parts: *members
    event: sip.invite
    facts: {<<: *explicit, priority: imminent_peril}
    states: {leg: joined}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}

  - name: 10.1.2.4.1.1 13 - an emergency in a chat group re-INVITEs the joined and invites the rest
    given: {affiliation: affiliated, session: active}
    parts: *members
    event: sip.invite
    facts: {<<: *explicit, group_type: chat, emergency: true, may_emergency: true, alert: false}
    states: {leg: joined, group_emergency: active, emergency_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: false}}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
      carol:
        states: {leg: invited}
        effects:
          - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
    starts: TNG2
    stops: TNG3

  - name: 10.1.2.4.1.1 13 - an emergency opens a chat call, with no wait and no TNG3
    given: {affiliation: affiliated}
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit, group_type: chat, alert: true, may_alert: true, emergency: true, may_emergency: true}
    states: {session: active, leg: joined, group_emergency: active, emergency_caller: yes, member_alert: outstanding}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: false}}
    others:
      bob:
        states: {leg: invited}
        effects:
          - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent}}
      carol:
        states: {leg: invited}
        effects:
          - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent}}
    starts: TNG2

  - name: 10.1.2.4.1.1 14 - imminent peril opens a chat call
    given: {affiliation: affiliated}
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit, group_type: chat, imminent_peril: true, may_imminent_peril: true}
    states: {session: active, leg: joined, group_imminent_peril: active, peril_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
    others:
      bob:
        states: {leg: invited}
        effects:
          - send: {method: INVITE, priority: imminent_peril, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
      carol:
        states: {leg: invited}
        effects:
          - send: {method: INVITE, priority: imminent_peril, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
    starts: TNG3

  - name: a chat emergency that outlived its call invites the members again
    given: {affiliation: affiliated, group_emergency: active}
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit, group_type: chat, emergency: true, may_emergency: true, alert: false}
    states: {session: active, leg: joined, emergency_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: false}}
    others:
      bob:
        states: {leg: invited}
        effects:
          - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
      carol:
        states: {leg: invited}
        effects:
          - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}

  - name: so does imminent peril that outlived its call
    given: {affiliation: affiliated, group_imminent_peril: active}
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit, group_type: chat, imminent_peril: true, may_imminent_peril: true}
    states: {session: active, leg: joined, peril_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
    others:
      bob:
        states: {leg: invited}
        effects:
          - send: {method: INVITE, priority: imminent_peril, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
      carol:
        states: {leg: invited}
        effects:
          - send: {method: INVITE, priority: imminent_peril, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
    starts: TNG3
