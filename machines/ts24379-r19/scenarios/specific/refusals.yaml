# Refused upgrades, and combinations of indicators that are not valid.
# Bob is in the call, carol is affiliated and outside it, and dave is not affiliated.
role: controlling
scenarios:
  - name: 10.1.1.4.7/2 2 - imminent peril goes with no other indicator
    given: &in-call {session: active, leg: joined, affiliation: affiliated}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    steps:
      - event: sip.reinvite
        facts:
          <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
          emergency: true
          may_emergency: true
          alert: false
          imminent_peril: true
          may_imminent_peril: true
        effects: &invalid
          - respond: {status: 403, warning: 150 invalid combinations of data received in MIME body, info: absent}
      - event: sip.reinvite
        facts: {<<: *explicit, emergency: false, may_cancel_emergency: true, imminent_peril: false}
        effects: *invalid
      - event: sip.reinvite
        facts: {<<: *explicit, alert: true, may_alert: true, imminent_peril: true, may_imminent_peril: true}
        effects: *invalid
      - event: sip.reinvite
        facts: {<<: *explicit, alert: false, imminent_peril: false, may_cancel_imminent_peril: true}
        effects: *invalid

  - name: 10.1.1.4.2, 10.1.2.4.1.1 - a first INVITE is held to the same combinations, before the group is looked at
    parts: {carol: {affiliation: affiliated}}
    steps:
      - event: sip.invite
        facts: {<<: *explicit, emergency: true, may_emergency: true}
        effects: *invalid
      - event: sip.invite
        facts: {<<: *explicit, group_type: chat, alert: true, imminent_peril: true, may_imminent_peril: true}
        effects: *invalid
      - event: sip.invite
        facts: {<<: *explicit, member: false, emergency: true}
        effects: *invalid

  - name: 10.1.1.4.7/2 3 - the alert of a refused emergency is neither sent nor kept
    given: *in-call
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, alert: true, may_alert: true}
    effects:
      - respond: {status: 403, warning: absent, info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent}}

  - name: 10.1.1.4.7/2 2 - an emergency with no alert indicator is not valid, allowed or not
    given: *in-call
    parts: *members
    steps:
      - event: sip.reinvite
        facts: {<<: *explicit, emergency: true, may_emergency: true}
        effects: *invalid
      - event: sip.reinvite
        facts: {<<: *explicit, emergency: true}
        effects: *invalid

  - name: 10.1.1.4.7/2 5 - an indicator of false excuses the priority
    given: *in-call
    parts: *members
    steps:
      - event: sip.reinvite
        facts: {<<: *explicit, priority: emergency, emergency: false, may_cancel_emergency: true}
        effects: &plain
          - respond: {status: 200, sdp: answer, warning: absent, info: absent}
      - event: sip.reinvite
        facts: {<<: *explicit, priority: imminent_peril, imminent_peril: false, may_cancel_imminent_peril: true}
        effects: *plain

  - name: 10.1.1.4.7/2 5.a - the refusal of emergency priority stops, as the draft is taken to
    given: *in-call
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, priority: emergency, imminent_peril: true, may_imminent_peril: true}
    effects:
      - respond: {status: 403, warning: absent, info: absent}
