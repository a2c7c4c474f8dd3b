# The steps of 10.1.1.4.x that refuse a re-INVITE. What revisions differ in is under specific/.
# Bob is in the call, carol is affiliated and outside it, and dave is not affiliated.
role: controlling
scenarios:
  - name: 10.1.1.4.x/2 1 - congestion turns away a re-INVITE that is no emergency
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.reinvite
    facts:
      <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
      congested: true
      imminent_peril: true
      may_imminent_peril: true
    effects:
      - respond: {status: 500, headers: {Retry-After: 5}}

  - name: 10.1.1.4.x/2 1 - congestion turns away a cancel too
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, congested: true, emergency: false, may_cancel_emergency: true}
    effects:
      - respond: {status: 500, headers: {Retry-After: 5}}

  - name: 10.1.1.4.x/2 1 - an emergency gets through congestion
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: {bob: {leg: joined, affiliation: affiliated}}
    event: sip.reinvite
    facts: {<<: *explicit, congested: true, emergency: true, may_emergency: true, alert: false, may_cancel_alert: true}
    states: {group_emergency: active, emergency_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
    starts: TNG2
    stops: TNG3

  - name: an upgrade whose offer cannot be answered changes nothing
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, speech: unsupported, emergency: true, may_emergency: true}
    effects:
      - respond: {status: 488, warning: $speech_fault}

  - name: 10.1.1.4.x/2 2.b - neither the emergency nor the alert is allowed
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, alert: true}
    effects:
      - respond: {status: 403, info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent}}

  - name: 10.1.1.4.x/2 2.c - an emergency with no alert is not allowed
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, alert: false, may_alert: true}
    effects:
      - respond: {status: 403, info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent}}

  - name: 10.1.1.4.x/2 2.c - the refusal says false even during the emergency of another
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, alert: false}
    effects:
      - respond: {status: 403, info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent}}

  - name: 10.1.1.4.x/2 3 - imminent peril is not allowed; the right to cancel it does not help
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, imminent_peril: true, may_cancel_imminent_peril: true}
    effects:
      - respond: {status: 403, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: false}}

  - name: 10.1.1.4.x/2 4.a - emergency priority with no emergency gets a bare 403
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, priority: emergency, may_emergency: true}
    effects:
      - respond: {status: 403, warning: absent, info: absent}

  - name: 10.1.1.4.x/2 4.a - the priority catches the forbidden emergency that step 2 missed
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, priority: emergency, emergency: true}
    effects:
      - respond: {status: 403, info: absent}

  - name: 10.1.1.4.x/2 4.a - the refusal stops, so imminent peril does not start
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, priority: emergency, imminent_peril: true, may_imminent_peril: true}
    effects:
      - respond: {status: 403, info: absent}

  - name: 10.1.1.4.x/2 4.a - anyone may use emergency priority during the emergency
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, priority: emergency}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}

  - name: 10.1.1.4.x/2 4.b - imminent peril priority with no imminent peril gets a bare 403
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, priority: imminent_peril, may_imminent_peril: true}
    effects:
      - respond: {status: 403, warning: absent, info: absent}

  - name: 10.1.1.4.x/2 4.b - an allowed emergency at imminent peril priority is refused
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, priority: imminent_peril, emergency: true, may_emergency: true, alert: false, may_cancel_alert: true}
    effects:
      - respond: {status: 403, info: absent}

  - name: 10.1.1.4.x/2 4.b - anyone may use that priority during imminent peril
    given: {session: active, leg: joined, affiliation: affiliated, group_imminent_peril: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, priority: imminent_peril}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}

  - name: 10.1.1.4.x/2 6.b - neither the emergency nor the alert may be cancelled
    given:
      session: active
      leg: joined
      affiliation: affiliated
      group_emergency: active
      member_alert: outstanding
      emergency_caller: yes
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: false, alert: false}
    effects:
      - respond: {status: 403, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent}}

  - name: 10.1.1.4.x/2 6.b - the refusal claims an emergency even when there is none
    given: {session: active, leg: joined, affiliation: affiliated, member_alert: outstanding}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: false, alert: false}
    effects:
      - respond: {status: 403, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent}}
