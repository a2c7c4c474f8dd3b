procedure: originating-invite
title: The INVITE or re-INVITE that a radio user sends
basis: >-
  110.1.1.2.1.3 and 106.2.8.1.3 were read; they are written for prearranged
  groups, and chat groups are served alike. The other clauses are from second-hand
  accounts of TS 24.379. No location is sent: the radio side gives none.

events:
  send.invite: Finish and send the request, now that the machines have moved.

rows:
  # What is asked for.
  - clause: 110.1.1.2.1.3 1.a        # by 106.2.8.1.1
    event: request.emergency
    do:
      - include: {info: {emergency-ind: true}}

  - clause: 106.2.8.1.1
    event: request.emergency
    when: with_alert
    do:
      - include: {info: {alert-ind: true}}

  - clause: 106.2.8.1.1
    event: request.emergency
    when: not with_alert && MEA == MEA1
    do:
      - include: {info: {alert-ind: false}}

  - assumed: >-
      With an alert already open the text leaves the indicator out, and 6.3.3.1.17
      refuses that. Beside an emergency, false asks for no alert and cancels none.
    event: request.emergency
    when: not with_alert && MEA != MEA1
    do:
      - include: {info: {alert-ind: false}}

  - clause: 110.1.1.2.1.3 2.a        # by 106.2.8.1.9
    event: request.imminent-peril
    do:
      - include: {info: {imminentperil-ind: true}}

  - clause: 110.1.1.2.1.3 4          # who presses such a button means to talk
    event: [request.emergency, request.imminent-peril]
    do:
      - include: {floor: [mc_implicit_request, mc_granted]}   # TS 24.380 14.5: a re-INVITE leaves out mc_granted
      - raise: send.invite

  - clause: 10.1.1.2.1.1
    event: request.call
    do:
      - raise: send.invite

  - clause: 106.2.8.1.3 1
    event: request.cancel-emergency
    when: call == up && MEGC == MEGC3 && MEA == MEA1
    do:
      - include: {info: {emergency-ind: false}}

  - clause: 106.2.8.1.3/2 1
    event: request.cancel-emergency
    when: call == up && MEGC == MEGC3 && MEA != MEA1 && !with_alert
    do:
      - include: {info: {emergency-ind: false}}

  - clause: 106.2.8.1.3/3 1
    event: request.cancel-emergency
    when: call == up && MEGC == MEGC3 && MEA != MEA1 && with_alert
    do:
      - include: {info: {emergency-ind: false}}

  - clause: 106.2.8.1.3/3 2.a
    event: request.cancel-emergency
    when: call == up && MEA != MEA1 && with_alert
    do:
      - include: {info: {alert-ind: false}}

  - clause: 6.2.8.1.14
    event: request.cancel-emergency
    when: call == up && MEGC != MEGC3
    do:
      - include: {info: {emergency-ind: false}}

  - clause: 6.2.8.1.14
    event: request.cancel-emergency
    when: call == up && for_other
    do:
      - include: {info: {alert-ind: false, originated-by: $originator}}

  - clause: 6.2.8.1.11
    event: request.cancel-imminent-peril
    when: call == up
    do:
      - include: {info: {imminentperil-ind: false}}

  - clause: 10.1.1.2.1.4, 10.1.1.2.1.5
    event: [request.cancel-emergency, request.cancel-imminent-peril]
    when: call == up
    do:
      - raise: send.invite

  # At which priority.
  - clause: 110.1.1.2.1.3 1.b        # by 106.2.8.1.2
    event: send.invite
    when: MEG in [MEG2, MEG4]
    do:
      - include: {priority: emergency}

  - assumed: >-
      The cancel of the user's own emergency meets both conditions of 106.2.8.1.2.
      Normal priority is the evident intent.
    event: send.invite
    when: MEG == MEG3 && MEGC == MEGC3
    do:
      - include: {priority: normal}

  - clause: 106.2.8.1.2
    event: send.invite
    when: MEG == MEG3 && MEGC != MEGC3
    do:
      - include: {priority: normal}

  - clause: 110.1.1.2.1.3 2.b        # by 106.2.8.1.12
    event: send.invite
    when: MEG == MEG1 && MIG in [MIG2, MIG4]
    do:
      - include: {priority: imminent_peril}

  - clause: 106.2.8.1.12
    event: send.invite
    when: MEG == MEG1 && MIG == MIG3
    do:
      - include: {priority: normal}

  # What every such request has. The IWF is client and participating function in
  # one, so it asserts its own identity and names the user in the body.
  - clause: 10.1.1.2.1.1
    event: send.invite
    do:
      - include:
          contact:
            - +g.3gpp.mcptt
            - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
          headers:
            P-Asserted-Identity: $identity
            Recv-Info: g.3gpp.mcptt-info
          info:
            session-type: $group_type
            mcptt-request-uri: $group
            mcptt-calling-user-id: $user
            mcptt-client-id: $client

  - clause: 110.1.1.2.1.3 3
    event: send.invite
    do:
      - include: {sdp: offer, floor: [mc_queueing, mc_priority=255]}

  - clause: 110.1.1.2.1.3 5
    event: send.invite
    when: call == up
    do:
      - send: re-INVITE

  - clause: 10.1.1.2.1.1
    event: send.invite
    when: call == idle
    do:
      - send:
          method: INVITE
          headers:
            Accept-Contact:
              - "*;+g.3gpp.mcptt;require;explicit"
              - '*;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit'
            P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
