# Requests that cross. The text has no rules for these, so all are assumed: one
# INVITE is open at a time, the most urgent wish waits, and an emergency is never dropped.
role: iwf
scenarios:
  - name: an emergency waits for the first INVITE, then upgrades the call
    given: {call: calling}
    steps:
      - &press
        event: radio.emergency
        facts: {may_emergency: true}
        states: {MES: set, held: emergency}
      - event: sip.response
        facts: &joined {request: invite, outcome: success, may_emergency: true, may_imminent_peril: true}
        states: &upgrading {call: updating, held: nothing, MEG: MEG4, MEGC: MEGC2}
        effects: &upgrade
          - send:
              method: re-INVITE
              info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}
              priority: emergency
              floor: mc_implicit_request
      - &granted
        event: sip.response
        facts: &ok {request: reinvite, outcome: success, sent_emergency: true, sent_alert: false}
        states: {call: up, MEG: MEG2, MEGC: MEGC3}

  - name: the first INVITE fails, so the emergency and its alert start a call of their own
    given: {call: calling}
    steps:
      - event: radio.emergency
        facts: {with_alert: true, may_emergency: true, may_alert: true}
        states: {MES: set, held: emergency_with_alert}
      - event: radio.emergency           # a second press does not drop the alert
        facts: {may_emergency: true}
      - event: sip.response
        facts: {request: invite, outcome: timeout, call_over: true}
        states: {call: closing}
        effects: &told [notify: request-failed]
      - event: sip.ended
        facts: {ended_by: lost, may_emergency: true, may_alert: true}
        states: &calling-with-alert {call: calling, held: nothing, MEG: MEG4, MEGC: MEGC2, MEA: MEA2}
        effects: &invite-with-alert
          - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: true}}

  - name: hanging up does not withdraw an emergency that waits
    given: {call: calling}
    steps:
      - *press
      - event: radio.hangup
        states: {call: closing}
        effects: [hang_up]
      - event: sip.response
        facts: {request: invite, outcome: ended, call_over: true}
        effects: *told
      - event: sip.ended
        facts: {ended_by: hangup, may_emergency: true}
        states: &calling {call: calling, held: nothing, MEG: MEG4, MEGC: MEGC2}
        effects: &invite
          - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false}}

  - name: an emergency that waits cannot be cancelled before it is sent
    given: {call: calling, MES: set, held: emergency}
    event: radio.cancel-emergency
    facts: {may_cancel_emergency: true}
    ignored: true

  - name: an emergency waits for the user's own cancel, then starts anew
    given: {call: updating, MEG: MEG3, MEGC: MEGC3}
    steps:
      - *press
      - event: sip.response
        facts: {request: reinvite, outcome: success, sent_emergency: false, may_emergency: true}
        states: *upgrading
        effects: *upgrade
      - *granted

  - name: an emergency waits for the user's imminent peril, then replaces it
    given: {call: updating, MIG: MIG4, MIGC: MIGC2}
    steps:
      - *press
      - event: sip.response
        facts: {request: reinvite, outcome: success, sent_imminent_peril: true, may_emergency: true}
        states: {<<: *upgrading, MIG: MIG2, MIGC: MIGC3}
        effects: *upgrade
      - <<: *granted
        states: {call: up, MEG: MEG2, MEGC: MEGC3, MIG: MIG1, MIGC: MIGC1}

  - name: BYE comes before the upgrade could leave, so it starts a new call
    given: {<<: *upgrading, MES: set}
    steps:
      - event: sip.response
        facts: {<<: *ok, outcome: unsent, call_over: true}
        states: {call: closing, held: emergency, MEG: MEG1, MEGC: MEGC1}
      - event: sip.ended
        facts: {ended_by: bye, may_emergency: true}
        states: *calling
        effects: *invite

  - name: an upgrade that could not leave keeps its alert
    given: {<<: *upgrading, MES: set, MEA: MEA2}
    steps:
      - event: sip.response
        facts: {<<: *ok, sent_alert: true, outcome: unsent, call_over: true}
        states: {call: closing, held: emergency_with_alert, MEG: MEG1, MEGC: MEGC1, MEA: MEA1}
      - event: sip.ended
        facts: {ended_by: bye, may_emergency: true, may_alert: true}
        states: *calling-with-alert
        effects: *invite-with-alert

  - name: another's emergency crosses ours, and outlasts the refusal of ours
    given: {<<: *upgrading, MES: set}
    steps:
      - event: sip.reinvite
        facts: {emergency: true}
        states: {MEG: MEG2}
        effects: [respond: 200, notify: emergency]
      - event: sip.response
        facts: {<<: *ok, outcome: failure}
        states: {call: up, MEGC: MEGC1}
        effects: *told

  - name: another's cancel crosses a second press, and the later 200 stands
    given: {call: updating, MES: set, MEG: MEG2, MEGC: MEGC3}
    steps:
      - event: sip.reinvite
        facts: {emergency: false}
        states: {MEG: MEG1, MEGC: MEGC1}
        effects: [respond: 200]
      - *granted

  - name: another's cancel crosses ours, and the refusal of ours brings nothing back
    given: {call: updating, MEG: MEG3, MEGC: MEGC3}
    steps:
      - event: sip.reinvite
        facts: {emergency: false}
        states: {MEG: MEG1, MEGC: MEGC1}
        effects: [respond: 200]
      - event: sip.response
        facts: {request: reinvite, outcome: failure, sent_emergency: false}
        states: {call: up}
        effects: *told

  - name: the receipt of an alert cancel crosses an emergency, whose grant sets MES again
    given: {call: up, MES: set, MEA: MEA4}
    steps:
      - event: radio.emergency
        facts: {may_emergency: true}
        states: *upgrading
        effects: *upgrade
      - event: sip.message
        facts: {alert_received: true, alert: false}
        states: {MES: clear, MEA: MEA1}
        effects: [respond: 200]
      - <<: *granted
        states: {call: up, MES: set, MEG: MEG2, MEGC: MEGC3}

  - name: an alert fails by MESSAGE, but is granted with the emergency call
    given: {MES: set, MEA: MEA2}
    steps:
      - event: radio.emergency
        facts: {with_alert: true, may_emergency: true, may_alert: true}
        states: *calling-with-alert
        effects: *invite-with-alert
      - event: sip.response
        facts: {request: message, outcome: timeout, sent_alert: true}
        states: {MEA: MEA1}
        effects: *told
      - event: sip.response
        facts: {<<: *ok, request: invite, sent_alert: true}
        states: {call: up, MEG: MEG2, MEGC: MEGC3, MEA: MEA3}
        effects: &alert-again
          - send: {method: MESSAGE, info: {alert-ind: true}}

  - name: an alert fails with the emergency call, but is granted by MESSAGE
    given: {<<: *upgrading, MES: set, MEA: MEA2}
    steps:
      - event: sip.response
        facts: {<<: *ok, sent_alert: true, outcome: failure}
        states: {call: up, MEG: MEG1, MEGC: MEGC1, MEA: MEA1}
        effects: *told
      - event: sip.response
        facts: {request: message, outcome: success, sent_alert: true}
        states: {MEA: MEA3}
        effects: *alert-again

  - name: an emergency overtakes a cancel by MESSAGE, whose receipt then ends nothing
    given: {MEG: MEG3}
    steps:
      - event: radio.emergency
        facts: {may_emergency: true}
        states: {<<: *calling, MES: set}
        effects: *invite
        stops: emergency_receipt
      - event: sip.message
        facts: {emergency_received: true, emergency: false}
        effects: [respond: 200]

  # Lesser wishes.
  - name: imminent peril waits for the first INVITE, then upgrades the call
    given: {call: calling}
    steps:
      - &peril
        event: radio.imminent-peril
        facts: {may_imminent_peril: true}
        states: {held: imminent_peril}
      - event: sip.response
        facts: *joined
        states: {call: updating, held: nothing, MIG: MIG4, MIGC: MIGC2}
        effects:
          - send: {method: re-INVITE, priority: imminent_peril, info: {imminentperil-ind: true}}

  - name: imminent peril that waits is outranked by the group's emergency, and the user is told
    given: {call: calling}
    steps:
      - *peril
      - event: sip.response
        facts: {<<: *joined, emergency: true}
        states: {call: up, held: nothing, MEG: MEG2}
        effects: *told

  - name: an emergency replaces imminent peril that waits, and not the other way round
    given: {call: calling}
    steps:
      - *peril
      - *press
      - event: radio.imminent-peril
        facts: {may_imminent_peril: true}
        ignored: true

  - name: hanging up withdraws imminent peril that waits
    given: {call: calling}
    steps:
      - *peril
      - event: radio.hangup
        states: {call: closing, held: nothing}
        effects: [hang_up]

  - name: a new call waits until the last one has ended
    given: {call: closing}
    steps:
      - event: radio.call
        states: {held: call}
      - event: sip.ended
        facts: {ended_by: hangup}
        states: {call: calling, held: nothing}
        effects:
          - send: {method: INVITE, priority: absent, info: {emergency-ind: absent}}

  - name: an emergency that may have overtaken the user's cancel by MESSAGE is asked for again
    given: {call: up, MES: set, MEG: MEG2, MEGC: MEGC3}
    event: sip.response
    facts: {request: message, outcome: success, sent_emergency: false, may_emergency: true}
    states: {call: updating}
    effects:
      - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true}}

  - name: the receipt of a cancel counts although older news has come between
    given: {MEG: MEG2}
    event: sip.message
    facts: {emergency: false, emergency_received: true}
    states: {MEG: MEG1}
    effects:
      - respond: 200
