# Who hears of an emergency.
# Bob is in the call, carol is affiliated and outside it, and dave is not affiliated.
role: controlling
scenarios:
  - name: 10.1.1.4.7/2 6.d.v - an upgrade reaches those outside the call by MESSAGE, with its alert
    given: &in-call {session: active, leg: joined, affiliation: affiliated}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.reinvite
    facts: &with-alert
      <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
      emergency: true
      may_emergency: true
      alert: true
      may_alert: true
    states: {group_emergency: active, emergency_caller: yes, member_alert: outstanding}
    effects: &plain
      - respond: {status: 200, sdp: answer, headers: {Supported: [norefersub, tdialog]}, warning: absent, info: absent}
    others: &told-with-alert
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent}}
      carol: &message-with-alert
        effects:
          - send:
              method: MESSAGE
              copy_body: location
              info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent, mcptt-calling-user-id: $caller}
    starts: TNG2
    stops: TNG3

  - name: 10.1.1.4.7/2 6.d.v - with no alert, the MESSAGE has only the emergency
    given: {<<: *in-call, group_imminent_peril: active}
    parts: *members
    event: sip.reinvite
    facts: &no-alert {<<: *explicit, emergency: true, may_emergency: true, alert: false, may_cancel_alert: true}
    states: {group_emergency: active, emergency_caller: yes, group_imminent_peril: inactive}
    effects: *plain
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: false}}
      carol: &message
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent, mcptt-calling-user-id: $caller}}
    starts: TNG2
    stops: TNG3

  - name: 10.1.1.4.2 15 - joining with an emergency upgrades the call alike, even a full one
    given: {session: active}
    parts: *members
    event: sip.invite
    facts: {<<: *with-alert, call_full: true}
    states: {leg: joined, affiliation: affiliated, group_emergency: active, emergency_caller: yes, member_alert: outstanding}
    effects:
      - respond: {status: 200, warning: [123 MCPTT session already exists, not 149 SIP INFO request pending]}
    others: *told-with-alert
    starts: TNG2
    stops: TNG3

  - name: 10.1.1.4.7/2 6.c - a second caller is announced once
    given: {<<: *in-call, group_emergency: active}
    parts: *members
    steps:
      - event: sip.reinvite
        facts: *no-alert
        states: {emergency_caller: yes}
        effects: *plain
        others: {bob: *message, carol: *message}
      - event: sip.reinvite
        facts: *no-alert
        effects: *plain

  - name: 10.1.1.4.7/2 6.c - a second caller's alert is announced with them
    given: {<<: *in-call, group_emergency: active}
    parts: *members
    event: sip.reinvite
    facts: *with-alert
    states: {emergency_caller: yes, member_alert: outstanding}
    effects: *plain
    others: {bob: *message-with-alert, carol: *message-with-alert}

  - name: 10.1.1.4.7/2 6.b, 6.c - an alert that a known caller adds is kept, and no step sends it on
    given: {<<: *in-call, group_emergency: active, emergency_caller: yes}
    parts: *members
    event: sip.reinvite
    facts: *with-alert
    states: {member_alert: outstanding}
    effects: *plain
