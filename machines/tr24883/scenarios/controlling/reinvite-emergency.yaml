# 10.1.1.4.x: an upgrade to emergency and its cancel. What revisions differ in is under specific/.
# Bob is in the call, carol is affiliated and outside it, and dave is not affiliated.
role: controlling
scenarios:
  - name: 10.1.1.4.x/2 5.iv - an upgrade ends imminent peril, and says so
    given: {session: active, leg: joined, affiliation: affiliated, group_imminent_peril: active}
    parts: {bob: {leg: joined, affiliation: affiliated}}
    event: sip.reinvite
    facts:
      <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
      emergency: true
      may_emergency: true
      alert: false
      may_cancel_alert: true
    states: {group_emergency: active, emergency_caller: yes, group_imminent_peril: inactive}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: false}}
    starts: TNG2
    stops: TNG3

  - name: 10.1.1.4.x/2 5.iv - alone in the call, an upgrade still ends imminent peril and is answered
    given: {session: active, leg: joined, affiliation: affiliated, group_imminent_peril: active}
    parts: {dave: {}}
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: false, may_cancel_alert: true}
    states: {group_emergency: active, emergency_caller: yes, group_imminent_peril: inactive}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    starts: TNG2
    stops: TNG3

  - name: 10.1.1.4.x/2 5.iii.C - a second caller ends any imminent peril
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active, group_imminent_peril: active}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: false, may_cancel_alert: true}
    states: {emergency_caller: yes, group_imminent_peril: inactive}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent}}

  - name: 10.1.1.4.x/2 7 - a cancel goes by re-INVITE inside the call and by MESSAGE outside; the alert stays
    given:
      session: active
      leg: joined
      affiliation: affiliated
      group_emergency: active
      emergency_caller: yes
      member_alert: outstanding
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: false, may_cancel_emergency: true, may_cancel_alert: true}
    states: {group_emergency: inactive, emergency_caller: no}
    effects:
      - respond: {status: 200, sdp: answer, headers: {Supported: [norefersub, tdialog]}, warning: absent, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
    starts: TNG3
    stops: TNG2

  - name: 10.1.1.4.x/2 7.c, 7.f.iii - the alert is cancelled with the emergency
    given:
      session: active
      leg: joined
      affiliation: affiliated
      group_emergency: active
      emergency_caller: yes
      member_alert: outstanding
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: false, may_cancel_emergency: true, alert: false, may_cancel_alert: true}
    states: {group_emergency: inactive, emergency_caller: no, member_alert: none}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent}}
    starts: TNG3
    stops: TNG2

  - name: 10.1.1.4.x/2 7 - with no emergency to cancel, the 200 is all that happens
    given: {session: active, leg: joined, affiliation: affiliated, member_alert: outstanding}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: false, may_cancel_emergency: true, alert: false, may_cancel_alert: true}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}

  - name: 10.1.1.4.x/2 7 - an alert that comes with a cancel is neither kept nor passed on
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: false, may_cancel_emergency: true, alert: true, may_alert: true}
    states: {group_emergency: inactive}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
    starts: TNG3
    stops: TNG2

  - name: 10.1.1.4.x/2 8 - during an emergency, a cancel of imminent peril is not even checked
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, imminent_peril: false}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}

  - name: 10.1.1.4.x/3 1 to 4, 9 - a re-INVITE that asks for nothing gets the plain 200
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: *explicit
    effects:
      - respond: {status: 200, sdp: answer, headers: {Supported: [norefersub, tdialog]}, warning: absent, info: absent}

  - name: 10.1.1.4.x - an alert indicator alone is answered 200, and neither raises nor cancels
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: {bob: {leg: joined, affiliation: affiliated, member_alert: outstanding}}
    steps:
      - event: sip.reinvite
        facts: {<<: *explicit, alert: true, may_alert: true}
        effects:
          - respond: {status: 200, sdp: answer, info: absent}
      - event: sip.reinvite
        part: bob
        facts: {<<: *explicit, alert: false, may_cancel_alert: true}
        effects:
          - respond: {status: 200, sdp: answer, info: absent}

  - name: 10.1.2.4.1.2 4 - an upgrade in a chat group invites those who have not joined
    given: {session: active, leg: joined, affiliation: affiliated, group_imminent_peril: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, group_type: chat, alert: true, may_alert: true, emergency: true, may_emergency: true}
    states: {group_emergency: active, emergency_caller: yes, member_alert: outstanding, group_imminent_peril: inactive}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: false}}
      carol:
        states: {leg: invited}
        effects:
          - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: true, imminentperil-ind: false}}
    starts: TNG2
    stops: TNG3

  - name: 10.1.2.4.1.2 6 - a cancel in a chat group invites no one
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, group_type: chat, emergency: false, may_cancel_emergency: true}
    states: {group_emergency: inactive}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
    starts: TNG3
    stops: TNG2
