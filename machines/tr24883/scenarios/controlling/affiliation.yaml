# Affiliation by PUBLISH, and what a new member is told.
role: controlling
scenarios:
  - name: 9.2.2.3.3 - a member affiliates and deaffiliates, and no one else hears
    parts: &no-call {bob: {affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    steps:
      - event: sip.publish
        facts: {<<: &publishes {member: true, explicit_affiliation: true, about_presence: true}, expires_never: true}
        states: {affiliation: affiliated}
        effects:
          - respond: {status: 200, headers: {SIP-ETag: $entity_tag}, copy_headers: Expires}
      - event: sip.publish
        facts: {<<: *publishes, expires_now: true}
        states: {affiliation: none}
        effects:
          - respond: {status: 200, headers: {SIP-ETag: $entity_tag}, copy_headers: Expires}
      - event: sip.publish
        facts: {<<: *publishes, expires_now: true}
        effects:
          - respond: {status: 200, headers: {SIP-ETag: $entity_tag}, copy_headers: Expires}

  - name: RFC 3903 6 - a PUBLISH of another package
    event: sip.publish
    facts: {<<: *publishes, expires_never: true, about_presence: false}
    effects:
      - respond: {status: 489, headers: {Allow-Events: presence}}

  - name: 9.2.2.3.3 - an expiry that is neither zero nor the largest
    event: sip.publish
    facts: *publishes
    effects:
      - respond: {status: 423, headers: {Min-Expires: 4294967295}}

  - name: automatic affiliation can be confirmed, but not given up
    given: {session: active, leg: joined}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    steps:
      - event: sip.publish
        facts: {<<: *publishes, expires_never: true, explicit_affiliation: false}
        effects:
          - respond: {status: 200, headers: {SIP-ETag: $entity_tag}, copy_headers: Expires}
      - event: sip.publish
        facts: {<<: *publishes, expires_now: true, explicit_affiliation: false}
        effects:
          - respond: {status: 403, info: absent}

  - name: 10.1.1.4.6 - a member who affiliates during the call is invited
    given: {session: active}
    parts: *members
    steps:
      - event: sip.publish
        facts: {<<: *publishes, expires_never: true}
        states: {affiliation: affiliated, leg: invited}
        effects:
          - respond: {status: 200, headers: {SIP-ETag: $entity_tag}, copy_headers: Expires}
          - send: {method: INVITE, priority: absent, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: absent}}
      - event: sip.response
        facts: {request: invite, outcome: success}
        states: {leg: joined}

  - name: 10.1.1.4.6 - a repeated PUBLISH does not bring back a member who left
    given: {affiliation: affiliated, session: active}
    parts: *members
    event: sip.publish
    facts: {<<: *publishes, expires_never: true}
    effects:
      - respond: {status: 200, headers: {SIP-ETag: $entity_tag}, copy_headers: Expires}

  - name: 10.1.1.4.6 - late entry tells of the emergency
    given: {session: active, group_emergency: active}
    parts: *members
    event: sip.publish
    facts: {<<: *publishes, expires_never: true}
    states: {affiliation: affiliated, leg: invited}
    effects:
      - respond: {status: 200, headers: {SIP-ETag: $entity_tag}, copy_headers: Expires}
      - send: {method: INVITE, priority: emergency, info: {emergency-ind: true, alert-ind: false, imminentperil-ind: absent}}

  - name: 10.1.1.4.6 - an ordinary chat call has no late entry
    given: {session: active}
    parts: *members
    event: sip.publish
    facts: {<<: *publishes, expires_never: true, group_type: chat}
    states: {affiliation: affiliated}
    effects:
      - respond: {status: 200, headers: {SIP-ETag: $entity_tag}, copy_headers: Expires}

  - name: 10.1.1.4.6 - a chat call in imminent peril has
    given: {session: active, group_imminent_peril: active}
    parts: *members
    event: sip.publish
    facts: {<<: *publishes, expires_never: true, group_type: chat}
    states: {affiliation: affiliated, leg: invited}
    effects:
      - respond: {status: 200, headers: {SIP-ETag: $entity_tag}, copy_headers: Expires}
      - send: {method: INVITE, priority: imminent_peril, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}

  - name: with no call, the new member hears of the emergency by MESSAGE
    given: {group_emergency: active}
    parts: *no-call
    event: sip.publish
    facts: {<<: *publishes, expires_never: true}
    states: {affiliation: affiliated}
    effects:
      - respond: {status: 200, headers: {SIP-ETag: $entity_tag}, copy_headers: Expires}
      - send: {method: MESSAGE, info: {emergency-ind: true, alert-ind: absent, imminentperil-ind: absent}}

  - name: with no call, the new member hears of imminent peril by MESSAGE
    given: {group_imminent_peril: active}
    parts: *no-call
    event: sip.publish
    facts: {<<: *publishes, expires_never: true}
    states: {affiliation: affiliated}
    effects:
      - respond: {status: 200, headers: {SIP-ETag: $entity_tag}, copy_headers: Expires}
      - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: true}}

  - name: 12.1.3.4 - with no call, the new member hears of each outstanding alert
    parts: {bob: {affiliation: affiliated, member_alert: outstanding}, carol: {affiliation: affiliated, member_alert: outstanding}, dave: {affiliation: affiliated}}
    event: sip.publish
    facts: {<<: *publishes, expires_never: true}
    states: {affiliation: affiliated}
    effects:
      - respond: {status: 200, headers: {SIP-ETag: $entity_tag}, copy_headers: Expires}
      - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent, mcptt-calling-user-id: $caller}}
      - send: {method: MESSAGE, info: {emergency-ind: absent, alert-ind: true, imminentperil-ind: absent}}

  - name: a member who deaffiliates leaves the call, and hears no more
    given: {session: active, leg: joined, affiliation: affiliated, group_emergency: active}
    parts: {bob: {leg: joined, affiliation: affiliated}, carol: {leg: joined, affiliation: affiliated}}
    steps:
      - event: sip.publish
        facts: {<<: *publishes, expires_now: true}
        states: {affiliation: none}
        effects:
          - respond: {status: 200, headers: {SIP-ETag: $entity_tag}, copy_headers: Expires}
          - hang_up
      - event: sip.ended
        facts: {ended_by: hangup}
        states: {leg: outside}
      - event: timer.TNG2
        facts: {explicit_affiliation: true}
        states: {group_emergency: inactive}
        others:
          bob:
            effects:
              - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
          carol:
            effects:
              - send: {method: re-INVITE, priority: normal, info: {emergency-ind: false, alert-ind: absent, imminentperil-ind: absent}}
        starts: TNG3
