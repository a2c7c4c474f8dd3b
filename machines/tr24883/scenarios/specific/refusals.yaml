# Refused upgrades, and odd combinations of indicators, where revisions differ.
# Bob is in the call, carol is affiliated and outside it, and dave is not affiliated.
role: controlling
scenarios:
  - name: 10.1.1.4.x/2 2.a - the emergency is refused, yet its alert goes out and is kept
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.reinvite
    facts:
      <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
      emergency: true
      alert: true
      may_alert: true
    states: {member_alert: outstanding}
    effects:
      - respond: {status: 403, info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent}}
    others:
      bob:
        effects:
          - send:
              method: MESSAGE
              headers:
                Accept-Contact:
                  - "*;+g.3gpp.mcptt;require;explicit"
                  - '*;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit'
                P-Asserted-Identity: $identity
                P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
              copy_body: location
              info:
                emergency-ind: absent
                alert-ind: true
                imminentperil-ind: absent
                mcptt-request-uri: $user
                mcptt-calling-user-id: $caller
                mcptt-calling-group-id: $group
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}

  - name: 10.1.1.4.x/2 2.a.i - where affiliation is automatic, every other member hears the alert
    given: {session: active, leg: joined}
    parts: {bob: {leg: joined}, carol: {}}
    event: sip.reinvite
    facts: {member: true, emergency: true, alert: true, may_alert: true}
    states: {member_alert: outstanding}
    effects:
      - respond: {status: 403, info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent}}
    others:
      bob:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}

  - name: 10.1.1.4.x/2 2 - with no alert indicator, a forbidden emergency falls through to a 200 and starts nothing
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}

  - name: 10.1.1.4.x/2 3 - forbidden imminent peril takes an allowed emergency down with it
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: true, may_alert: true, imminent_peril: true}
    effects:
      - respond: {status: 403, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: false}}

  - name: 10.1.1.4.x/2 4.b - an indicator of false does not excuse the priority
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, priority: imminent_peril, imminent_peril: false, may_cancel_imminent_peril: true}
    effects:
      - respond: {status: 403, info: absent}

  - name: 10.1.1.4.x/2 8 - a cancel with imminent peril does both, and its 200 is silent about the alert
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active, member_alert: outstanding}
    parts: *members
    event: sip.reinvite
    facts:
      <<: *explicit
      emergency: false
      may_cancel_emergency: true
      alert: false
      imminent_peril: true
      may_imminent_peril: true
    states: {group_emergency: inactive, group_imminent_peril: active, peril_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
          - send: {method: re-INVITE, priority: imminent_peril, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
    starts: TNG3
    stops: TNG2

  - name: 10.1.1.4.y/2 1.b - an alert that comes with imminent peril is dropped without a word
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, imminent_peril: true, may_imminent_peril: true, alert: true}
    states: {group_imminent_peril: active, peril_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: imminent_peril, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}

  - name: 10.1.1.4.y/2 2 - the refusal does not undo the cancel of the emergency before it
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: false, may_cancel_emergency: true, imminent_peril: false}
    states: {group_emergency: inactive}
    effects:
      - respond: {status: 403, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: false}}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
    starts: TNG3
    stops: TNG2
