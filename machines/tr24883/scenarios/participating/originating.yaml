# A client's INVITE and re-INVITE, relayed to the controlling function.
role: participating
scenarios:
  - name: 10.1.1.3.1.3 1 - congestion turns away a re-INVITE that is no emergency
    given: {relay: up}
    event: sip.reinvite
    facts: {side: member, congested: true, imminent_peril: true}
    effects:
      - respond: {status: 500, headers: {Retry-After: 5}}

  - name: 10.1.1.3.1.3 1 - an emergency gets through congestion
    given: {relay: up}
    event: sip.reinvite
    facts: {side: member, congested: true, emergency: true}
    states: {relay: updating}
    effects:
      - send: {method: re-INVITE, copy_headers: Resource-Priority, copy_body: [sdp, info, location], priority: absent}

  - name: 10.1.1.3.1.3 3 - an offer without the speech codec, or no offer
    given: {relay: up}
    steps:
      - event: sip.reinvite
        facts: {side: member, emergency: true, speech: unsupported}
        effects:
          - respond: 488
      - event: sip.reinvite
        facts: {side: member, speech: absent}
        effects:
          - respond: 488

  - name: another refusal of a re-INVITE comes back as it is
    given: {relay: updating}
    event: sip.response
    facts: {side: controller, request: reinvite, outcome: failure}
    states: {relay: up}
    effects:
      - respond: {status: $status, copy_headers: [Warning, Retry-After], copy_body: info}

  - name: a re-INVITE that the controlling function never answers
    given: {relay: updating}
    steps:
      - event: sip.response
        facts: {side: controller, request: reinvite, outcome: timeout, call_over: true}
        states: {relay: up}
        effects:
          - respond: 408
      - event: sip.ended
        facts: {side: controller, ended_by: lost}
        states: {relay: idle}
        effects:
          - hang_up: {copy_headers: P-Asserted-Identity, copy_body: info}

  - name: 10.1.1.3.1.1 - congestion lets only an emergency call in
    steps:
      - event: sip.invite
        facts: {side: member, congested: true}
        effects:
          - respond: {status: 500, headers: {Retry-After: 5}}
      - event: sip.invite
        facts: {side: member, congested: true, emergency: true}
        states: {relay: originating}
        effects:
          - respond: 100
          - send: INVITE

  - name: 10.1.1.3.1.1 - an INVITE without the speech codec leaves an older call alone
    given: {relay: up}
    event: sip.invite
    facts: {side: member, speech: unsupported}
    effects:
      - respond: 488

  - name: 10.1.1.3.1.1 - a new INVITE replaces the call that the client has lost
    given: {relay: updating}
    event: sip.invite
    facts: {side: member}
    states: {relay: originating}
    effects:
      - respond: 100
      - send: INVITE

  - name: a 403 to the first INVITE keeps its body
    given: {relay: originating}
    steps:
      - event: sip.response
        facts: {side: controller, request: invite, outcome: failure, forbidden: true, call_over: true}
        effects:
          - respond: {status: $status, copy_headers: [Warning, Retry-After], copy_body: info}
      - event: sip.ended
        facts: {side: controller, ended_by: refused}
        states: {relay: idle}
        effects: [hang_up]

  - name: the controlling function cannot be reached
    given: {relay: originating}
    steps:
      - event: sip.response
        facts: {side: controller, request: invite, outcome: unreachable, call_over: true}
        effects:
          - respond: 480
      - event: sip.ended
        facts: {side: controller, ended_by: refused}
        states: {relay: idle}
        effects: [hang_up]

  - name: a redirection is not passed on
    given: {relay: originating}
    event: sip.response
    facts: {side: controller, request: invite, outcome: redirect, call_over: true}
    effects:
      - respond: 480

  - name: the client's CANCEL is passed on, and a 200 that crosses it revives nothing
    given: {relay: originating}
    steps:
      - event: sip.ended
        facts: {side: member, ended_by: cancel}
        states: {relay: idle}
        effects: [hang_up]
      - event: sip.response
        facts: {side: controller, request: invite, outcome: success, call_over: true}
        effects:
          - respond: 200
      - event: sip.ended
        facts: {side: controller, ended_by: hangup}
        ignored: true
