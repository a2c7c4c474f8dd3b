# Starting, joining and leaving a call, and the other requests within it.
role: iwf
scenarios:
  - name: 10.1.1.2.1.1 - an ordinary prearranged call, from INVITE to hanging up
    steps:
      - event: radio.call
        facts: {group_type: prearranged}
        states: {call: calling}
        effects: &invite
          - send:
              method: INVITE
              contact:
                - +g.3gpp.mcptt
                - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
              headers:
                Accept-Contact:
                  - "*;+g.3gpp.mcptt;require;explicit"
                  - '*;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit'
                P-Asserted-Identity: $identity
                P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
              info:
                session-type: $group_type
                mcptt-request-uri: $group
                mcptt-calling-user-id: $user
                mcptt-client-id: $client
                emergency-ind: absent
                alert-ind: absent
                imminentperil-ind: absent
              priority: absent
              sdp: offer
      - event: sip.response
        facts: {request: invite, outcome: success}
        states: {call: up}
      - event: radio.hangup
        states: {call: closing}
        effects: [hang_up]
      - event: sip.ended
        facts: {ended_by: hangup}
        states: {call: idle}

  - name: 10.1.2.2.1.1 - a chat group is joined with the same INVITE
    event: radio.call
    facts: {group_type: chat}
    states: {call: calling}
    effects: *invite

  - name: 10.1.1.2.1.1 - a refused INVITE ends the call, and the user is told
    given: {call: calling}
    steps:
      - event: sip.response
        facts: {request: invite, outcome: failure, call_over: true}
        states: {call: closing}
        effects: [notify: request-failed]
      - event: sip.ended
        facts: {ended_by: refused}
        states: {call: idle}

  - name: 10.1.1.2.1.1 - with MES set, a call is an emergency call
    given: {MES: set}
    event: radio.call
    facts: {may_emergency: true}
    states: {call: calling, MEG: MEG4, MEGC: MEGC2}
    effects:
      - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false}}

  - name: 106.2.8.1.2 - joining a known emergency takes its priority and asks for nothing
    given: {MEG: MEG2}
    event: radio.call
    states: {call: calling}
    effects:
      - send: {method: INVITE, priority: emergency, info: {emergency-ind: absent, alert-ind: absent}}

  - name: 106.2.8.1.12 - joining a known imminent peril takes its priority and asks for nothing
    given: {MIG: MIG2}
    event: radio.call
    states: {call: calling}
    effects:
      - send: {method: INVITE, priority: imminent_peril, info: {imminentperil-ind: absent}}

  - name: assumed - the 200 tells a joining user that an emergency has replaced imminent peril
    given: {call: calling, MIG: MIG2}
    event: sip.response
    facts: {request: invite, outcome: success, emergency: true}
    states: {call: up, MEG: MEG2, MIG: MIG1}

  - name: assumed - the 200 tells a joining user of imminent peril
    given: {call: calling}
    event: sip.response
    facts: {request: invite, outcome: success, imminent_peril: true}
    states: {call: up, MIG: MIG2}

  - name: a user who is in the call cannot join it again
    given: {call: up}
    event: radio.call
    ignored: true

  - name: a user who is in no call cannot hang up
    event: radio.hangup
    ignored: true

  - name: assumed - BYE ends the user's emergency call, but not the emergency or the alert
    given: {call: up, MES: set, MEG: MEG2, MEGC: MEGC3, MEA: MEA3}
    event: sip.ended
    facts: {ended_by: bye}
    states: {call: idle, MEGC: MEGC1}

  - name: assumed - a lost peer ends the user's imminent peril call, but not the group's peril
    given: {call: up, MIG: MIG2, MIGC: MIGC3}
    event: sip.ended
    facts: {ended_by: lost}
    states: {call: idle, MIGC: MIGC1}

  - name: RFC 6086 4.2.2 - an INFO of another package gets 469, and its body is not read
    given: {call: up, MES: set, MEG: MEG2, MEGC: MEGC3, MEA: MEA2}
    event: sip.info
    facts: {mcptt_package: false, alert: false}
    effects:
      - respond: {status: 469, headers: {Recv-Info: g.3gpp.mcptt-info}}

  - name: 6.2.8.1.13 1 - an INFO that nothing waits for is accepted and moves nothing
    given: {call: up}
    event: sip.info
    facts: {mcptt_package: true, emergency: true, alert: true, imminent_peril: false}
    effects: [respond: 200]

  - name: RFC 3311 5.2 - an UPDATE is answered, and its indicators move nothing
    given: {call: up}
    event: sip.update
    facts: {emergency: true}
    effects:
      - respond: {status: 200, sdp: answer}

  - name: RFC 3311 5.2 - an UPDATE with no codec of ours gets 488
    given: {call: up}
    event: sip.update
    facts: {speech: unsupported}
    effects: [respond: 488]
