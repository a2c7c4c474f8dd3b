# The cancel of an emergency.
# Bob is in the call, carol is affiliated and outside it, and dave is not affiliated.
role: controlling
scenarios:
  - name: 10.1.1.4.7/2 7 - a refused cancel clears no alert, even one that may be cancelled
    given: &with-alert
      <<: &in-emergency {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
      emergency_caller: yes
      member_alert: outstanding
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.reinvite
    facts:
      <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
      emergency: false
      alert: false
      may_cancel_alert: true
    effects:
      - respond: {status: 403, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent}}

  - name: 10.1.1.4.7/2 7 - a cancel is also refused with no alert indicator, or no alert to cancel
    given: *with-alert
    parts: *members
    steps:
      - event: sip.reinvite
        facts: {<<: *explicit, emergency: false}
        effects: &refused
          - respond: {status: 403, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent}}
      - event: sip.reinvite
        part: bob
        facts: {<<: *explicit, emergency: false, alert: false, may_cancel_alert: true}
        effects: *refused

  - name: 10.1.1.4.7/2 7a - an authorised cancel is refused while another user in emergency is talking
    given: {<<: *with-alert, floor: taken}
    parts: {bob: {leg: joined, affiliation: affiliated, emergency_caller: yes, floor_member: permitted}}
    steps:
      - event: sip.reinvite
        facts: {<<: *explicit, emergency: false, may_cancel_emergency: true}
        effects: *refused
      - event: sip.reinvite
        facts: {<<: *explicit, emergency: false, alert: false, may_cancel_emergency: true, may_cancel_alert: true}
        effects:
          - respond: {status: 403, info: {emergency-ind: true, alert-ind: true}}

  - name: 10.1.1.4.7/2 7a - it is not refused for the talker's own cancel
    given: {<<: *in-emergency, emergency_caller: yes, floor: taken, floor_member: permitted}
    event: sip.reinvite
    facts: {<<: *explicit, emergency: false, may_cancel_emergency: true}
    states: {group_emergency: inactive, emergency_caller: no}
    effects: [respond: 200]
    starts: TNG3

  - name: 10.1.1.4.7/2 7a - nor for a talker who is not in emergency
    given: {<<: *in-emergency, emergency_caller: yes, floor: taken}
    parts: {bob: {leg: joined, affiliation: affiliated, floor_member: permitted}}
    event: sip.reinvite
    facts: {<<: *explicit, emergency: false, may_cancel_emergency: true}
    states: {group_emergency: inactive, emergency_caller: no}
    effects: [respond: 200]
    others: {bob: {effects: [send: re-INVITE]}}
    starts: TNG3

  - name: 6.3.3.1.13.4 - local policy is the user's `may`, whoever started the emergency
    given: {<<: *in-emergency, emergency_caller: yes}
    parts: {bob: {leg: joined, affiliation: affiliated}}
    steps:
      - event: sip.reinvite
        facts: {<<: *explicit, emergency: false, may_emergency: true}
        effects: *refused
      - event: sip.reinvite
        part: bob
        facts: &cancel {<<: *explicit, emergency: false, may_cancel_emergency: true}
        states: {group_emergency: inactive}
        effects: &plain
          - respond: {status: 200, sdp: answer, warning: absent, info: absent}
        others:
          self:
            states: {emergency_caller: no}
            effects: &reinvite
              - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, originated-by: absent}}
        starts: TNG3
        stops: TNG2

  - name: 10.1.1.4.7/2 8.b - a cancel forgets every caller, and none of their alerts
    given: {<<: *in-emergency, emergency_caller: yes}
    parts: &callers
      bob: {leg: joined, affiliation: affiliated, emergency_caller: yes, member_alert: outstanding}
      carol: {affiliation: affiliated, emergency_caller: yes}
    event: sip.reinvite
    facts: *cancel
    states: {group_emergency: inactive, emergency_caller: no}
    effects: *plain
    others: &alert-stays
      bob: {states: {emergency_caller: no}, effects: *reinvite}
      carol:
        states: {emergency_caller: no}
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, originated-by: absent}}
    starts: TNG3
    stops: TNG2

  - name: 10.1.1.4.7/2 8.c - the alert of <originated-by> goes, and the sender's stays
    given: *with-alert
    parts: *callers
    event: sip.reinvite
    names: bob
    facts: {<<: *cancel, alert: false, may_cancel_alert: true, has_originator: true}
    states: {group_emergency: inactive, emergency_caller: no}
    effects: *plain
    others:
      bob:
        states: {emergency_caller: no, member_alert: none}
        effects:
          - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: false, originated-by: $originator}}
      carol:
        states: {emergency_caller: no}
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: false, originated-by: $originator}}
    starts: TNG3
    stops: TNG2

  - name: 10.1.1.4.7/2 8.c - without the right to cancel alerts, naming one clears nothing
    given: *in-emergency
    parts: *callers
    event: sip.reinvite
    names: bob
    facts: {<<: *cancel, alert: false, has_originator: true}
    states: {group_emergency: inactive, partial_refusal: alert_cancel}
    effects:
      - respond: {status: 200, warning: 149 SIP INFO request pending}
    others: *alert-stays
    starts: TNG3
    stops: TNG2
