# Who hears of an emergency, where revisions differ.
# Bob is in the call, carol is affiliated and outside it, and dave is not affiliated.
role: controlling
scenarios:
  - name: 10.1.1.4.x/2 5.i, 5.ii, 5.iv - an upgrade with an alert reaches those in the call, and no one outside
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.reinvite
    facts:
      <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
      emergency: true
      may_emergency: true
      alert: true
      may_alert: true
      priority: emergency
    states: {group_emergency: active, emergency_caller: yes, member_alert: outstanding}
    effects:
      - respond: {status: 200, sdp: answer, headers: {Supported: [norefersub, tdialog]}, warning: absent, info: absent}
    others:
      bob:
        effects:
          - send:
              method: re-INVITE
              priority: emergency
              sdp: offer
              copy_body: location
              info:
                emergency-ind: true
                alert-ind: true
                imminentperil-ind: absent
                mcptt-request-uri: $user
                mcptt-calling-user-id: $caller
                mcptt-calling-group-id: $group
    starts: TNG2
    stops: TNG3

  - name: 10.1.1.4.x/2 5.iv - an upgrade needs neither an alert indicator nor the right priority
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true, priority: normal}
    states: {group_emergency: active, emergency_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
    starts: TNG2
    stops: TNG3

  - name: 10.1.1.4.x/2 5.iii - a second caller is announced by MESSAGE, without their alert, and TNG2 runs on
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: true, may_alert: true}
    states: {emergency_caller: yes, member_alert: outstanding}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send:
              method: MESSAGE
              info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent, mcptt-request-uri: $user, mcptt-calling-user-id: $caller, mcptt-calling-group-id: $group}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent}}

  - name: 10.1.1.4.x/2 5.iii - the same caller is announced again each time
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active, emergency_caller: yes}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: false, may_cancel_alert: true}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent}}

  - name: 10.1.1.4.2 15 - joining with an emergency upgrades the call, even a full one
    given: {session: active}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.invite
    facts: {<<: *explicit, call_full: true, alert: true, may_alert: true, emergency: true, may_emergency: true}
    states: {leg: joined, affiliation: affiliated, group_emergency: active, emergency_caller: yes, member_alert: outstanding}
    effects:
      - respond:
          status: 200
          sdp: answer
          warning: 123 MCPTT session already exists
          info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: false}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent}}
    starts: TNG2
    stops: TNG3
