# The radio user's `may`, where revisions differ.
role: iwf
scenarios:
  - name: 110.1.1.2.1.3 - an upgrade is sent whatever the user may do
    given: {call: up}
    event: radio.emergency
    facts: {with_alert: true}
    states: {call: updating, MES: set, MEG: MEG4, MEGC: MEGC2, MEA: MEA2}
    effects:
      - send: {method: re-INVITE, info: {emergency-ind: true, alert-ind: true}}

  - name: 106.2.8.1.3/3 - so is the cancel of emergency and alert
    given: {call: up, MES: set, MEG: MEG2, MEGC: MEGC3, MEA: MEA3}
    event: radio.cancel-emergency
    facts: {with_alert: true}
    states: {call: updating, MES: clear, MEG: MEG3, MEA: MEA4}
    effects:
      - send: {method: re-INVITE, info: {emergency-ind: false, alert-ind: false}}
