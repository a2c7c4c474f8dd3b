procedure: responses
title: Whether a radio user's request was accepted
basis: >-
  Clauses of TS 24.379 are from second-hand accounts. Where 110.1.1.2.1.3 says
  "client" or "controlling role", the IWF in its participating role is meant.

# Every request has exactly one sip.response, even if no answer ever comes. The
# machines tell requests apart by the sent_ facts.

events:
  request.accepted: A request of this user got a 2xx.
  request.refused: A request of this user got anything else, or nothing.

facts:
  info_pending:
    warning: 149
    help: Part of the request is refused, and an INFO will say which.

rows:
  - clause: 110.1.1.2.1.3/2 1
    event: sip.response
    when: request == reinvite && outcome == success
    do:
      - raise: request.accepted

  - clause: 110.1.1.2.1.3
    event: sip.response
    when: request == reinvite && outcome == failure
    do:
      - raise: request.refused

  - clause: 10.1.1.2.1.1, 12.1.1.1, 9.2.2.2.6
    event: sip.response
    when: request in [invite, message, publish] && outcome == success
    do:
      - raise: request.accepted

  - clause: 10.1.1.2.1.1, 12.1.1.1, 9.2.2.2.6
    event: sip.response
    when: request in [invite, message, publish] && outcome == failure
    do:
      - raise: request.refused

  - assumed: >-
      The text has no rule for a redirection, a time-out, a peer that cannot be
      reached or a call that ends first. Each counts as a refusal.
    event: sip.response
    when: request != info && outcome not in [success, failure]
    do:
      - raise: request.refused
