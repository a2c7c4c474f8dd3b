# 10.1.1.4.y: imminent peril in a call.
# Bob is in the call, carol is affiliated and outside it, and dave is not affiliated.
role: controlling
scenarios:
  - name: 10.1.1.4.y/2 1.b, 1.c, 4 to 8 - imminent peril starts, with no timer
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.reinvite
    facts:
      <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
      imminent_peril: true
      may_imminent_peril: true
      priority: imminent_peril
    states: {group_imminent_peril: active, peril_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, headers: {Supported: [norefersub, tdialog]}, warning: absent, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: imminent_peril, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}

  - name: 10.1.1.4.y/2 1.a, 1.c - a second caller is announced by MESSAGE, once
    given: {session: active, leg: joined, affiliation: affiliated, group_imminent_peril: active}
    parts: *members
    steps:
      - event: sip.reinvite
        facts: {<<: *explicit, imminent_peril: true, may_imminent_peril: true}
        states: {peril_caller: yes}
        effects:
          - respond: {status: 200, sdp: answer, info: absent}
        others:
          bob:
            effects:
              - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
          carol:
            effects:
              - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
      - event: sip.reinvite
        facts: {<<: *explicit, imminent_peril: true, may_imminent_peril: true}
        effects:
          - respond: {status: 200, sdp: answer, info: absent}

  - name: 10.1.1.4.y/2 2 - a forbidden cancel is refused with false, and does not make its sender a caller
    given: {session: active, leg: joined, affiliation: affiliated, group_imminent_peril: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, imminent_peril: false, may_imminent_peril: true}
    effects:
      - respond: {status: 403, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: false}}

  - name: 10.1.1.4.y/2 2 - it is refused even with nothing to cancel
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, imminent_peril: false}
    effects:
      - respond: {status: 403, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: false}}

  - name: 10.1.1.4.y/2 3 - a cancel goes by re-INVITE inside the call and by MESSAGE outside
    given: {session: active, leg: joined, affiliation: affiliated, group_imminent_peril: active, peril_caller: yes}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, imminent_peril: false, may_cancel_imminent_peril: true}
    states: {group_imminent_peril: inactive, peril_caller: no}
    effects:
      - respond: {status: 200, sdp: answer, headers: {Supported: [norefersub, tdialog]}, warning: absent, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: false}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: false}}

  - name: 10.1.1.4.y/2 3.b - another's cancel leaves the caller on record
    given: {session: active, leg: joined, affiliation: affiliated, group_imminent_peril: active}
    parts: {bob: {leg: joined, affiliation: affiliated, peril_caller: yes}}
    event: sip.reinvite
    facts: {<<: *explicit, imminent_peril: false, may_cancel_imminent_peril: true}
    states: {group_imminent_peril: inactive}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: false}}

  - name: 10.1.1.4.y/2 3 - with nothing to cancel, the 200 is all that happens
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, imminent_peril: false, may_cancel_imminent_peril: true}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}

  - name: 10.1.2.4.1.3 - imminent peril in a chat group invites those who have not joined
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, group_type: chat, imminent_peril: true, may_imminent_peril: true}
    states: {group_imminent_peril: active, peril_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: imminent_peril, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
      carol:
        states: {leg: invited}
        effects:
          - send: {method: INVITE, priority: imminent_peril, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
