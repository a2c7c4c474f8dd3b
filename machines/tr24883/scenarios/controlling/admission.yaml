# First INVITEs that are refused. Nothing moves, and no other member hears of them.
role: controlling
scenarios:
  - name: 10.1.1.4.2 1 - congestion turns away an ordinary call
    given: {affiliation: affiliated}
    parts: &no-call {bob: {affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.invite
    facts: {<<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}, congested: true}
    effects:
      - respond: {status: 500, headers: {Retry-After: 5}}

  - name: 10.1.1.4.2 1 - with no media ports, even an emergency is turned away
    given: {affiliation: affiliated}
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit, out_of_ports: true, emergency: true, may_emergency: true, alert: false}
    effects:
      - respond: {status: 500, headers: {Retry-After: 5}}

  - name: 10.1.1.4.2 2 - no speech codec
    given: {affiliation: affiliated}
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit, speech: unsupported}
    effects:
      - respond: {status: 488, warning: $speech_fault}

  - name: 10.1.1.4.2 3 - each of the two feature tags is needed
    steps:
      - event: sip.invite
        facts: {member: true, for_mcptt: true}
        effects:
          - respond: {status: 403, info: absent}
      - event: sip.invite
        facts: {member: true, for_mcptt_service: true}
        effects:
          - respond: {status: 403, info: absent}

  - name: 10.1.2.4.1.1 2 - another focus cannot join a chat group
    given: {affiliation: affiliated}
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit, group_type: chat, isfocus: true}
    effects:
      - respond: {status: 403, info: absent}

  - name: 6.3.5.2 - a disabled group takes no call, alert or affiliation
    parts: *no-call
    steps:
      - event: sip.invite
        facts: {<<: *explicit, group_disabled: true, emergency: true, may_emergency: true, alert: false}
        effects:
          - respond: {status: 403, warning: 115 group is disabled}
      - event: sip.message
        facts: {<<: *explicit, group_disabled: true, alert: true, may_alert: true}
        effects:
          - respond: {status: 403, warning: 115 group is disabled}
      - event: sip.publish
        facts: {<<: *explicit, group_disabled: true, about_presence: true, expires_never: true}
        effects:
          - respond: {status: 403, warning: 115 group is disabled}

  - name: 6.3.5.2 - a stranger gets no call, alert or affiliation
    parts: *no-call
    steps:
      - event: sip.invite
        facts: {<<: *explicit, member: false, emergency: true, may_emergency: true, alert: false}
        effects:
          - respond: {status: 403, warning: 116 user is not part of the MCPTT group}
      - event: sip.message
        facts: {<<: *explicit, member: false, alert: true, may_alert: true}
        effects:
          - respond: {status: 403, warning: 116 user is not part of the MCPTT group}
      - event: sip.publish
        facts: {<<: *explicit, member: false, about_presence: true, expires_never: true}
        effects:
          - respond: {status: 403, warning: 116 user is not part of the MCPTT group}

  - name: 6.3.5.2 - a chat call to a prearranged group
    given: {affiliation: affiliated}
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit, session_type: chat}
    effects:
      - respond: {status: 404, warning: 117 the group identity indicated in the request is a prearranged group}

  - name: 6.3.5.2 - a prearranged call to a chat group
    given: {affiliation: affiliated}
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit, group_type: chat, session_type: prearranged}
    effects:
      - respond: {status: 404, warning: 118 the group identity indicated in the request is a chat group}

  - name: 6.3.5.2 - a group that is only a template takes no call
    given: {affiliation: affiliated}
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit, preconfigured_only: true}
    effects:
      - respond: {status: 403, warning: 167 call is not allowed on the preconfigured group}

  - name: 10.1.1.4.2 10 - a forbidden emergency call starts nothing, not even its alert
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit, emergency: true, alert: true, may_alert: true}
    effects:
      - respond: {status: 403, info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent}}

  - name: 10.1.1.4.2 11 - a forbidden imminent peril call
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit, imminent_peril: true}
    effects:
      - respond: {status: 403, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: false}}

  - name: 10.1.1.4.2 12 - a priority with neither its indicator nor its state
    given: {affiliation: affiliated}
    parts: *no-call
    steps:
      - event: sip.invite
        facts: {<<: *explicit, priority: emergency}
        effects:
          - respond: {status: 403, info: absent}
      - event: sip.invite
        facts: {<<: *explicit, priority: imminent_peril}
        effects:
          - respond: {status: 403, info: absent}

  - name: 10.1.1.4.2 14.a - an unaffiliated member cannot start the call
    parts: *no-call
    event: sip.invite
    facts: *explicit
    effects:
      - respond: {status: 403, warning: 120 user is not affiliated to this group}

  - name: 10.1.1.4.2 15.a - an unaffiliated member cannot join it
    given: {session: active}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.invite
    facts: *explicit
    effects:
      - respond: {status: 403, warning: 120 user is not affiliated to this group}

  - name: 10.1.1.4.2 14.b - a member who may not start the call
    given: {affiliation: affiliated}
    parts: *no-call
    event: sip.invite
    facts: {<<: *explicit, barred_from_starting: true}
    effects:
      - respond: {status: 403, warning: 119 user is not authorised to initiate the group call}

  - name: 10.1.1.4.2 15.b - a member who may not join it
    given: {affiliation: affiliated, session: active}
    parts: *members
    event: sip.invite
    facts: {<<: *explicit, barred_from_joining: true}
    effects:
      - respond: {status: 403, warning: 121 user is not authorised to join the group call}

  - name: 10.1.1.4.2 15.d - the call is full
    given: {affiliation: affiliated, session: active}
    parts: *members
    event: sip.invite
    facts: {<<: *explicit, call_full: true}
    effects:
      - respond: {status: 486, warning: 122 too many participants}

  - name: a refused INVITE leaves its sender in the call that they have
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.invite
    facts: {<<: *explicit, emergency: true, alert: false}
    effects:
      - respond: {status: 403, info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent}}
