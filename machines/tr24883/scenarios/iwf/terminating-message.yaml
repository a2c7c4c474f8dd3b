# A MESSAGE that tells a radio user what someone else did. Receipts are in alert.yaml.
role: iwf
scenarios:
  - name: 12.1.1.3 - another user's alert is shown and moves nothing
    event: sip.message
    facts: {alert: true}
    effects: [respond: 200, notify: alert]

  - name: 12.1.1.3 - the cancel of another user's alert leaves this user's
    given: {MES: set, MEA: MEA3}
    event: sip.message
    facts: {alert: false}
    effects: [respond: 200, notify: alert-cancelled]

  - name: 12.1.1.3 - someone cancels this user's alert, which also clears MES (G.1)
    given: {MES: set, MEA: MEA3}
    event: sip.message
    facts: {alert: false, originated_by_user: true}
    states: {MES: clear, MEA: MEA1}
    effects: [respond: 200, notify: alert-cancelled]

  - name: 12.1.1.3 - MES stays set while the user's emergency call goes on
    given: &in-emergency {call: up, MES: set, MEG: MEG2, MEGC: MEGC3, MEA: MEA3}
    event: sip.message
    facts: {alert: false, originated_by_user: true}
    states: {MEA: MEA1}
    effects: [respond: 200, notify: alert-cancelled]

  - name: 12.1.1.3 - alert and emergency are cancelled together
    given: *in-emergency
    event: sip.message
    facts: {emergency: false, alert: false, originated_by_user: true}
    states: {MES: clear, MEG: MEG1, MEGC: MEGC1, MEA: MEA1}
    effects: [respond: 200, notify: alert-cancelled]

  - name: 12.1.1.3 - an emergency begins and replaces imminent peril; alert false cancels nothing
    given: {call: up, MIG: MIG2, MIGC: MIGC3}
    event: sip.message
    facts: {emergency: true, alert: false}
    states: {MEG: MEG2, MIG: MIG1, MIGC: MIGC1}
    effects: [respond: 200, notify: emergency]

  - name: 12.1.1.3 - an emergency ends
    given: {MEG: MEG2}
    event: sip.message
    facts: {emergency: false}
    states: {MEG: MEG1}
    effects: [respond: 200]

  - name: 12.1.1.3 - imminent peril begins
    event: sip.message
    facts: {imminent_peril: true}
    states: {MIG: MIG2}
    effects: [respond: 200, notify: imminent-peril]

  - name: 12.1.1.3 - imminent peril ends
    given: {call: up, MIG: MIG2, MIGC: MIGC3}
    event: sip.message
    facts: {imminent_peril: false}
    states: {MIG: MIG1, MIGC: MIGC1}
    effects: [respond: 200]

  - name: 12.1.1.3 - a MESSAGE with no indicators is accepted and moves nothing
    given: *in-emergency
    event: sip.message
    effects: [respond: 200]
