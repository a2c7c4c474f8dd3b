procedure: originating-message
title: The MESSAGE that a radio user sends
basis: "From second-hand accounts. No location is sent: the radio side gives none."

events:
  send.message: Finish and send the request.

rows:
  - clause: 12.1.1.1
    event: request.alert
    do:
      - include: {info: {alert-ind: true}}
      - raise: send.message

  - clause: 12.1.1.2
    event: request.cancel-alert
    do:
      - include: {info: {alert-ind: false}}
      - raise: send.message

  - clause: 12.1.1.5
    event: request.cancel-emergency
    when: call == idle
    do:
      - include: {info: {emergency-ind: false}}
      - raise: send.message

  - clause: 12.1.1.2
    event: request.cancel-emergency
    when: call == idle && (for_other || with_alert && MEA != MEA1)
    do:
      - include: {info: {alert-ind: false}}

  - clause: 10.1.6.2.1
    event: request.cancel-imminent-peril
    when: call == idle
    do:
      - include: {info: {imminentperil-ind: false}}
      - raise: send.message

  - clause: 12.1.1.2
    event: send.message
    when: for_other
    do:
      - include: {info: {originated-by: $originator}}

  - clause: 12.1.1.1
    event: send.message
    do:
      - send:
          method: MESSAGE
          headers:
            Accept-Contact: '*;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit'
            P-Asserted-Identity: $identity
            P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
          info:
            mcptt-request-uri: $group
            mcptt-calling-user-id: $user
            mcptt-client-id: $client
