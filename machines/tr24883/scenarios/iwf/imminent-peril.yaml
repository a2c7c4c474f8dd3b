# A radio user declares or ends imminent peril. MES never moves.
role: iwf
scenarios:
  - name: 110.1.1.2.1.3 2-5 - the upgrade in a prearranged group, and its 200
    given: {call: up}
    steps:
      - event: radio.imminent-peril
        facts: {group_type: prearranged, may_imminent_peril: true}
        states: &asked {call: updating, MIG: MIG4, MIGC: MIGC2}
        effects: &upgrade
          - send:
              method: re-INVITE
              info: {imminentperil-ind: true, emergency-ind: absent, alert-ind: absent}
              priority: imminent_peril
              sdp: offer
              floor: mc_implicit_request
      - event: sip.response
        facts: &ok {request: reinvite, outcome: success, sent_imminent_peril: true}
        states: &granted {call: up, MIG: MIG2, MIGC: MIGC3}

  - name: 110.1.1.2.1.3 2-5 - a chat group is upgraded alike
    given: {call: up}
    event: radio.imminent-peril
    facts: {group_type: chat, may_imminent_peril: true}
    states: *asked
    effects: *upgrade

  - name: 10.1.1.2.1.1 - with no call up, imminent peril starts one
    steps:
      - event: radio.imminent-peril
        facts: {may_imminent_peril: true}
        states: {<<: *asked, call: calling}
        effects:
          - send:
              method: INVITE
              info: {imminentperil-ind: true, emergency-ind: absent, alert-ind: absent}
              priority: imminent_peril
              floor: mc_implicit_request
      - event: sip.response
        facts: {<<: *ok, request: invite}
        states: *granted

  - name: 106.2.8.1.9 - a user who has been granted it cannot ask again
    given: *granted
    event: radio.imminent-peril
    facts: {may_imminent_peril: true}
    ignored: true

  - name: assumed - during an emergency nothing is sent, and the user is turned down
    given: {call: up, MEG: MEG2}
    event: radio.imminent-peril
    facts: {may_imminent_peril: true}
    effects: [refuse]

  # Refusals.
  - name: 6.2.8.1.5 - a refusal undoes the request, and the call goes on
    given: *asked
    event: sip.response
    facts: &refused {<<: *ok, outcome: failure, imminent_peril: false}
    states: &none {call: up, MIG: MIG1, MIGC: MIGC1}
    effects: &told [notify: request-failed]

  - name: assumed - another's imminent peril stays in progress through request and refusal
    given: {call: up, MIG: MIG2}
    steps:
      - event: radio.imminent-peril
        facts: {may_imminent_peril: true}
        states: {call: updating, MIGC: MIGC2}
        effects: *upgrade
      - event: sip.response
        facts: *refused
        states: {call: up, MIGC: MIGC1}
        effects: *told

  - name: assumed - a redirection counts as a refusal
    given: *asked
    event: sip.response
    facts: {<<: *ok, outcome: redirect}
    states: *none
    effects: *told

  - name: assumed - a request that the call's end kept from being sent is not repeated
    given: *asked
    steps:
      - event: sip.response
        facts: {<<: *ok, outcome: unsent, call_over: true}
        states: {<<: *none, call: closing}
        effects: *told
      - event: sip.ended
        facts: {ended_by: bye}
        states: {call: idle}

  # The group turns out to be in emergency.
  - name: 10.1.1.4.x - the body of the 200 refuses imminent peril
    given: *asked
    event: sip.response
    facts: {<<: *ok, imminent_peril: false}
    states: {<<: *none, MEG: MEG2}

  - name: 6.2.8.1.13 3 - warning 149, then an INFO; only one with both indicators decides
    given: *asked
    steps:
      - &warning-149
        event: sip.response
        facts: {<<: *ok, info_pending: true}
        states: {call: up}
        starts: peril_info
      - event: sip.info
        facts: {mcptt_package: true, imminent_peril: false}
        effects: [respond: 200]
      - event: sip.info
        facts: {mcptt_package: true, imminent_peril: false, emergency: true}
        states: {<<: *none, MEG: MEG2}
        effects: [respond: 200]
        stops: peril_info

  - name: 6.2.8.1.13 3 - the INFO also takes back a grant
    given: *granted
    event: sip.info
    facts: {mcptt_package: true, imminent_peril: false, emergency: true}
    states: {<<: *none, MEG: MEG2}
    effects: [respond: 200]

  - name: assumed - warning 149, and the INFO never comes
    given: *asked
    steps:
      - *warning-149
      - event: timer.peril_info
        states: *none

  - name: assumed - warning 149, and BYE comes in place of the INFO
    given: *asked
    steps:
      - *warning-149
      - event: sip.ended
        facts: {ended_by: bye}
        states: {<<: *none, call: idle}
        stops: peril_info

  - name: 6.2.8.1.4 - a 200 that an emergency has overtaken grants nothing
    given: *asked
    steps:
      - event: sip.message
        facts: {emergency: true}
        states: {MEG: MEG2, MIG: MIG1, MIGC: MIGC1}
        effects: [respond: 200, notify: emergency]
      - event: sip.response
        facts: *ok
        states: {call: up}

  # Cancelling.
  - name: 6.2.8.1.11, 10.1.1.2.1.5 - the cancel has normal priority, and its 200 ends both states
    given: *granted
    steps:
      - &cancel
        event: radio.cancel-imminent-peril
        facts: {may_cancel_imminent_peril: true}
        states: {call: updating, MIG: MIG3}
        effects:
          - send:
              method: re-INVITE
              info:
                session-type: $group_type
                mcptt-request-uri: $group
                imminentperil-ind: false
                emergency-ind: absent
                alert-ind: absent
              priority: normal
              sdp: offer
      - event: sip.response
        facts: &cancelled {request: reinvite, outcome: success, sent_imminent_peril: false}
        states: *none

  - name: 6.2.8.1.11 - any member may ask to cancel
    given: {call: up, MIG: MIG2}
    <<: *cancel

  - name: 6.2.8.1.11 - with no imminent peril there is nothing to cancel
    given: {call: up}
    event: radio.cancel-imminent-peril
    facts: {may_cancel_imminent_peril: true}
    ignored: true

  - name: 10.1.1.2.1.5 - a refusal with the indicator true leaves it in force
    given: &cancelling {call: updating, MIG: MIG3, MIGC: MIGC3}
    event: sip.response
    facts: {<<: *cancelled, outcome: failure, imminent_peril: true}
    states: *granted
    effects: *told

  - name: 10.1.1.2.1.5 - so does a refusal with the indicator absent
    given: *cancelling
    event: sip.response
    facts: {<<: *cancelled, outcome: failure}
    states: *granted
    effects: *told

  - name: 10.1.1.4.y 2 - so does a refusal with the indicator false
    given: *cancelling
    event: sip.response
    facts: {<<: *cancelled, outcome: failure, imminent_peril: false}
    states: *granted
    effects: *told

  - name: assumed - BYE in place of an answer leaves the group in imminent peril
    given: *cancelling
    steps:
      - event: sip.response
        facts: {<<: *cancelled, outcome: ended, call_over: true}
        states: {call: closing, MIG: MIG2}
        effects: *told
      - event: sip.ended
        facts: {ended_by: bye}
        states: {call: idle, MIGC: MIGC1}

  - name: 10.1.6.2.1 - with no call up, the cancel goes by MESSAGE
    given: {MIG: MIG2}
    steps:
      - event: radio.cancel-imminent-peril
        facts: {may_cancel_imminent_peril: true}
        states: {MIG: MIG3}
        effects:
          - send: {method: MESSAGE, info: {imminentperil-ind: false, emergency-ind: absent, alert-ind: absent}}
      - event: sip.response
        facts: {<<: *cancelled, request: message}
        states: {MIG: MIG1}

  - name: 10.1.6.2.1 - a refused MESSAGE leaves it in force
    given: {MIG: MIG3}
    event: sip.response
    facts: {<<: *cancelled, request: message, outcome: failure}
    states: {MIG: MIG2}
    effects: *told
