procedure: authorisation
title: What a radio user may ask for
basis: >-
  From second-hand accounts. The user profile is the user's `may`, and so is the
  local policy of 6.2.8.1.7.

# This table comes first, so a refused press is not held and moves no machine. The
# notice also covers a held press whose right a reload has taken away.

rows:
  - clause: 6.2.8.1.8, 10.1.1.2.1.3
    event: radio.emergency
    when: not may_emergency
    do:
      - notify: not-authorised
      - refuse: the user may not make an emergency call
    stop: true

  - clause: 6.2.8.1.6, 6.2.8.1.1     # the emergency goes without the alert
    event: radio.emergency
    when: with_alert && !may_alert
    do:
      - notify: not-authorised
      - raise: {event: radio.emergency, with: {with_alert: false}}
    stop: true

  - clause: 6.2.8.1.8, 6.2.8.1.1     # in emergency by an alert alone, the call is an ordinary one
    event: radio.call
    when: call == idle && MES == set && !may_emergency
    do:
      - raise: request.call
    stop: true

  - clause: 6.2.8.1.8, 10.1.1.2.1.3
    event: radio.imminent-peril
    when: not may_imminent_peril
    do:
      - notify: not-authorised
      - refuse: the user may not make an imminent peril call
    stop: true

  - clause: 6.2.8.1.6, 12.1.1.1
    event: radio.alert
    when: not may_alert
    do:
      - notify: not-authorised
      - refuse: the user may not raise an alert
    stop: true

  # With nothing in force, a cancel only clears MES by hand (G.1), which needs no right.
  - clause: 6.2.8.1.7, 10.1.1.2.1.4
    event: radio.cancel-emergency
    when: not may_cancel_emergency && (MEG != MEG1 || MEGC == MEGC3)
    do:
      - notify: not-authorised
      - refuse: the user may not cancel the group's emergency
    stop: true

  - clause: 6.2.8.1.6, 6.2.8.1.3, 6.2.8.1.14   # only the emergency is cancelled
    event: radio.cancel-emergency
    when: >-
      not may_cancel_alert && (for_other || with_alert && MEA != MEA1)
      && (call in [idle, up] && MEG == MEG2 || call == up && MEGC == MEGC3 && !for_other)
    do:
      - notify: not-authorised
      - raise: {event: request.cancel-emergency, with: {with_alert: false, for_other: false}}
    stop: true

  - clause: 6.2.8.1.6, 12.1.1.2      # only the alert is left to cancel
    event: radio.cancel-emergency
    when: not may_cancel_alert && MEG == MEG1 && MEA == MEA3 && with_alert && !for_other
    do:
      - notify: not-authorised
      - refuse: the user may not cancel an alert
    stop: true

  - clause: 6.2.8.1.6, 12.1.1.2
    event: radio.cancel-alert
    when: not may_cancel_alert && (MEA == MEA3 || for_other)
    do:
      - notify: not-authorised
      - refuse: the user may not cancel an alert
    stop: true

  - clause: 6.2.8.1.10, 10.1.1.2.1.5
    event: radio.cancel-imminent-peril
    when: not may_cancel_imminent_peril
    do:
      - notify: not-authorised
      - refuse: the user may not cancel imminent peril
    stop: true
