# An INVITE to a radio user.
role: iwf
scenarios:
  - name: 110.1.2.3.1.3 1 - congestion gets 500 with Retry-After and moves nothing
    event: sip.invite
    facts: {congested: true, isfocus: true, imminent_peril: true}
    effects: &busy
      - respond: {status: 500, headers: {Retry-After: 5}, sdp: absent}

  - name: 110.1.2.3.1.3 1 - congestion is checked before isfocus
    event: sip.invite
    facts: {congested: true, isfocus: false}
    effects: *busy

  - name: 110.1.2.3.1.3 1 - an emergency is let in despite congestion
    event: sip.invite
    facts: {congested: true, isfocus: true, emergency: true}
    states: {call: up, MEG: MEG2}
    effects: [respond: 200, notify: emergency]

  - name: 110.1.2.3.1.3 1 - with no media ports even an emergency gets 500
    event: sip.invite
    facts: {out_of_ports: true, isfocus: true, emergency: true}
    effects: *busy

  - name: 110.1.2.3.1.3 2 - no isfocus gets 403 with warning 104 and moves nothing
    event: sip.invite
    facts: {isfocus: false, emergency: true}
    effects:
      - respond: {status: 403, warning: 104 isfocus not assigned, sdp: absent}

  - name: 110.1.2.2.1.6/2 1 - an offer with no codec of ours is refused
    event: sip.invite
    facts: {isfocus: true, speech: unsupported, emergency: true}
    effects: [respond: 488]

  - name: 110.1.2.2.1.6/2 2 - 480 while the user's own INVITE is open, and no later step runs
    given: {call: calling}
    event: sip.invite
    facts: {isfocus: true, emergency: true}
    effects:
      - respond: {status: 480, sdp: absent}

  - name: 110.1.2.2.1.6/2 2 - 480 while the last call is ending
    given: {call: closing}
    event: sip.invite
    facts: {isfocus: true}
    effects: [respond: 480]

  - name: 110.1.2.2.1.6/2 3 - an emergency replaces imminent peril
    given: {MIG: MIG2, MIGC: MIGC3}
    event: sip.invite
    facts: {group_type: chat, isfocus: true, emergency: true, alert: false}
    states: {call: up, MEG: MEG2, MIG: MIG1, MIGC: MIGC1}
    effects: [respond: 200, notify: emergency]

  - name: 110.1.2.2.1.6/2 3 - the caller's alert is shown, and is not this user's
    event: sip.invite
    facts: {group_type: prearranged, isfocus: true, emergency: true, alert: true}
    states: {call: up, MEG: MEG2}
    effects: [respond: 200, notify: emergency, notify: alert]

  - name: 110.1.2.2.1.6/2 3, 4 - with both indicators true, step 4 is not reached
    event: sip.invite
    facts: {isfocus: true, emergency: true, imminent_peril: true}
    states: {call: up, MEG: MEG2, MIG: MIG1}
    effects: [respond: 200, notify: emergency]

  - name: 110.1.2.2.1.6/2 4 - imminent peril with the emergency indicator absent
    event: sip.invite
    facts: {group_type: chat, isfocus: true, imminent_peril: true}
    states: {call: up, MIG: MIG2}
    effects: [respond: 200, notify: imminent-peril]

  - name: 110.1.2.2.1.6/2 4 - imminent peril with the emergency indicator false
    event: sip.invite
    facts: {isfocus: true, emergency: false, imminent_peril: true}
    states: {call: up, MIG: MIG2}
    effects: [respond: 200, notify: imminent-peril]

  - name: 110.1.2.2.1.6/2 3, 4 - unlike in a re-INVITE, false ends nothing
    given: {MES: set, MEG: MEG2, MEA: MEA3, MIG: MIG2}
    event: sip.invite
    facts: {isfocus: true, emergency: false, alert: false, imminent_peril: false, originated_by_user: true}
    states: {call: up}
    effects: [respond: 200]

  - name: 110.1.2.2.1.6/2 5-11 - what the 200 holds, in a chat group
    event: sip.invite
    facts: {group_type: chat, isfocus: true}
    states: {call: up}
    effects: &accepted
      - respond:
          status: 200
          headers: {Require: timer, Recv-Info: g.3gpp.mcptt-info}
          contact:
            - +g.3gpp.mcptt
            - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
          default_refresher: uas
          sdp: answer
          info: absent
          warning: absent

  - name: 110.1.2.2.1.6/2 5-11 - a prearranged group gets the same 200
    event: sip.invite
    facts: {group_type: prearranged, isfocus: true}
    states: {call: up}
    effects: *accepted

  - name: 110.1.2.3.1.3 3 - a peer that has lost the call may start it again
    given: {call: up}
    event: sip.invite
    facts: {isfocus: true}
    effects: *accepted
