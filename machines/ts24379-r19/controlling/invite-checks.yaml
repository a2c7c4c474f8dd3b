procedure: invite-checks
title: Whether an INVITE can be served, whoever sends it
basis: >-
  10.1.1.4.2 (prearranged) and 10.1.2.4.1.1 (chat) are from second-hand accounts.
  Steps that both have are cited by the first.

facts:
  for_mcptt: {accept_contact: +g.3gpp.mcptt, help: The request asks for an MCPTT server.}
  for_mcptt_service:
    accept_contact: +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
    help: The request asks for the MCPTT service.

# The combinations of indicators that 6.3.3.1.17 accepts from a member.
conditions:
  valid_indicators: >-
    emergency == true && alert != absent && imminent_peril == absent
    || emergency == false && imminent_peril == absent
    || emergency == absent && (imminent_peril == absent || alert == absent)

rows:
  - clause: 10.1.1.4.2 1             # "may": an emergency is let in while it can be served
    event: sip.invite
    when: congested && emergency != true || out_of_ports
    do:
      - respond: {status: 500, headers: {Retry-After: 5}}
    stop: true

  - clause: 10.1.1.4.2 2
    event: sip.invite
    when: speech == unsupported
    do:
      - respond: {status: 488, warning: $speech_fault}
    stop: true

  - clause: 10.1.1.4.2 3
    event: sip.invite
    when: not (for_mcptt && for_mcptt_service)
    do:
      - respond: {status: 403, warning: Accept-Contact lacks the MCPTT feature tags}
    stop: true

  - clause: 10.1.2.4.1.1 2
    event: sip.invite
    when: group_type == chat && isfocus
    do:
      - respond: {status: 403, warning: a chat group cannot be joined by another focus}
    stop: true

  - clause: 10.1.1.4.2, 6.3.3.1.17   # the accounts give no step number
    event: sip.invite
    when: not valid_indicators
    do:
      - respond: {status: 403, warning: 150 invalid combinations of data received in MIME body}
    stop: true
