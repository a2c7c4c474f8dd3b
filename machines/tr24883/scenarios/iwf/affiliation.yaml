# A radio user's affiliation, by PUBLISH.
role: iwf
scenarios:
  - name: 9.2.2.2.6 - a user is affiliated once the PUBLISH is accepted
    steps:
      - event: radio.affiliate
        effects:
          - send:
              method: PUBLISH
              headers:
                Event: presence
                Expires: 4294967295
                P-Asserted-Identity: $identity
                P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
              info: {mcptt-request-uri: $group, mcptt-calling-user-id: $user}
              presence: affiliated
      - event: sip.response
        facts: {request: publish, outcome: success}
        states: {affiliation: affiliated}

  - name: 9.2.2.2.6 - a user is deaffiliated once the PUBLISH is accepted
    given: {affiliation: affiliated}
    steps:
      - event: radio.deaffiliate
        effects:
          - send:
              method: PUBLISH
              headers:
                Event: presence
                Expires: 0
                P-Asserted-Identity: $identity
                P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
              info: {mcptt-request-uri: $group, mcptt-calling-user-id: $user}
              presence: deaffiliated
      - event: sip.response
        facts: {request: publish, outcome: success, sent_expires_zero: true}
        states: {affiliation: none}

  - name: 9.2.2.2.6 - a refused affiliation is reported
    event: sip.response
    facts: {request: publish, outcome: failure}
    effects:
      - notify: request-failed

  - name: 9.2.2.2.6 - an affiliation that is not confirmed again is dropped
    given: {affiliation: affiliated}
    event: sip.response
    facts: {request: publish, outcome: timeout}
    states: {affiliation: none}
    effects:
      - notify: request-failed

  - name: a refused deaffiliation leaves the user affiliated
    given: {affiliation: affiliated}
    event: sip.response
    facts: {request: publish, outcome: failure, sent_expires_zero: true}
    effects:
      - notify: request-failed

  - name: a PUBLISH does not wait for an open re-INVITE, and its answer settles nothing else
    given: {call: updating, MES: set, MEG: MEG4, MEGC: MEGC2, MEA: MEA2}
    steps:
      - event: radio.affiliate
        effects:
          - send: PUBLISH
      - event: sip.response
        facts: {request: publish, outcome: success}
        states: {affiliation: affiliated}
      - event: sip.response
        facts: {request: publish, outcome: failure, sent_expires_zero: true}
        effects:
          - notify: request-failed

  - name: the failure of another request does not touch the affiliation
    given: {affiliation: affiliated}
    event: sip.response
    facts: {request: message, outcome: failure}
    effects:
      - notify: request-failed
