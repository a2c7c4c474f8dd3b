# Alerts and cancels by MESSAGE.
# Carol is affiliated and dave is not. Bob is affiliated, and in the call if there is one.
role: controlling
scenarios:
  - name: 12.1.3.1 1 - congestion turns away a cancel
    given: {affiliation: affiliated, member_alert: outstanding}
    parts: &no-call {bob: {affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.message
    facts:
      <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
      congested: true
      alert: false
      may_cancel_alert: true
    effects:
      - respond: {status: 500, headers: {Retry-After: 5}}

  - name: 12.1.3.1 2 - the MESSAGE does not ask for the MCPTT service
    given: {affiliation: affiliated}
    parts: *no-call
    event: sip.message
    facts: {<<: *explicit, for_mcptt_service: false, alert: true, may_alert: true}
    effects:
      - respond: {status: 403, info: absent}

  - name: 12.1.3.1 2A - a group that is only a template takes no alert
    given: {affiliation: affiliated}
    parts: *no-call
    event: sip.message
    facts: {<<: *explicit, preconfigured_only: true, alert: true, may_alert: true}
    effects:
      - respond: {status: 403, warning: 168 alert is not allowed on the preconfigured group}

  - name: 12.1.3.1 4.a - a forbidden alert is refused, and affiliates no one
    parts: *no-call
    event: sip.message
    facts: {<<: *explicit, alert: true}
    effects:
      - respond: {status: 403, info: {emergency-ind: absent, alert-ind: false, imminentperil-ind: absent}}

  - name: 12.1.3.1 4.b - an alert passes congestion, reaches every affiliated member and starts no emergency
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.message
    facts: {<<: *explicit, congested: true, alert: true, may_alert: true, emergency: true, may_emergency: true}
    states: {member_alert: outstanding}
    effects:
      - respond: 200
      - send:
          method: MESSAGE
          info:
            emergency-ind: absent
            alert-ind: true
            imminentperil-ind: absent
            alert-ind-rcvd: true
            emergency-ind-rcvd: absent
            mcptt-request-uri: $user
            mcptt-client-id: $received_client
    others:
      bob:
        effects:
          - send:
              method: MESSAGE
              info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent, mcptt-request-uri: $user, mcptt-calling-user-id: $caller, mcptt-calling-group-id: $group}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}

  - name: 12.1.3.1 4.b - an alert affiliates its sender
    parts: *no-call
    event: sip.message
    facts: {<<: *explicit, alert: true, may_alert: true}
    states: {affiliation: affiliated, member_alert: outstanding}
    effects:
      - respond: 200
      - send:
          method: MESSAGE
          info:
            emergency-ind: absent
            alert-ind: true
            imminentperil-ind: absent
            alert-ind-rcvd: true
            emergency-ind-rcvd: absent
    others:
      bob:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}

  - name: 10.1.1.4.6 - a member whom an alert affiliates during the call is invited to it
    given: {session: active, group_emergency: active}
    parts: *members
    event: sip.message
    facts: {<<: *explicit, alert: true, may_alert: true}
    states: {affiliation: affiliated, member_alert: outstanding, leg: invited}
    effects:
      - respond: 200
      - send:
          method: MESSAGE
          info:
            emergency-ind: absent
            alert-ind: true
            imminentperil-ind: absent
            alert-ind-rcvd: true
            emergency-ind-rcvd: absent
      - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
    others:
      bob:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}

  - name: 12.1.3.2 1.a - a forbidden cancel of an alert
    given: {affiliation: affiliated, member_alert: outstanding}
    parts: *no-call
    event: sip.message
    facts: {<<: *explicit, alert: false}
    effects:
      - respond: {status: 403, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}

  - name: 12.1.3.2 1.a - neither the alert nor the emergency may be cancelled
    given: {affiliation: affiliated, member_alert: outstanding, group_emergency: active}
    parts: *no-call
    event: sip.message
    facts: {<<: *explicit, alert: false, emergency: false}
    effects:
      - respond: {status: 403, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent}}

  - name: 12.1.3.2 1.b - only the emergency may be cancelled, so the alert stays
    given: {affiliation: affiliated, member_alert: outstanding, group_emergency: active, emergency_caller: yes}
    parts: *no-call
    event: sip.message
    facts: {<<: *explicit, alert: false, emergency: false, may_cancel_emergency: true}
    states: {group_emergency: inactive, emergency_caller: no}
    effects:
      - respond: 200
      - send:
          method: MESSAGE
          info:
            emergency-ind: false
            alert-ind: true
            imminentperil-ind: absent
            alert-ind-rcvd: true
            emergency-ind-rcvd: true
    others:
      bob:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
    stops: TNG2

  - name: 12.1.3.2 2.a to 2.c, 2.e - a member cancels their own alert, and the emergency goes on
    given: {session: active, leg: joined, affiliation: affiliated, member_alert: outstanding, group_emergency: active}
    parts: *members
    event: sip.message
    facts: {<<: *explicit, alert: false, may_cancel_alert: true}
    states: {member_alert: none}
    effects:
      - respond: 200
      - send:
          method: MESSAGE
          info:
            emergency-ind: absent
            alert-ind: false
            imminentperil-ind: absent
            alert-ind-rcvd: true
            emergency-ind-rcvd: absent
    others:
      bob:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: false, imminentperil-ind: absent, originated-by: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: false, imminentperil-ind: absent}}

  - name: 12.1.3.2 2.a - a member cancels another's alert, and keeps their own
    given: {affiliation: affiliated, member_alert: outstanding}
    parts: {bob: {affiliation: affiliated, member_alert: outstanding}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.message
    names: bob
    facts: {<<: *explicit, alert: false, may_cancel_alert: true, has_originator: true}
    effects:
      - respond: 200
      - send:
          method: MESSAGE
          info:
            emergency-ind: absent
            alert-ind: false
            imminentperil-ind: absent
            alert-ind-rcvd: true
            emergency-ind-rcvd: absent
    others:
      bob:
        states: {member_alert: none}
        effects:
          - send:
              method: MESSAGE
              info: {emergency-ind: absent, alert-ind: false, imminentperil-ind: absent, originated-by: $originator}
      carol:
        effects:
          - send:
              method: MESSAGE
              info: {emergency-ind: absent, alert-ind: false, imminentperil-ind: absent, originated-by: $originator}

  - name: 12.1.3.2 2.d - the alert and the emergency end together, during a call
    given: {affiliation: affiliated, session: active, member_alert: outstanding, group_emergency: active, emergency_caller: yes}
    parts: *members
    event: sip.message
    facts: {<<: *explicit, alert: false, may_cancel_alert: true, emergency: false, may_cancel_emergency: true}
    states: {group_emergency: inactive, member_alert: none, emergency_caller: no}
    effects:
      - respond: 200
      - send:
          method: MESSAGE
          info:
            emergency-ind: false
            alert-ind: false
            imminentperil-ind: absent
            alert-ind-rcvd: true
            emergency-ind-rcvd: true
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent}}
    starts: TNG3
    stops: TNG2

  - name: 12.1.3.2 2 - only the alert may be cancelled, and the receipt says that the emergency stands
    given: {affiliation: affiliated, member_alert: outstanding, group_emergency: active}
    parts: *no-call
    event: sip.message
    facts: {<<: *explicit, alert: false, may_cancel_alert: true, emergency: false}
    states: {member_alert: none}
    effects:
      - respond: 200
      - send:
          method: MESSAGE
          info:
            emergency-ind: true
            alert-ind: false
            imminentperil-ind: absent
            alert-ind-rcvd: true
            emergency-ind-rcvd: true
    others:
      bob:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: false, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: false, imminentperil-ind: absent}}

  - name: 12.1.3.3 - a forbidden cancel of the emergency
    given: {affiliation: affiliated, group_emergency: active}
    parts: *no-call
    event: sip.message
    facts: {<<: *explicit, emergency: false}
    effects:
      - respond: {status: 403, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent}}

  - name: 12.1.3.3 - the emergency is cancelled with no call up, and a repeat tells no one
    given: {affiliation: affiliated, group_emergency: active, emergency_caller: yes}
    parts: *no-call
    steps:
      - event: sip.message
        facts: {<<: *explicit, emergency: false, may_cancel_emergency: true}
        states: {group_emergency: inactive, emergency_caller: no}
        effects:
          - respond: 200
          - send:
              method: MESSAGE
              info:
                emergency-ind: false
                alert-ind: absent
                imminentperil-ind: absent
                alert-ind-rcvd: absent
                emergency-ind-rcvd: true
        others:
          bob:
            effects:
              - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
          carol:
            effects:
              - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
        stops: TNG2
      - event: sip.message
        facts: {<<: *explicit, emergency: false, may_cancel_emergency: true}
        effects:
          - respond: 200
          - send:
              method: MESSAGE
              info:
                emergency-ind: false
                alert-ind: absent
                imminentperil-ind: absent
                alert-ind-rcvd: absent
                emergency-ind-rcvd: true

  - name: 10.1.6 - a forbidden cancel of imminent peril
    given: {affiliation: affiliated, group_imminent_peril: active}
    parts: *no-call
    event: sip.message
    facts: {<<: *explicit, imminent_peril: false}
    effects:
      - respond: {status: 403, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}

  - name: 10.1.6 - imminent peril is cancelled with no call up, and a repeat tells no one
    given: {affiliation: affiliated, group_imminent_peril: active, peril_caller: yes}
    parts: *no-call
    steps:
      - event: sip.message
        facts: {<<: *explicit, imminent_peril: false, may_cancel_imminent_peril: true}
        states: {group_imminent_peril: inactive, peril_caller: no}
        effects:
          - respond: 200
        others:
          bob:
            effects:
              - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: false}}
          carol:
            effects:
              - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: false}}
      - event: sip.message
        facts: {<<: *explicit, imminent_peril: false, may_cancel_imminent_peril: true}
        effects:
          - respond: 200

  - name: a MESSAGE cannot start an emergency or imminent peril
    given: {affiliation: affiliated}
    parts: *no-call
    steps:
      - event: sip.message
        facts: {<<: *explicit, emergency: true, may_emergency: true}
        effects:
          - respond: {status: 400, info: absent}
      - event: sip.message
        facts: {<<: *explicit, imminent_peril: true, may_imminent_peril: true}
        effects:
          - respond: {status: 400, info: absent}
