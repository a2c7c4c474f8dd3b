# The controlling function's INVITE and re-INVITE, relayed to a client.
role: participating
scenarios:
  - name: 10.1.1.3.x/2, 10.1.1.3.x/3 - an emergency goes to the client, and the client's 200 comes back
    given: {relay: up}
    steps:
      - event: sip.reinvite
        facts: {side: controller, emergency: true, priority: emergency}
        states: {relay: updating}
        effects:
          - send: {method: re-INVITE, headers: {Supported: tdialog}, copy_headers: Resource-Priority, copy_body: [sdp, info, location], priority: absent}
      - event: sip.response
        facts: {side: member, request: reinvite, outcome: success}
        states: {relay: up}
        effects:
          - respond:
              status: 200
              contact:
                - +g.3gpp.mcptt
                - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
                - not isfocus
              headers: {Require: timer, Supported: tdialog}
              default_refresher: uas
              copy_body: [sdp, info]

  - name: 10.1.1.3.x/2 - no step turns news away under congestion
    given: {relay: up}
    event: sip.reinvite
    facts: {side: controller, congested: true, imminent_peril: false}
    states: {relay: updating}
    effects:
      - send: {method: re-INVITE, headers: {Supported: tdialog}, copy_headers: Resource-Priority, copy_body: [sdp, info, location], priority: absent}

  - name: a re-INVITE with no indicator is relayed alike
    given: {relay: up}
    event: sip.reinvite
    facts: {side: controller}
    states: {relay: updating}
    effects:
      - send: {method: re-INVITE, headers: {Supported: tdialog}, copy_headers: Resource-Priority, copy_body: [sdp, info, location], priority: absent}

  - name: a re-INVITE with no offer cannot be relayed
    given: {relay: up}
    event: sip.reinvite
    facts: {side: controller, speech: absent}
    effects:
      - respond: 488

  - name: a client's refusal comes back as it is, even a 403
    given: {relay: updating}
    event: sip.response
    facts: {side: member, request: reinvite, outcome: failure, forbidden: true}
    states: {relay: up}
    effects:
      - respond: {status: $status, copy_headers: [Warning, Retry-After], copy_body: info}

  - name: the client hangs up before it has answered
    given: {relay: updating}
    steps:
      - event: sip.response
        facts: {side: member, request: reinvite, outcome: ended, call_over: true}
        states: {relay: up}
        effects:
          - respond: 480
      - event: sip.ended
        facts: {side: member, ended_by: bye}
        states: {relay: idle}
        effects:
          - hang_up: {copy_headers: P-Asserted-Identity, copy_body: info}

  - name: 10.1.1.3.2, 6.3.2.2.8.1 - a call to a client, from INVITE to BYE
    steps:
      - event: sip.invite
        facts: {side: controller, isfocus: true}
        states: {relay: terminating}
        effects:
          - respond: 100
          - send:
              method: INVITE
              contact:
                - +g.3gpp.mcptt
                - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
                - isfocus
              copy_headers: [P-Asserted-Identity, Referred-By, Resource-Priority, Max-Forwards]
              copy_body: [sdp, info, location]
      - event: sip.response
        facts: {side: member, request: invite, outcome: success}
        states: {relay: up}
        effects:
          - respond:
              status: 200
              contact:
                - +g.3gpp.mcptt
                - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
                - not isfocus
              headers: {Require: timer, Supported: tdialog}
              default_refresher: uas
              copy_body: [sdp, info]
      - event: sip.ended
        facts: {side: controller, ended_by: bye}
        states: {relay: idle}
        effects:
          - hang_up: {copy_headers: P-Asserted-Identity, copy_body: info}
      - event: sip.ended
        facts: {side: member, ended_by: hangup}
        ignored: true

  - name: 10.1.1.3.2 - congestion lets only an emergency call in
    steps:
      - event: sip.invite
        facts: {side: controller, isfocus: true, congested: true}
        effects:
          - respond: {status: 500, headers: {Retry-After: 5}}
      - event: sip.invite
        facts: {side: controller, isfocus: true, congested: true, emergency: true}
        states: {relay: terminating}
        effects:
          - respond: 100
          - send: INVITE

  - name: 10.1.1.3.2 - the INVITE is not from a focus
    event: sip.invite
    facts: {side: controller}
    effects:
      - respond: {status: 403, warning: 104 isfocus not assigned}

  - name: an INVITE with no offer cannot be relayed
    event: sip.invite
    facts: {side: controller, isfocus: true, speech: absent}
    effects:
      - respond: 488

  - name: the client declines
    given: {relay: terminating}
    steps:
      - event: sip.response
        facts: {side: member, request: invite, outcome: failure, call_over: true}
        effects:
          - respond: {status: $status, copy_headers: [Warning, Retry-After], copy_body: info}
      - event: sip.ended
        facts: {side: member, ended_by: refused}
        states: {relay: idle}
        effects: [hang_up]

  - name: the controlling function's CANCEL is passed on
    given: {relay: terminating}
    event: sip.ended
    facts: {side: controller, ended_by: cancel}
    states: {relay: idle}
    effects: [hang_up]

  - name: an invitation gives way to the client's own INVITE, whichever comes first
    given: {relay: terminating}
    steps:
      - event: sip.invite
        facts: {side: member}
        states: {relay: originating}
        effects:
          - respond: 100
          - send: INVITE
      - event: sip.invite
        facts: {side: controller, isfocus: true}
        effects:
          - respond: 480

  - name: of two re-INVITEs that cross, the second gets 491 and passes when it is tried again
    given: {relay: up}
    steps:
      - event: sip.reinvite
        facts: {side: controller, imminent_peril: true}
        states: {relay: updating}
        effects:
          - send: re-INVITE
      - event: sip.reinvite
        facts: {side: member, emergency: true}
        effects:
          - respond: 491
      - event: sip.response
        facts: {side: member, request: reinvite, outcome: success}
        states: {relay: up}
        effects:
          - respond: 200
      - event: sip.reinvite
        facts: {side: member, emergency: true}
        states: {relay: updating}
        effects:
          - send: re-INVITE
