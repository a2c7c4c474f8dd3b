# A re-INVITE to a radio user. Every step is taken, so a later one overrides an earlier one.
role: iwf
scenarios:
  - name: 110.1.2.2.1.2 1 - an emergency replaces imminent peril
    given: {call: up, MIG: MIG2, MIGC: MIGC3}
    event: sip.reinvite
    facts: {group_type: chat, emergency: true, alert: false}
    states: {MEG: MEG2, MIG: MIG1, MIGC: MIGC1}
    effects: [respond: 200, notify: emergency]

  - name: 110.1.2.2.1.2 1 - congestion does not refuse it, and the caller's alert is only shown
    given: {call: up}
    event: sip.reinvite
    facts: {group_type: prearranged, congested: true, emergency: true, alert: true}
    states: {MEG: MEG2}
    effects: [respond: 200, notify: emergency, notify: alert]

  - name: 110.1.2.2.1.2 2 - imminent peril begins
    given: {call: up}
    event: sip.reinvite
    facts: {imminent_peril: true}
    states: {MIG: MIG2}
    effects: [respond: 200, notify: imminent-peril]

  - name: 110.1.2.2.1.2 1, 2 - with both indicators true, step 2 overrides 1.b but not 1.c
    given: {call: up, MIG: MIG2, MIGC: MIGC3}
    event: sip.reinvite
    facts: {emergency: true, imminent_peril: true}
    states: {MEG: MEG2, MIG: MIG2, MIGC: MIGC1}
    effects: [respond: 200, notify: emergency]

  - name: 110.1.2.2.1.2 2, 3 - an emergency steps down to imminent peril
    given: {call: up, MEG: MEG2}
    event: sip.reinvite
    facts: {emergency: false, imminent_peril: true}
    states: {MEG: MEG1, MIG: MIG2}
    effects: [respond: 200, notify: imminent-peril]

  - name: 110.1.2.2.1.2 3.a.i.B - someone cancels this user's alert, which also clears MES (G.1)
    given: &in-emergency {call: up, MES: set, MEG: MEG2, MEGC: MEGC3, MEA: MEA3}
    event: sip.reinvite
    facts: {emergency: false, alert: false, originated_by_user: true}
    states: {MES: clear, MEG: MEG1, MEGC: MEGC1, MEA: MEA1}
    effects: [respond: 200, notify: alert-cancelled]

  - name: 110.1.2.2.1.2 3.a.i - the cancel of another user's alert leaves this user's
    given: *in-emergency
    event: sip.reinvite
    facts: {emergency: false, alert: false, originated_by_user: false}
    states: {MEG: MEG1, MEGC: MEGC1}
    effects: [respond: 200, notify: alert-cancelled]

  - name: 110.1.2.2.1.2 3.a - an absent alert indicator cancels no alert
    given: *in-emergency
    event: sip.reinvite
    facts: {emergency: false, originated_by_user: true}
    states: {MEG: MEG1, MEGC: MEGC1}
    effects: [respond: 200]

  - name: 110.1.2.2.1.2 3 - with the emergency indicator absent, 3.a is not reached
    given: *in-emergency
    event: sip.reinvite
    facts: {alert: false, originated_by_user: true}
    effects: [respond: 200]

  - name: 110.1.2.2.1.2 3 - nor is it reached with the emergency indicator true
    given: *in-emergency
    event: sip.reinvite
    facts: {emergency: true, alert: false, originated_by_user: true}
    effects: [respond: 200, notify: emergency]

  - name: 110.1.2.2.1.2 3.b - ending an emergency leaves imminent peril alone
    given: {call: up, MEG: MEG2, MIG: MIG2}
    event: sip.reinvite
    facts: {emergency: false}
    states: {MEG: MEG1}
    effects: [respond: 200]

  - name: 110.1.2.2.1.2 3.c - a request that is not yet granted stays open
    given: {call: updating, MES: set, MEG: MEG2, MEGC: MEGC2, MEA: MEA3}
    event: sip.reinvite
    facts: {emergency: false, alert: false, originated_by_user: true}
    states: {MEG: MEG1, MEA: MEA1}
    effects: [respond: 200, notify: alert-cancelled]

  - name: 110.1.2.2.1.2 4 - imminent peril ends, and an emergency is left alone
    given: {call: up, MEG: MEG2, MIG: MIG2, MIGC: MIGC3}
    event: sip.reinvite
    facts: {imminent_peril: false}
    states: {MIG: MIG1, MIGC: MIGC1}
    effects: [respond: 200]

  - name: 110.1.2.2.1.2 3, 4 - both indicators false end both conditions
    given: {call: up, MEG: MEG2, MIG: MIG2, MIGC: MIGC3}
    event: sip.reinvite
    facts: {emergency: false, imminent_peril: false}
    states: {MEG: MEG1, MIG: MIG1, MIGC: MIGC1}
    effects: [respond: 200]

  - name: 110.1.2.2.1.2 5-9 - with no indicators nothing moves; what the 200 holds, in a chat group
    given: {call: up, MES: set, MEG: MEG2, MEGC: MEGC3, MEA: MEA3, MIG: MIG2}
    event: sip.reinvite
    facts: {group_type: chat}
    effects: &accepted
      - respond:
          status: 200
          contact:
            - +g.3gpp.mcptt
            - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
          sdp: answer
          info: absent

  - name: 110.1.2.2.1.2 5-9 - a prearranged group gets the same 200
    given: {call: up, MIG: MIG2, MIGC: MIGC3}
    event: sip.reinvite
    facts: {group_type: prearranged}
    effects: *accepted

  - name: assumed - an offer with no codec of ours gets 488 and moves nothing
    given: *in-emergency
    event: sip.reinvite
    facts: {speech: unsupported, emergency: false}
    effects: [respond: 488]
