# An alert and its cancel when they cross, or when their call ends first. The text has
# no rules for these. The controlling function keeps whichever it served last, and
# takes a repeated MESSAGE of either kind (12.1.3), so the user's last word is sent again.
# In doubt the alert stands.
role: iwf
scenarios:
  - name: the call ends before an upgrade is answered, and its alert goes by MESSAGE
    given: {call: updating, MES: set, MEG: MEG4, MEGC: MEGC2, MEA: MEA2}
    steps:
      - event: sip.response
        facts: &cut-off {request: reinvite, outcome: ended, call_over: true, sent_emergency: true, sent_alert: true}
        states: {call: closing, MEG: MEG1, MEGC: MEGC1}
        effects:
          - notify: request-failed
          - &alert
            send: {method: MESSAGE, info: {alert-ind: true, emergency-ind: absent}}
      - &ended
        event: sip.ended
        facts: {ended_by: bye}
        states: {call: idle}
      - event: sip.response
        facts: &raised {request: message, outcome: success, sent_alert: true}
        states: {MEA: MEA3}

  - name: the call ends before a cancel is answered, and that of the alert goes by MESSAGE
    given: {call: updating, MEG: MEG3, MEA: MEA4}
    steps:
      - event: sip.response
        facts: {<<: *cut-off, sent_emergency: false, sent_alert: false}
        states: {call: closing, MES: set, MEG: MEG2}
        effects:
          - notify: request-failed
          - &cancel
            send: {method: MESSAGE, info: {alert-ind: false, emergency-ind: absent, originated-by: absent}}
      - *ended
      - &receipt
        event: sip.message
        facts: {alert_received: true, alert: false}
        states: {MES: clear, MEA: MEA1}
        effects: [respond: 200]

  - name: the call ends before a cancel could leave, and that of the alert goes by MESSAGE
    given: {call: updating, MEG: MEG3, MEA: MEA4}
    event: sip.response
    facts: {<<: *cut-off, outcome: unsent, sent_emergency: false, sent_alert: false}
    states: {call: closing, MES: set, MEG: MEG2}
    effects: [notify: request-failed, *cancel]

  - name: a cancel is answered after the alert that followed it
    given: {MES: set, MEA: MEA4}
    steps:
      - event: radio.alert
        facts: {may_alert: true}
        states: {MEA: MEA2}
        effects: [*alert]
      - event: sip.response
        facts: *raised
        states: {MEA: MEA3}
      - event: sip.response
        facts: {<<: *raised, sent_alert: false}
        effects: [*alert]
      - event: sip.response
        facts: *raised

  - name: a cancel that is refused has not ended the alert that followed it
    given: {MES: set, MEA: MEA3}
    event: sip.response
    facts: {request: message, outcome: failure, sent_alert: false, alert: true}
    effects: [notify: request-failed]

  - name: the alert is sent again beside an emergency that waited, and neither takes the other's body
    given: {call: updating, MES: set, MEG: MEG3, MEGC: MEGC3, MEA: MEA3, held: emergency}
    event: sip.response
    facts: {request: reinvite, outcome: success, sent_emergency: false, sent_alert: false, may_emergency: true}
    states: {held: nothing, MEG: MEG4, MEGC: MEGC2}
    effects:
      - send: {method: re-INVITE, info: {emergency-ind: true, alert-ind: false}}
      - *alert

  - name: an alert is answered while the cancel that followed it is open
    given: {MES: set, MEA: MEA4}
    steps:
      - event: sip.response
        facts: *raised
        effects: [*cancel]
      - *receipt

  - name: an alert that is answered when a cancel is complete stands
    given: {MES: set, MEA: MEA4}
    steps:
      - *receipt
      - &stands
        event: sip.response
        facts: *raised
        states: {MES: set, MEA: MEA3}
        effects: [*alert]

  - name: someone else's cancel of an earlier alert does not end the one that crosses it
    given: {MES: set, MEA: MEA3}
    steps:
      - event: radio.alert
        facts: {may_alert: true}
        effects: [*alert]
      - event: sip.message
        facts: {alert: false, originated_by_user: true}
        states: {MES: clear, MEA: MEA1}
        effects: [respond: 200, notify: alert-cancelled]
      - *stands
