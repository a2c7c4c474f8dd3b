# The cancel of an emergency, where revisions differ.
# Bob is in the call, carol is affiliated and outside it, and dave is not affiliated.
role: controlling
scenarios:
  - name: 10.1.1.4.x/2 6.a - the cancel is refused, yet the alert is cleared and the others hear so
    given:
      session: active
      leg: joined
      affiliation: affiliated
      group_emergency: active
      member_alert: outstanding
      emergency_caller: yes
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.reinvite
    facts:
      <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
      emergency: false
      alert: false
      may_cancel_alert: true
      has_originator: true
    states: {member_alert: none}
    effects:
      - respond: {status: 403, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
    others:
      bob:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: false, imminentperil-ind: absent, originated-by: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: false, imminentperil-ind: absent}}

  - name: 10.1.1.4.x/2 6 - with no alert indicator, a forbidden cancel falls through to a 200 and ends nothing
    given:
      session: active
      leg: joined
      affiliation: affiliated
      group_emergency: active
      member_alert: outstanding
      emergency_caller: yes
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: false}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}

  - name: 10.1.1.4.x/2 6 - it also falls through when the sender has no alert to cancel
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active, emergency_caller: yes}
    parts: *members
    steps:
      - event: sip.reinvite
        facts: {<<: *explicit, emergency: false, alert: false, may_cancel_alert: true}
        effects:
          - respond: {status: 200, sdp: answer, info: absent}
      - event: sip.reinvite
        facts: {<<: *explicit, emergency: false, alert: false}
        effects:
          - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}

  - name: 10.1.1.4.x/2 7.b, 7.c - a cancel for another leaves their call and their alert on record
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: {bob: {leg: joined, affiliation: affiliated, emergency_caller: yes, member_alert: outstanding}, carol: {affiliation: affiliated}}
    event: sip.reinvite
    names: bob
    facts: {<<: *explicit, emergency: false, may_cancel_emergency: true, alert: false, may_cancel_alert: true, has_originator: true}
    states: {group_emergency: inactive}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send:
              method: re-INVITE
              priority: normal
              info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent, originated-by: absent}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent, originated-by: absent}}
    starts: TNG3
    stops: TNG2

  - name: 10.1.1.4.x/2 7.c - whoever is named, it is the sender's alert that goes
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active, member_alert: outstanding}
    parts: {bob: {leg: joined, affiliation: affiliated, emergency_caller: yes, member_alert: outstanding}, carol: {affiliation: affiliated}}
    event: sip.reinvite
    names: bob
    facts: {<<: *explicit, emergency: false, may_cancel_emergency: true, alert: false, may_cancel_alert: true, has_originator: true}
    states: {group_emergency: inactive, member_alert: none}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send:
              method: re-INVITE
              priority: normal
              info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent, originated-by: absent}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent, originated-by: absent}}
    starts: TNG3
    stops: TNG2
