procedure: originating-publish
title: The PUBLISH that a radio user sends
basis: From second-hand accounts. The IWF is the user's participating function, so it addresses the group's owner.

rows:
  - clause: 9.2.2.2.6
    event: radio.affiliate
    do:
      - include: {headers: {Expires: 4294967295}, presence: affiliated}

  - clause: 9.2.2.2.6
    event: radio.deaffiliate
    do:
      - include: {headers: {Expires: 0}, presence: deaffiliated}

  - clause: 9.2.2.2.6
    event: [radio.affiliate, radio.deaffiliate]
    do:
      - send:
          method: PUBLISH
          headers:
            Event: presence
            P-Asserted-Identity: $identity
            P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
          info: {mcptt-request-uri: $group, mcptt-calling-user-id: $user}
