procedure: radio
title: Which request a radio user's action becomes
basis: Clauses of TS 24.379 are from second-hand accounts.

# One INVITE is open at a time. What is asked for meanwhile waits in `held`.

events:
  request.call: Join or start an ordinary call.
  request.emergency: Start an emergency call, or upgrade to one.
  request.imminent-peril: Start an imminent peril call, or upgrade to one.
  request.cancel-emergency: End the group's emergency; with_alert ends the user's own alert too.
  request.cancel-imminent-peril: End the group's imminent peril.
  request.alert: Raise an alert by MESSAGE.
  request.cancel-alert: Cancel an alert by MESSAGE.

rows:
  - clause: 10.1.1.2.1.1
    event: radio.call
    when: call == idle && MES == clear
    do:
      - raise: request.call

  - clause: 10.1.1.2.1.1             # in emergency, every call is an emergency call
    event: radio.call
    when: call == idle && MES == set
    do:
      - raise: request.emergency

  - clause: 110.1.1.2.1.3 1
    event: radio.emergency
    when: call in [idle, up]
    do:
      - raise: request.emergency

  - clause: 110.1.1.2.1.3 2
    event: radio.imminent-peril
    when: call in [idle, up] && MEG == MEG1 && MIGC == MIGC1
    do:
      - raise: request.imminent-peril

  - assumed: >-
      During an emergency 106.2.8.1.9 would build a request that asks for
      nothing, so none is sent.
    event: radio.imminent-peril
    when: MEG != MEG1
    do:
      - refuse: an emergency outranks imminent peril
    stop: true

  - clause: 106.2.8.1.3
    event: radio.cancel-emergency
    when: call == up && MEGC == MEGC3 && !for_other
    do:
      - raise: request.cancel-emergency

  - clause: 6.2.8.1.14               # and another user's alert, but not this user's
    event: radio.cancel-emergency
    when: call in [idle, up] && MEG == MEG2 && for_other
    do:
      - raise: {event: request.cancel-emergency, with: {with_alert: false}}

  - assumed: >-
      The text gives no body for cancelling an emergency that is not the user's
      own granted call. It is cancelled as that one would be.
    event: radio.cancel-emergency
    when: call == up && MEG == MEG2 && MEGC != MEGC3 && !for_other
    do:
      - raise: request.cancel-emergency

  - clause: 12.1.1.5
    event: radio.cancel-emergency
    when: call == idle && MEG == MEG2 && !for_other
    do:
      - raise: request.cancel-emergency

  - assumed: The group's emergency is already over, so only the alert is left to cancel.
    event: radio.cancel-emergency
    when: MEG == MEG1 && MEA == MEA3 && with_alert && !for_other && held == nothing
    do:
      - raise: request.cancel-alert

  - assumed: >-
      The user's new emergency may have overtaken their cancel by MESSAGE, which
      has then ended it. It is asked for again.
    event: request.accepted
    when: request == message && sent_emergency == false && MEG in [MEG2, MEG4] && MEGC != MEGC1
    do:
      - raise: {event: radio.emergency, with: {with_alert: false}}

  - clause: 6.2.8.1.11
    event: radio.cancel-imminent-peril
    when: call in [idle, up] && MIG == MIG2
    do:
      - raise: request.cancel-imminent-peril

  - clause: 12.1.1.1
    event: radio.alert
    do:
      - raise: request.alert

  - clause: 12.1.1.2
    event: radio.cancel-alert
    when: MEA == MEA3 || for_other
    do:
      - raise: request.cancel-alert
