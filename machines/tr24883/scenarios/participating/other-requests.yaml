# INFO, MESSAGE, PUBLISH and UPDATE through the participating function.
role: participating
scenarios:
  - name: an INFO reaches the client, and its answer does not finish an open re-INVITE
    given: {relay: updating}
    steps:
      - event: sip.info
        facts: {side: controller}
        effects:
          - send: {method: INFO, copy_headers: [Info-Package, Content-Disposition], copy_body: info}
      - event: sip.response
        facts: {side: member, request: info, outcome: success}
        effects:
          - respond: $status

  - name: a client's INFO is relayed, and so is its refusal
    given: {relay: up}
    steps:
      - event: sip.info
        facts: {side: member}
        effects:
          - send: {method: INFO, copy_headers: [Info-Package, Content-Disposition], copy_body: info}
      - event: sip.response
        facts: {side: controller, request: info, outcome: failure}
        effects:
          - respond: {status: $status, copy_headers: Recv-Info}

  - name: an INFO that the end of the call overtakes
    given: {relay: up}
    event: sip.response
    facts: {side: member, request: info, outcome: unsent, call_over: true}
    effects:
      - respond: 480

  - name: 12.1.2.1 - a client's alert goes on in the user's name, and a 403 comes back with its body
    steps:
      - event: sip.message
        facts: {side: member, alert: true, congested: true}
        effects:
          - send:
              method: MESSAGE
              headers: {P-Asserted-Service: "urn:urn-7:3gpp-service.ims.icsi.mcptt"}
              copy_headers: [Accept-Contact, P-Asserted-Identity, Max-Forwards]
              copy_body: [info, location]
              info: {mcptt-request-uri: $group, mcptt-calling-user-id: $user}
      - event: sip.response
        facts: {side: controller, request: message, outcome: failure, forbidden: true}
        effects:
          - respond: {status: $status, copy_headers: [Warning, Retry-After], copy_body: info}

  - name: 12.1.2.2 - a MESSAGE reaches the client with its identities untouched
    given: {relay: up}
    steps:
      - event: sip.message
        facts: {side: controller, alert: true}
        effects:
          - send:
              method: MESSAGE
              copy_headers: [Accept-Contact, P-Asserted-Identity, P-Asserted-Service, Max-Forwards]
              copy_body: [info, location]
              info: absent
      - event: sip.response
        facts: {side: member, request: message, outcome: success}
        effects:
          - respond: $status

  - name: a MESSAGE that is never answered leaves the call alone
    given: {relay: up}
    event: sip.response
    facts: {side: member, request: message, outcome: timeout}
    effects:
      - respond: 408

  - name: 9.2.2.2.6 - a PUBLISH goes to the group's owner, and its answer comes back
    steps:
      - event: sip.publish
        facts: {side: member}
        effects:
          - send:
              method: PUBLISH
              headers: {P-Asserted-Identity: $identity}
              copy_headers: [Event, Expires, SIP-If-Match, Max-Forwards]
              copy_body: other
              info: {mcptt-request-uri: $group, mcptt-calling-user-id: $user}
      - event: sip.response
        facts: {side: controller, request: publish, outcome: success}
        effects:
          - respond: {status: $status, copy_headers: [Expires, SIP-ETag]}

  - name: 9.2.2.2.6 - the refusal of an expiry says which is wanted
    event: sip.response
    facts: {side: controller, request: publish, outcome: failure}
    effects:
      - respond: {status: $status, copy_headers: Min-Expires}

  - name: RFC 4028 9 - an UPDATE refreshes its own side, and cannot change the media
    given: {relay: up}
    steps:
      - event: sip.update
        facts: {speech: absent}
        effects:
          - respond: 200
      - event: sip.update
        facts: {speech: supported}
        effects:
          - respond: 488

  - name: RFC 7332 3 - a request that has run out of hops goes no further
    steps:
      - event: sip.invite
        facts: {last_hop: true}
        effects:
          - respond: 483
      - event: sip.message
        facts: {last_hop: true}
        effects:
          - respond: 483
      - event: sip.publish
        facts: {last_hop: true}
        effects:
          - respond: 483

  - name: assumed - an INVITE that comes back while it is being relayed is a loop
    given: {relay: originating}
    event: sip.invite
    facts: {side: member}
    effects:
      - respond: 482
