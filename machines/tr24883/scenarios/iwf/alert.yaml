# A radio user raises or cancels an alert by MESSAGE.
role: iwf
scenarios:
  - name: 12.1.1.1 - the 200 confirms an alert, and its receipt adds nothing
    steps:
      - event: radio.alert
        facts: {may_alert: true}
        states: &raising {MES: set, MEA: MEA2}
        effects:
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
                alert-ind: true
                emergency-ind: absent
                originated-by: absent
              sdp: absent
      - event: sip.response
        facts: &raised {request: message, outcome: success, sent_alert: true}
        states: {MEA: MEA3}
      - event: sip.message
        facts: {alert_received: true, alert: true}
        effects: [respond: 200]

  - name: 12.1.1.1, G.1 - a refused alert leaves MES set until the user clears it
    given: *raising
    steps:
      - event: sip.response
        facts: {<<: *raised, outcome: failure, alert: false}
        states: {MEA: MEA1}
        effects: &told [notify: request-failed]
      - event: radio.cancel-alert
        facts: {may_cancel_alert: true}
        states: {MES: clear}

  - name: assumed - an alert that is never answered counts as refused
    given: *raising
    event: sip.response
    facts: {<<: *raised, outcome: timeout}
    states: {MEA: MEA1}
    effects: *told

  - name: 12.1.1.1 - an alert does not wait for an open INVITE, and its 200 does not answer that
    given: {call: calling}
    steps:
      - event: radio.alert
        facts: {may_alert: true}
        states: *raising
        effects: [send: MESSAGE]
      - event: sip.response
        facts: *raised
        states: {MEA: MEA3}

  - name: 12.1.1.2 - a cancel takes effect with the receipt, not with the 200
    given: &in-force {MES: set, MEA: MEA3}
    steps:
      - event: radio.cancel-alert
        facts: {may_cancel_alert: true}
        states: &cancelling {MES: set, MEA: MEA4}
        effects:
          - send: {method: MESSAGE, info: {alert-ind: false, emergency-ind: absent, originated-by: absent}}
      - &accepted
        event: sip.response
        facts: &cancelled {request: message, outcome: success, sent_alert: false}
        starts: alert_receipt
      - &receipt
        event: sip.message
        facts: {alert_received: true, alert: false}
        states: {MES: clear, MEA: MEA1}
        effects: [respond: 200]
        stops: alert_receipt

  - name: 12.1.1.2 - a receipt that overtakes the 200 leaves no timer running
    given: *cancelling
    steps:
      - *receipt
      - event: sip.response
        facts: *cancelled

  - name: 12.1.1.2 - a receipt with the indicator true keeps the alert
    given: *cancelling
    steps:
      - *accepted
      - event: sip.message
        facts: {alert_received: true, alert: true}
        states: *in-force
        effects: [respond: 200]
        stops: alert_receipt

  - name: 12.1.1.2 - a receipt for another client is not ours
    given: *cancelling
    event: sip.message
    facts: {alert_received: true, alert: false, for_other_client: true}
    effects: [respond: 200]

  - name: 12.1.1.2 - the end of a call does not disturb the wait for the receipt
    given: {<<: *cancelling, call: up}
    steps:
      - *accepted
      - event: sip.ended
        facts: {ended_by: bye}
        states: {call: idle}
      - *receipt

  - name: assumed - the receipt never comes
    given: *cancelling
    steps:
      - *accepted
      - event: timer.alert_receipt
        states: {MES: clear, MEA: MEA1}

  - name: assumed - the receipt never comes, and the user's emergency call goes on
    given: {<<: *cancelling, call: up, MEG: MEG2, MEGC: MEGC3}
    steps:
      - *accepted
      - event: timer.alert_receipt
        states: {MEA: MEA1}

  - name: 12.1.1.2 - a refusal with the indicator true keeps the alert
    given: *cancelling
    event: sip.response
    facts: {<<: *cancelled, outcome: failure, alert: true}
    states: *in-force
    effects: *told

  - name: 12.1.1.2 - so does a refusal with the indicator absent
    given: *cancelling
    event: sip.response
    facts: {<<: *cancelled, outcome: failure}
    states: *in-force
    effects: *told

  - name: assumed - a refusal with the indicator false says that the alert is over
    given: *cancelling
    event: sip.response
    facts: {<<: *cancelled, outcome: failure, alert: false}
    states: {MES: clear, MEA: MEA1}
    effects: *told

  - name: 12.1.1.2 - cancelling another user's alert leaves this user's
    given: *in-force
    steps:
      - event: radio.cancel-alert
        facts: {for_other: true, may_cancel_alert: true}
        effects:
          - send: {method: MESSAGE, info: {alert-ind: false, originated-by: $originator}}
      - event: sip.response
        facts: {<<: *cancelled, sent_originated_by: true}
      - event: sip.message
        facts: {alert_received: true, alert: false}
        effects: [respond: 200]

  - name: 12.1.1.2 - with no alert there is nothing to cancel
    event: radio.cancel-alert
    facts: {may_cancel_alert: true}
    ignored: true
