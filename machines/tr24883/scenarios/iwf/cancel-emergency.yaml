# A radio user ends an emergency.
role: iwf
scenarios:
  # The three ways to cancel the user's own emergency call.
  - name: 106.2.8.1.3 1-3 - with no alert, MES is cleared on sending, and the priority is normal
    given: &no-alert {call: up, MES: set, MEG: MEG2, MEGC: MEGC3}
    steps:
      - &cancel
        event: radio.cancel-emergency
        facts: {group_type: prearranged, may_cancel_emergency: true}
        states: {call: updating, MES: clear, MEG: MEG3}
        effects: &emergency-only
          - send:
              method: re-INVITE
              contact:
                - +g.3gpp.mcptt
                - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
              info:
                session-type: $group_type
                mcptt-request-uri: $group
                emergency-ind: false
                alert-ind: absent
                imminentperil-ind: absent
                originated-by: absent
              priority: normal
              sdp: offer
              floor: not mc_implicit_request
      - event: sip.response
        facts: &ok {request: reinvite, outcome: success, sent_emergency: false}
        states: &over {call: up, MEG: MEG1, MEGC: MEGC1}

  - name: 106.2.8.1.3 1-3 - in a chat group too; with no alert, asking to cancel one adds nothing
    given: *no-alert
    <<: *cancel
    facts: {group_type: chat, with_alert: true, may_cancel_emergency: true}

  - name: 106.2.8.1.3/2 1, 2 - cancelling only the call leaves the alert and MES
    given: &with-alert {call: up, MES: set, MEG: MEG2, MEGC: MEGC3, MEA: MEA3}
    steps:
      - event: radio.cancel-emergency
        facts: {may_cancel_emergency: true}
        states: {call: updating, MEG: MEG3}
        effects: *emergency-only
      - event: sip.response
        facts: *ok
        states: *over

  - name: 106.2.8.1.3/2 - an alert that is not yet confirmed counts as an alert
    given: {<<: *with-alert, MEA: MEA2}
    event: radio.cancel-emergency
    facts: {may_cancel_emergency: true}
    states: {call: updating, MEG: MEG3}
    effects: *emergency-only

  - name: 106.2.8.1.3/3 1-4 - cancelling call and alert together
    given: *with-alert
    steps:
      - event: radio.cancel-emergency
        facts: {with_alert: true, may_cancel_emergency: true, may_cancel_alert: true}
        states: &both-asked {call: updating, MES: clear, MEG: MEG3, MEGC: MEGC3, MEA: MEA4}
        effects: &both
          - send:
              method: re-INVITE
              info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent, originated-by: absent}
              priority: normal
              sdp: offer
      - event: sip.response
        facts: &ok-both {request: reinvite, outcome: success, sent_emergency: false, sent_alert: false}
        states: {<<: *over, MEA: MEA1}

  - name: 106.2.8.1.3/3 2.b - an alert that is not yet confirmed is cancelled too
    given: {<<: *with-alert, MEA: MEA2}
    event: radio.cancel-emergency
    facts: {with_alert: true, may_cancel_emergency: true, may_cancel_alert: true}
    states: *both-asked
    effects: *both
    stops: alert_info

  - name: with nothing in force there is nothing to cancel
    given: {call: up}
    event: radio.cancel-emergency
    facts: {may_cancel_emergency: true}
    ignored: true

  # The emergency ends, the alert does not. MES is set again, as G.5 has it.
  - name: 10.1.1.4.x - the body of the 200 keeps the alert
    given: *both-asked
    event: sip.response
    facts: {<<: *ok-both, alert: true}
    states: {<<: *over, MES: set, MEA: MEA3}

  - name: assumed - a 200 whose body cannot be read cancels no alert
    given: *both-asked
    event: sip.response
    facts: {<<: *ok-both, unreadable: true}
    states: {<<: *over, MES: set, MEA: MEA3}

  - name: 6.2.8.1.13 4 - warning 149, then an INFO that keeps the alert
    given: *both-asked
    steps:
      - &warning-149
        event: sip.response
        facts: {<<: *ok-both, info_pending: true}
        states: *over
        starts: alert_info
      - event: sip.info
        facts: {mcptt_package: true, alert: true}
        states: {MES: set, MEA: MEA3}
        effects: [respond: 200]
        stops: alert_info

  - name: 6.2.8.1.13 4 - warning 149, then an INFO that ends the alert after all
    given: *both-asked
    steps:
      - *warning-149
      - event: sip.info
        facts: {mcptt_package: true, alert: false}
        states: {MEA: MEA1}
        effects: [respond: 200]
        stops: alert_info

  - name: assumed - warning 149, and the INFO never comes
    given: *both-asked
    steps:
      - *warning-149
      - event: timer.alert_info
        states: {MES: set, MEA: MEA3}

  - name: assumed - warning 149, and BYE comes in place of the INFO
    given: *both-asked
    steps:
      - *warning-149
      - event: sip.ended
        facts: {ended_by: bye}
        states: {call: idle, MES: set, MEA: MEA3}
        stops: alert_info

  # The cancel is refused. MES is set again, as G.4 has it.
  - name: 10.1.1.2.1.4 - a refused cancel leaves the emergency call granted
    given: *no-alert
    steps:
      - *cancel
      - event: sip.response
        facts: {<<: *ok, outcome: failure, emergency: true}
        states: {call: up, MES: set, MEG: MEG2}
        effects: &told [notify: request-failed]

  - name: 10.1.1.2.1.4 - a refusal with the alert indicator true keeps the alert
    given: *both-asked
    event: sip.response
    facts: {<<: *ok-both, outcome: failure, emergency: true, alert: true}
    states: *with-alert
    effects: *told

  - name: 10.1.1.2.1.4 - so does a refusal with the indicator absent
    given: *both-asked
    event: sip.response
    facts: {<<: *ok-both, outcome: failure}
    states: *with-alert
    effects: *told

  - name: 10.1.1.4.x 6.a - a refusal with the indicator false ends only the alert
    given: *both-asked
    event: sip.response
    facts: {<<: *ok-both, outcome: failure, emergency: true, alert: false}
    states: {call: up, MES: set, MEG: MEG2, MEA: MEA1}
    effects: *told

  - name: assumed - a redirected cancel counts as refused
    given: *both-asked
    event: sip.response
    facts: {<<: *ok-both, outcome: redirect}
    states: *with-alert
    effects: *told

  - name: assumed - a cancel that times out leaves emergency and alert, but no call
    given: *both-asked
    steps:
      - event: sip.response
        facts: {<<: *ok-both, outcome: timeout, call_over: true}
        states: {<<: *with-alert, call: closing}
        effects: *told
      - event: sip.ended
        facts: {ended_by: lost}
        states: {call: idle, MEGC: MEGC1}

  # An emergency that is not the user's own granted call.
  - name: 6.2.8.1.14 - cancelling another user's emergency and alert leaves this user's alert
    given: {call: up, MES: set, MEG: MEG2, MEA: MEA3}
    steps:
      - event: radio.cancel-emergency
        facts: {for_other: true, with_alert: true, may_cancel_emergency: true, may_cancel_alert: true}
        states: {call: updating, MEG: MEG3}
        effects: &for-other
          - send:
              method: re-INVITE
              info: {emergency-ind: false, alert-ind: false, originated-by: $originator}
              priority: normal
      - event: sip.response
        facts: {<<: *ok-both, sent_originated_by: true}
        states: *over

  - name: 6.2.8.1.14 - it leaves MES alone, even if this user has an emergency call too
    given: *no-alert
    steps:
      - event: radio.cancel-emergency
        facts: {for_other: true, may_cancel_emergency: true, may_cancel_alert: true}
        states: {call: updating, MEG: MEG3}
        effects: *for-other
      - event: sip.response
        facts: {<<: *ok-both, sent_originated_by: true}
        states: *over

  - name: 10.1.1.2.1.4 - an answer about another user's alert does not decide this user's
    given: {call: updating, MES: set, MEG: MEG3, MEA: MEA4}
    event: sip.response
    facts: {<<: *ok-both, sent_originated_by: true, outcome: failure, alert: true}
    states: {call: up, MEG: MEG2}
    effects: *told

  - name: assumed - a mere participant cancels with the same body, and a refusal does not set MES
    given: {call: up, MEG: MEG2}
    steps:
      - event: radio.cancel-emergency
        facts: {may_cancel_emergency: true}
        states: {call: updating, MEG: MEG3}
        effects: *emergency-only
      - event: sip.response
        facts: {<<: *ok, outcome: failure, emergency: true}
        states: {call: up, MEG: MEG2}
        effects: *told

  - name: assumed - a user with an alert but no emergency call cancels both
    given: {call: up, MES: set, MEG: MEG2, MEA: MEA3}
    event: radio.cancel-emergency
    facts: {with_alert: true, may_cancel_emergency: true, may_cancel_alert: true}
    states: {call: updating, MES: clear, MEG: MEG3, MEA: MEA4}
    effects: *both

  # With no call up.
  - name: 12.1.1.5 - the cancel goes by MESSAGE, and the receipt ends the emergency
    given: {MES: set, MEG: MEG2}
    steps:
      - event: radio.cancel-emergency
        facts: {may_cancel_emergency: true}
        states: {MES: clear, MEG: MEG3}
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, originated-by: absent}}
      - &message-accepted
        event: sip.response
        facts: {request: message, outcome: success, sent_emergency: false}
        starts: emergency_receipt
      - event: sip.message
        facts: {emergency_received: true}
        states: {MEG: MEG1}
        effects: [respond: 200]
        stops: emergency_receipt

  - name: assumed - a receipt that still shows the emergency refuses the cancel
    given: {MEG: MEG3}
    steps:
      - *message-accepted
      - event: sip.message
        facts: {emergency_received: true, emergency: true}
        states: {MEG: MEG2}
        effects: [respond: 200]
        stops: emergency_receipt

  - name: assumed - the receipt never comes
    given: {MEG: MEG3}
    steps:
      - *message-accepted
      - event: timer.emergency_receipt
        states: {MEG: MEG1}

  - name: assumed - a receipt that comes after the wait still refuses the cancel of the emergency
    event: sip.message
    facts: {emergency_received: true, emergency: true, alert_received: true, alert: false}
    states: {MEG: MEG2}
    effects: [respond: 200]

  - name: assumed - or that of the alert
    event: sip.message
    facts: {emergency_received: true, emergency: false, alert_received: true, alert: true}
    states: {MES: set, MEA: MEA3}
    effects: [respond: 200]

  - name: assumed - a late 200 to the MESSAGE starts no wait that would end a later cancel
    given: {call: updating, MEG: MEG3, MEGC: MEGC3}
    event: sip.response
    facts: {request: message, outcome: success, sent_emergency: false}

  - name: assumed - the MESSAGE is never answered
    given: {MEG: MEG3}
    event: sip.response
    facts: {request: message, outcome: timeout, sent_emergency: false}
    states: {MEG: MEG2}
    effects: *told

  - name: 12.1.1.2 - emergency and alert in one MESSAGE; MES waits for the receipt
    given: {MES: set, MEG: MEG2, MEA: MEA3}
    steps:
      - event: radio.cancel-emergency
        facts: {with_alert: true, may_cancel_emergency: true, may_cancel_alert: true}
        states: {MEG: MEG3, MEA: MEA4}
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: false, originated-by: absent}}
      - event: sip.response
        facts: {request: message, outcome: success, sent_emergency: false, sent_alert: false}
        starts: [emergency_receipt, alert_receipt]
      - event: sip.message
        facts: {alert_received: true, emergency: false, alert: false}
        states: {MES: clear, MEG: MEG1, MEA: MEA1}
        effects: [respond: 200]
        stops: [emergency_receipt, alert_receipt]

  - name: 12.1.1.2 - the emergency and another user's alert in one MESSAGE
    given: {MES: set, MEG: MEG2, MEA: MEA3}
    event: radio.cancel-emergency
    facts: {for_other: true, may_cancel_emergency: true, may_cancel_alert: true}
    states: {MEG: MEG3}
    effects:
      - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: false, originated-by: $originator}}

  - name: assumed - with the emergency already over, only the alert is cancelled
    given: {call: up, MES: set, MEA: MEA3}
    event: radio.cancel-emergency
    facts: {with_alert: true, may_cancel_emergency: true, may_cancel_alert: true}
    states: {MEA: MEA4}
    effects:
      - send: {method: MESSAGE, info: {alert-ind: false, emergency-ind: absent}}

  # One user in two groups.
  - name: assumed - a cancel leaves MES set for an emergency call in another group, until that is cancelled too
    given: *no-alert
    parts: {police: *no-alert}
    steps:
      - event: radio.cancel-emergency
        facts: {may_cancel_emergency: true}
        states: {call: updating, MEG: MEG3}
        effects: &cancel-sent
          - send: {method: re-INVITE, info: {emergency-ind: false}}
      - event: radio.cancel-emergency
        part: police
        facts: {may_cancel_emergency: true}
        states: {call: updating, MES: clear, MEG: MEG3}
        effects: *cancel-sent

  - name: assumed - neither button clears MES by hand during an alert in another group
    given: {MES: set}
    parts: {police: {MEA: MEA3}}
    steps:
      - event: radio.cancel-emergency
        effects: &still-needed
          - refuse: the user has an emergency call or an alert in another group
      - event: radio.cancel-alert
        effects: *still-needed
