# The radio user's `may` is checked before anything is sent.
role: iwf
scenarios:
  - name: 6.2.8.1.8 - a forbidden upgrade sends nothing, and leaves MES clear
    given: {call: up}
    steps:
      - event: radio.emergency
        facts: {with_alert: true, may_alert: true, may_imminent_peril: true}
        effects: &refused
          - notify: not-authorised
          - refuse
      - event: radio.imminent-peril
        facts: {may_emergency: true}
        effects: *refused

  - name: 6.2.8.1.8 - nor is it held while an INVITE is open
    given: {call: calling}
    steps:
      - event: radio.emergency
        effects: *refused
      - event: radio.imminent-peril
        effects: *refused

  - name: 6.2.8.1.8 - a held emergency whose right is gone by its turn is not sent, and the user is told
    given: {call: calling, MES: set, held: emergency}
    event: sip.response
    facts: {request: invite, outcome: success}
    states: {call: up, held: nothing}
    effects: *refused

  - name: 6.2.8.1.6, 6.2.8.1.1 - an emergency goes without its forbidden alert
    given: {call: up}
    event: radio.emergency
    facts: {with_alert: true, may_emergency: true}
    states: {call: updating, MES: set, MEG: MEG4, MEGC: MEGC2}
    effects:
      - notify: not-authorised
      - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false}}

  - name: 6.2.8.1.6 - and it is held without it
    given: {call: calling}
    event: radio.emergency
    facts: {with_alert: true, may_emergency: true}
    states: {MES: set, held: emergency}
    effects: [notify: not-authorised]

  - name: 6.2.8.1.1 - with an alert in force, whoever may not call in emergency makes an ordinary call
    given: {MES: set, MEA: MEA3}
    event: radio.call
    facts: {may_alert: true}
    states: {call: calling}
    effects:
      - send: {method: INVITE, priority: absent, info: {emergency-ind: absent}}

  - name: 12.1.1.1 - a forbidden alert sends nothing, and leaves MES clear
    event: radio.alert
    facts: {may_emergency: true}
    effects: *refused

  - name: 6.2.8.1.7 - a forbidden cancel sends nothing, and leaves MES set
    given: &with-alert {call: up, MES: set, MEG: MEG2, MEGC: MEGC3, MEA: MEA3}
    event: radio.cancel-emergency
    facts: {with_alert: true, may_cancel_alert: true}
    effects: *refused

  - name: 6.2.8.1.3 - without the right to cancel the alert, only the call is cancelled
    given: *with-alert
    event: radio.cancel-emergency
    facts: {with_alert: true, may_cancel_emergency: true}
    states: {call: updating, MEG: MEG3}
    effects: &only-the-call
      - notify: not-authorised
      - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, originated-by: absent}}

  - name: 6.2.8.1.14 - and another user's alert is not named
    given: {call: up, MEG: MEG2}
    event: radio.cancel-emergency
    facts: {for_other: true, may_cancel_emergency: true}
    states: {call: updating, MEG: MEG3}
    effects: *only-the-call

  - name: 12.1.1.2 - an alert that is left alone cannot be cancelled by either button
    given: {MES: set, MEA: MEA3}
    steps:
      - event: radio.cancel-alert
        effects: *refused
      - event: radio.cancel-emergency
        facts: {with_alert: true, may_cancel_emergency: true}
        effects: *refused

  - name: 6.2.8.1.10 - a forbidden cancel of imminent peril sends nothing
    given: {call: up, MIG: MIG2, MIGC: MIGC3}
    event: radio.cancel-imminent-peril
    facts: {may_imminent_peril: true}
    effects: *refused

  - name: G.1 - clearing MES by hand needs no right
    given: {MES: set}
    event: radio.cancel-emergency
    states: {MES: clear}

  - name: G.1 - nor does it after a refused alert
    given: {MES: set}
    event: radio.cancel-alert
    states: {MES: clear}
