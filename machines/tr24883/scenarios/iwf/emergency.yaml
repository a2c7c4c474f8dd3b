# A radio user asks for an emergency call.
role: iwf
scenarios:
  # The request.
  - name: 110.1.1.2.1.3 1, 3-5 - the upgrade in a prearranged group, and its 200
    given: {call: up}
    steps:
      - event: radio.emergency
        facts: {group_type: prearranged, may_emergency: true}
        states: &asked {call: updating, MES: set, MEG: MEG4, MEGC: MEGC2}
        effects: &upgrade
          - send:
              method: re-INVITE
              info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent, originated-by: absent}
              priority: emergency
              sdp: offer
              floor: mc_implicit_request
      - event: sip.response
        facts: &ok {request: reinvite, outcome: success, sent_emergency: true, sent_alert: false}
        states: &granted {call: up, MEG: MEG2, MEGC: MEGC3}

  - name: 110.1.1.2.1.3 1, 3-5 - a chat group is upgraded alike
    given: {call: up}
    event: radio.emergency
    facts: {group_type: chat, may_emergency: true}
    states: *asked
    effects: *upgrade

  - name: 106.2.8.1.1, 6.2.8.1.4 - an upgrade with an alert, and the 200 that grants both
    given: {call: up}
    steps:
      - event: radio.emergency
        facts: {with_alert: true, may_emergency: true, may_alert: true}
        states: &asked-with-alert {call: updating, MES: set, MEG: MEG4, MEGC: MEGC2, MEA: MEA2}
        effects:
          - send:
              method: re-INVITE
              info: {emergency-ind: true, alert-ind: true, imminentperil-ind: absent}
              priority: emergency
              floor: mc_implicit_request
      - event: sip.response
        facts: &ok-with-alert {request: reinvite, outcome: success, sent_emergency: true, sent_alert: true}
        states: {call: up, MEG: MEG2, MEGC: MEGC3, MEA: MEA3}

  - name: 10.1.1.2.1.1 - with no call up, the button starts one
    steps:
      - event: radio.emergency
        facts: {with_alert: true, may_emergency: true, may_alert: true}
        states: {call: calling, MES: set, MEG: MEG4, MEGC: MEGC2, MEA: MEA2}
        effects:
          - send:
              method: INVITE
              info: {emergency-ind: true, alert-ind: true}
              priority: emergency
              sdp: offer
              floor: mc_implicit_request
      - event: sip.response
        facts: {request: invite, outcome: success, sent_emergency: true, sent_alert: true}
        states: {call: up, MEG: MEG2, MEGC: MEGC3, MEA: MEA3}

  - name: 106.2.8.1.1, 6.2.8.1.5 - another's emergency stays in progress through request and refusal
    given: {call: up, MEG: MEG2}
    steps:
      - event: radio.emergency
        facts: {may_emergency: true}
        states: {call: updating, MES: set, MEGC: MEGC2}
        effects: *upgrade
      - event: sip.response
        facts: &refused {request: reinvite, outcome: failure, sent_emergency: true, sent_alert: false}
        states: {call: up, MEGC: MEGC1}
        effects: &told [notify: request-failed]

  - name: 106.2.8.1.1, 6.2.8.1.5 - a second press keeps the grant until it is refused
    given: {call: up, MES: set, MEG: MEG2, MEGC: MEGC3}
    steps:
      - event: radio.emergency
        facts: {may_emergency: true}
        states: {call: updating}
        effects: *upgrade
      - event: sip.response
        facts: *refused
        states: {call: up, MEGC: MEGC1}
        effects: *told

  - name: assumed - with an alert in force, the request still has the indicator that 6.3.3.1.17 needs
    given: {call: up, MES: set, MEA: MEA3}
    steps:
      - event: radio.emergency
        facts: {may_emergency: true}
        states: *asked
        effects: *upgrade
      - event: sip.response
        facts: *ok
        states: *granted

  # Over imminent peril.
  - name: 6.2.8.1.4 - a granted emergency replaces the user's imminent peril
    given: {call: up, MIG: MIG2, MIGC: MIGC3}
    steps:
      - event: radio.emergency
        facts: {may_emergency: true}
        states: *asked
        effects: *upgrade
      - event: sip.response
        facts: *ok
        states: {call: up, MEG: MEG2, MEGC: MEGC3, MIG: MIG1, MIGC: MIGC1}

  - name: assumed - a refused emergency leaves the user's imminent peril in force
    given: {<<: *asked, MIG: MIG2, MIGC: MIGC3}
    event: sip.response
    facts: *refused
    states: {call: up, MEG: MEG1, MEGC: MEGC1}
    effects: *told

  # The emergency is granted, the alert is not.
  - name: 10.1.1.4.x - the body of the 200 refuses the alert
    given: *asked-with-alert
    event: sip.response
    facts: {<<: *ok-with-alert, alert: false}
    states: {call: up, MEG: MEG2, MEGC: MEGC3, MEA: MEA1}

  - name: assumed - a 200 whose body cannot be read confirms no alert
    given: *asked-with-alert
    event: sip.response
    facts: {<<: *ok-with-alert, unreadable: true}
    states: {call: up, MEG: MEG2, MEGC: MEGC3, MEA: MEA1}

  - name: 6.2.8.1.13 2 - warning 149, then an INFO that refuses the alert
    given: *asked-with-alert
    steps:
      - &warning-149
        event: sip.response
        facts: {<<: *ok-with-alert, info_pending: true}
        states: *granted
        starts: alert_info
      - event: sip.info
        facts: {mcptt_package: true, emergency: true, alert: false}
        states: {MEA: MEA1}
        effects: [respond: 200]
        stops: alert_info

  - name: 6.2.8.1.13 2 - an INFO with no alert indicator decides nothing; one with true grants it
    given: *asked-with-alert
    steps:
      - *warning-149
      - event: sip.info
        facts: {mcptt_package: true, emergency: true}
        effects: [respond: 200]
      - event: sip.info
        facts: {mcptt_package: true, alert: true}
        states: {MEA: MEA3}
        effects: [respond: 200]
        stops: alert_info

  - name: 6.2.8.1.13 2 - an INFO decides nothing before the emergency is granted
    given: *asked-with-alert
    event: sip.info
    facts: {mcptt_package: true, alert: false}
    effects: [respond: 200]

  - name: assumed - warning 149, and the INFO never comes
    given: *asked-with-alert
    steps:
      - *warning-149
      - event: timer.alert_info
        states: {MEA: MEA1}

  - name: assumed - warning 149, and BYE comes in place of the INFO
    given: *asked-with-alert
    steps:
      - *warning-149
      - event: sip.ended
        facts: {ended_by: bye}
        states: {call: idle, MEGC: MEGC1, MEA: MEA1}
        stops: alert_info

  # Nothing is granted. MES stays set throughout.
  - name: 6.2.8.1.5 - a refusal undoes emergency and alert, and the call goes on
    given: *asked-with-alert
    event: sip.response
    facts: {<<: *ok-with-alert, outcome: failure, emergency: false, alert: false}
    states: &undone {call: up, MEG: MEG1, MEGC: MEGC1, MEA: MEA1}
    effects: *told

  - name: 6.2.8.1.5 - a refusal leaves an alert that the request did not ask for
    given: {<<: *asked, MEA: MEA3}
    event: sip.response
    facts: {<<: *refused, emergency: false, alert: false}
    states: {call: up, MEG: MEG1, MEGC: MEGC1}
    effects: *told

  - name: assumed - a redirection counts as a refusal
    given: *asked-with-alert
    event: sip.response
    facts: {<<: *ok-with-alert, outcome: redirect}
    states: *undone
    effects: *told

  - name: assumed - a time-out ends the call, and the next call is an emergency call
    given: *asked-with-alert
    steps:
      - event: sip.response
        facts: {<<: *ok-with-alert, outcome: timeout, call_over: true}
        states: {<<: *undone, call: closing}
        effects: *told
      - event: sip.ended
        facts: {ended_by: lost}
        states: {call: idle}
      - event: radio.call
        facts: {may_emergency: true}
        states: {call: calling, MEG: MEG4, MEGC: MEGC2}
        effects:
          - send: {method: INVITE, priority: emergency, info: {emergency-ind: true}}

  - name: assumed - BYE in place of an answer counts as a refusal
    given: *asked
    steps:
      - event: sip.response
        facts: {<<: *ok, outcome: ended, call_over: true}
        states: {<<: *undone, call: closing}
        effects: *told
      - event: sip.ended
        facts: {ended_by: bye}
        states: {call: idle}

  - name: G.1 - the peer cannot be reached, and the user clears MES by hand
    given: {<<: *asked, call: calling}
    steps:
      - event: sip.response
        facts: {<<: *ok, request: invite, outcome: unreachable, call_over: true}
        states: {<<: *undone, call: closing}
        effects: *told
      - event: sip.ended
        facts: {ended_by: lost}
        states: {call: idle}
      - event: radio.cancel-emergency
        facts: {may_cancel_emergency: true}
        states: {MES: clear}
