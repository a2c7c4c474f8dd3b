# Warning 149, and the INFO after the ACK.
# Bob is in the call, carol is affiliated and outside it, and dave is not affiliated.
role: controlling
scenarios:
  - name: 6.3.3.1.18 3.a - the emergency is granted and its alert is not
    given: &in-call {session: active, leg: joined, affiliation: affiliated}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    steps:
      - event: sip.reinvite
        facts: &forbidden-alert
          <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
          emergency: true
          may_emergency: true
          alert: true
        states: {group_emergency: active, emergency_caller: yes, partial_refusal: alert}
        effects: &pending
          - respond: {status: 200, sdp: answer, warning: 149 SIP INFO request pending, info: absent}
        others:
          bob:
            effects:
              - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false}}
          carol: &message
            effects:
              - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: absent}}
        starts: TNG2
        stops: TNG3
      - event: sip.ack                 # another member's ACK releases nothing
        part: bob
        ignored: true
      - &no-alert
        event: sip.ack
        states: {partial_refusal: none}
        effects:
          - send:
              method: INFO
              headers: {Info-Package: g.3gpp.mcptt-info, Content-Disposition: Info-Package}
              info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}
      - event: sip.ack
        ignored: true

  - name: 6.3.3.1.18 3.b - the emergency ends and the alert may not
    given: {<<: *in-call, group_emergency: active, emergency_caller: yes, member_alert: outstanding}
    parts: *members
    steps:
      - event: sip.reinvite
        facts: {<<: *explicit, emergency: false, may_cancel_emergency: true, alert: false}
        states: {group_emergency: inactive, emergency_caller: no, partial_refusal: alert_cancel}
        effects: *pending
        others:
          bob:
            effects:
              - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent}}
          carol:
            effects:
              - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent}}
        starts: TNG3
        stops: TNG2
      - &alert-stays
        event: sip.ack
        states: {partial_refusal: none}
        effects:
          - send: {method: INFO, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}

  - name: 10.1.1.4.7/3 6 - an emergency with no alert is told that it has one, if its sender may not cancel alerts
    given: {<<: *in-call, group_emergency: active, emergency_caller: yes}
    steps:
      - event: sip.reinvite
        facts: {<<: *forbidden-alert, alert: false}
        states: {partial_refusal: alert_cancel}
        effects: *pending
      - *alert-stays

  - name: 6.3.3.1.18 3.c - imminent peril is refused during an emergency
    given: {<<: *in-call, group_emergency: active}
    parts: *members
    steps:
      - event: sip.reinvite
        facts: &peril {<<: *explicit, imminent_peril: true, may_imminent_peril: true}
        states: {partial_refusal: peril}
        effects: *pending
      - &outranked
        event: sip.ack
        states: {partial_refusal: none}
        effects:
          - send: {method: INFO, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: false}}

  - name: assumed - the INFO does not bring back an emergency that ended before the ACK
    given: {<<: *in-call, partial_refusal: peril}
    event: sip.ack
    states: {partial_refusal: none}
    effects:
      - send: {method: INFO, info: {emergency-ind: absent, imminentperil-ind: false}}

  - name: assumed - a forbidden alert that comes alone is refused with no word of an emergency
    given: *in-call
    steps:
      - event: sip.reinvite
        facts: {<<: *explicit, alert: true}
        states: {partial_refusal: lone_alert}
        effects: *pending
      - event: sip.ack
        states: {partial_refusal: none}
        effects:
          - send: {method: INFO, info: {emergency-ind: absent, alert-ind: false}}

  - name: assumed - a first INVITE's refusal is kept while its 200 waits for a member
    given: {affiliation: affiliated}
    parts: {bob: {affiliation: affiliated}}
    steps:
      - event: sip.invite
        facts: *forbidden-alert
        states: {session: starting, leg: waiting, group_emergency: active, emergency_caller: yes, partial_refusal: alert}
        effects: [respond: 100]
        others:
          bob:
            states: {leg: invited}
            effects:
              - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false}}
        starts: [TNG2, call_setup]
      - event: sip.response
        part: bob
        facts: {request: invite, outcome: success}
        states: {leg: joined, session: active}
        others:
          self:
            states: {leg: joined}
            effects:
              - respond: {status: 200, warning: 149 SIP INFO request pending}
      - *no-alert

  - name: assumed - whoever joins with a forbidden alert gets both warnings, and the alert is not announced
    given: &outside {session: active, affiliation: affiliated, group_emergency: active}
    parts: *members
    steps:
      - event: sip.invite
        facts: *forbidden-alert
        states: {leg: joined, emergency_caller: yes, partial_refusal: alert}
        effects: &joined
          - respond: {status: 200, warning: [123 MCPTT session already exists, 149 SIP INFO request pending]}
        others: {bob: *message, carol: *message}
      - *no-alert

  - name: assumed - joining with imminent peril during an emergency starts nothing
    given: *outside
    parts: *members
    steps:
      - event: sip.invite
        facts: *peril
        states: {leg: joined, partial_refusal: peril}
        effects: *joined
      - *outranked

  - name: assumed - a new call does not get the INFO of the one that it replaces
    given: {<<: *in-call, partial_refusal: alert_cancel}
    event: sip.invite
    facts: *explicit
    states: {partial_refusal: none}
    effects:
      - respond: {status: 200, warning: not 149 SIP INFO request pending}

  - name: assumed - no INFO is due once the call has ended
    given: {<<: *in-call, partial_refusal: alert_cancel}
    event: sip.ended
    facts: {ended_by: bye}
    states: {session: none, leg: outside, partial_refusal: none}
