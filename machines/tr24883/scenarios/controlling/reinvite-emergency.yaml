# 10.1.1.4.x: an upgrade to emergency, its cancel, and what the 200 says.
# Bob is in the call, carol is affiliated and outside it, and dave is not affiliated.
role: controlling
scenarios:
  - name: 10.1.1.4.x/2 5.i, 5.ii, 5.iv - an upgrade with an alert reaches those in the call, and no one outside
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.reinvite
    facts:
      <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
      emergency: true
      may_emergency: true
      alert: true
      may_alert: true
      priority: emergency
    states: {group_emergency: active, emergency_caller: yes, member_alert: outstanding}
    effects:
      - respond: {status: 200, sdp: answer, headers: {Supported: [norefersub, tdialog]}, warning: absent, info: absent}
    others:
      bob:
        effects:
          - send:
              method: re-INVITE
              priority: emergency
              sdp: offer
              copy_body: location
              info:
                emergency-ind: true
                alert-ind: true
                imminentperil-ind: absent
                mcptt-request-uri: $user
                mcptt-calling-user-id: $caller
                mcptt-calling-group-id: $group
    starts: TNG2
    stops: TNG3

  - name: 10.1.1.4.x/2 5.iv - an upgrade needs neither an alert indicator nor the right priority
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true, priority: normal}
    states: {group_emergency: active, emergency_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
    starts: TNG2
    stops: TNG3

  - name: 10.1.1.4.x/2 5.iv - an upgrade ends imminent peril, and says so
    given: {session: active, leg: joined, affiliation: affiliated, group_imminent_peril: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true}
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
    parts: {bob: {affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true}
    states: {group_emergency: active, emergency_caller: yes, group_imminent_peril: inactive}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    starts: TNG2
    stops: TNG3

  - name: 10.1.1.4.x/2 5.iii - a second caller is announced by MESSAGE, without their alert, and TNG2 runs on
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: true, may_alert: true}
    states: {emergency_caller: yes, member_alert: outstanding}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send:
              method: MESSAGE
              info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent, mcptt-request-uri: $user, mcptt-calling-user-id: $caller, mcptt-calling-group-id: $group}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent}}

  - name: 10.1.1.4.x/2 5.iii - the same caller is announced again each time
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active, emergency_caller: yes}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent}}

  - name: 10.1.1.4.x/2 5.iii.C - a second caller ends any imminent peril
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active, group_imminent_peril: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true}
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

  - name: 10.1.1.4.x/2 7.b, 7.c - a cancel for another leaves their call and their alert on record
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: {bob: {leg: joined, affiliation: affiliated, emergency_caller: yes, member_alert: outstanding}, carol: {affiliation: affiliated}}
    event: sip.reinvite
    names: bob
    facts: {<<: *explicit, emergency: false, may_cancel_emergency: true, alert: false, may_cancel_alert: true, has_originator: true}
    states: {group_emergency: inactive}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send:
              method: re-INVITE
              priority: normal
              info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent, originated-by: absent}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent, originated-by: absent}}
    starts: TNG3
    stops: TNG2

  - name: 10.1.1.4.x/2 7.c - whoever is named, it is the sender's alert that goes
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active, member_alert: outstanding}
    parts: {bob: {leg: joined, affiliation: affiliated, emergency_caller: yes, member_alert: outstanding}, carol: {affiliation: affiliated}}
    event: sip.reinvite
    names: bob
    facts: {<<: *explicit, emergency: false, may_cancel_emergency: true, alert: false, may_cancel_alert: true, has_originator: true}
    states: {group_emergency: inactive, member_alert: none}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send:
              method: re-INVITE
              priority: normal
              info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent, originated-by: absent}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: false, imminentperil-ind: absent, originated-by: absent}}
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

  - name: 10.1.1.4.x/2 8 - a cancel with imminent peril does both, and its 200 is silent about the alert
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active, member_alert: outstanding}
    parts: *members
    event: sip.reinvite
    facts:
      <<: *explicit
      emergency: false
      may_cancel_emergency: true
      alert: false
      imminent_peril: true
      may_imminent_peril: true
    states: {group_emergency: inactive, group_imminent_peril: active, peril_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: absent}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
          - send: {method: re-INVITE, priority: imminent_peril, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
          - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}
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

  - name: 10.1.1.4.x/3 5 - the emergency is granted and its alert is not
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: true}
    states: {group_emergency: active, emergency_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, warning: absent, info: {emergency-ind: absent, alert-ind: false, imminentperil-ind: absent}}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
    starts: TNG2
    stops: TNG3

  - name: 10.1.1.4.x/3 6 - the emergency ends and the alert may not
    given:
      session: active
      leg: joined
      affiliation: affiliated
      group_emergency: active
      emergency_caller: yes
      member_alert: outstanding
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: false, may_cancel_emergency: true, alert: false}
    states: {group_emergency: inactive, emergency_caller: no}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
      carol:
        effects:
          - send: {method: MESSAGE, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
    starts: TNG3
    stops: TNG2

  - name: 10.1.1.4.x/3 6 - an upgrade with no alert is told that it has one, if its sender may not cancel alerts
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: false}
    states: {group_emergency: active, emergency_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
    starts: TNG2
    stops: TNG3

  - name: 10.1.1.4.x/3 7 - imminent peril during an emergency is denied inside a 200
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, imminent_peril: true, may_imminent_peril: true}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: false}}

  - name: 10.1.1.4.x/3 5, 7 - an upgrade that asks for everything is corrected twice
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.reinvite
    facts: {<<: *explicit, emergency: true, may_emergency: true, alert: true, imminent_peril: true, may_imminent_peril: true}
    states: {group_emergency: active, emergency_caller: yes}
    effects:
      - respond: {status: 200, sdp: answer, info: {emergency-ind: absent, alert-ind: false, imminentperil-ind: false}}
    others:
      bob:
        effects:
          - send: {method: re-INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}
    starts: TNG2
    stops: TNG3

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
