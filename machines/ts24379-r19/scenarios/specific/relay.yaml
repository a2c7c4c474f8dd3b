# What the participating function adds and copies.
role: participating
scenarios:
  - name: 10.1.1.3.1.3 - the request names its user, and its 200 comes back with warnings and our own identity
    given: {relay: up}
    steps:
      - event: sip.reinvite
        facts: {side: member, emergency: true, priority: emergency}
        states: {relay: updating}
        effects:
          - send:
              method: re-INVITE
              copy_headers: Resource-Priority
              copy_body: [sdp, info, location]
              priority: absent
              info: {mcptt-calling-user-id: $user}
      - event: sip.response
        facts: {side: controller, request: reinvite, outcome: success}
        states: {relay: up}
        effects:
          - respond:
              status: 200
              contact:
                - +g.3gpp.mcptt
                - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
                - isfocus
              headers: {Require: timer, Supported: [tdialog, norefersub], P-Asserted-Identity: $identity}
              default_refresher: uac
              copy_headers: [Warning, not P-Asserted-Identity]
              copy_body: [sdp, info]

  - name: 10.1.1.3.1.3/3 - a 403 comes back with its warnings and its body, and the call goes on
    given: {relay: updating}
    event: sip.response
    facts: {side: controller, request: reinvite, outcome: failure, forbidden: true, emergency: false}
    states: {relay: up}
    effects:
      - respond: {status: 403, copy_headers: Warning, copy_body: info}

  - name: 10.1.1.3.1.1, 6.3.2.1.6 - a client's call, from INVITE to BYE
    steps:
      - event: sip.invite
        facts: {side: member}
        states: {relay: originating}
        effects:
          - respond: 100
          - send:
              method: INVITE
              contact:
                - +g.3gpp.mcptt
                - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
                - not isfocus
              headers: {P-Asserted-Identity: $identity}
              copy_headers: [Accept-Contact, not P-Asserted-Identity, Resource-Priority, Max-Forwards, not Answer-Mode, not Priv-Answer-Mode]
              copy_body: [sdp, info, location]
              info: {mcptt-request-uri: $group, mcptt-calling-user-id: $user}
      - event: sip.response
        facts: {side: controller, request: invite, outcome: success}
        states: {relay: up}
        effects:
          - respond:
              status: 200
              contact:
                - +g.3gpp.mcptt
                - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
                - isfocus
              headers: {Require: timer, Supported: [tdialog, norefersub], P-Asserted-Identity: $identity}
              default_refresher: uac
              copy_headers: [Warning, not P-Asserted-Identity]
              copy_body: [sdp, info]
      - event: sip.ended
        facts: {side: member, ended_by: bye}
        states: {relay: idle}
        effects:
          - hang_up: {copy_headers: P-Asserted-Identity, copy_body: info}
      - event: sip.ended
        facts: {side: controller, ended_by: hangup}
        ignored: true
