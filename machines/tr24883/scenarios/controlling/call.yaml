# An ordinary call: starting, joining, leaving and release.
role: controlling
scenarios:
  - name: 10.1.1.4.2 14 - the affiliated members are invited, and the first to accept gets the caller answered
    given: {affiliation: affiliated}
    parts: &no-call {bob: {affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    steps:
      - event: sip.invite
        facts:
          <<: &explicit {member: true, explicit_affiliation: true, for_mcptt: true, for_mcptt_service: true}
          session_type: prearranged
          barred_from_joining: true
        states: {session: starting, leg: waiting}
        effects:
          - respond: 100
        others:
          bob:
            states: {leg: invited}
            effects:
              - send:
                  method: INVITE
                  contact:
                    - +g.3gpp.mcptt
                    - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
                    - isfocus
                  headers:
                    Accept-Contact:
                      - "*;+g.3gpp.mcptt;require;explicit"
                      - '*;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit'
                    P-Asserted-Identity: $identity
                    Referred-By: $caller
                  priority: absent
                  sdp: offer
                  info:
                    emergency-ind: absent
                    alert-ind: absent
                    imminentperil-ind: absent
                    mcptt-request-uri: $user
                    mcptt-calling-user-id: $caller
                    mcptt-calling-group-id: $group
                    session-type: $group_type
          carol:
            states: {leg: invited}
            effects:
              - send: {method: INVITE, priority: absent, info: {emergency-ind: absent, alert-ind: absent, imminentperil-ind: absent}}
        starts: [TNG3, call_setup]
      - event: sip.response
        part: bob
        facts: {request: invite, outcome: success}
        states: {leg: joined, session: active}
        others:
          self:
            states: {leg: joined}
            effects:
              - respond:
                  status: 200
                  contact:
                    - +g.3gpp.mcptt
                    - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
                    - isfocus
                  headers: {P-Asserted-Identity: $identity, Require: timer, Supported: tdialog}
                  default_refresher: uac
                  sdp: answer
                  warning: absent
                  info: absent
        stops: call_setup
      - event: sip.response
        part: carol
        facts: {request: invite, outcome: success}
        states: {leg: joined}

  - name: 10.1.1.4.2 14.g - the caller waits on while one member declines, and fails when the last does
    given: {session: starting, leg: waiting}
    parts: {bob: {leg: invited}, carol: {leg: invited}}
    steps:
      - event: sip.response
        part: bob
        facts: {request: invite, outcome: failure, call_over: true}
        ignored: true
      - event: sip.ended
        part: bob
        facts: {ended_by: refused}
        states: {leg: outside}
      - event: sip.ended
        part: carol
        facts: {ended_by: refused}
        states: {leg: outside, session: none}
        others:
          self:
            states: {leg: outside}
            effects:
              - respond: {status: 480, info: absent}
        stops: [TNG3, call_setup]
      - event: sip.ended
        facts: {ended_by: refused}
        ignored: true

  - name: 10.1.1.4.2 14.g - an acceptance whose call is already over does not count
    given: {session: starting, leg: waiting}
    parts: {bob: {leg: invited}, carol: {leg: invited}}
    steps:
      - event: sip.response
        part: bob
        facts: {request: invite, outcome: success, call_over: true}
        ignored: true
      - event: sip.ended
        part: bob
        facts: {ended_by: bye}
        states: {leg: outside}

  - name: 10.1.1.4.2 14.g - an ordinary call with no one to invite fails at once
    given: {affiliation: affiliated}
    parts: {dave: {}}
    event: sip.invite
    facts: *explicit
    effects:
      - respond: 100
      - respond: {status: 480, info: absent}
    stops: [TNG3, call_setup]

  - name: members who are too slow are cancelled, and an ordinary call fails
    given: {session: starting, leg: waiting}
    parts: {bob: {leg: invited}, carol: {leg: invited}}
    event: timer.call_setup
    states: {session: none, leg: outside}
    effects:
      - respond: {status: 480, info: absent}
    others:
      bob:
        states: {leg: outside}
        effects: [hang_up]
      carol:
        states: {leg: outside}
        effects: [hang_up]
    stops: TNG3

  - name: the caller gives up, and the invitations are cancelled
    given: {session: starting, leg: waiting}
    parts: {bob: {leg: invited}, carol: {leg: invited}}
    event: sip.ended
    facts: {ended_by: cancel}
    states: {session: none, leg: outside}
    others:
      bob:
        states: {leg: outside}
        effects: [hang_up]
      carol:
        states: {leg: outside}
        effects: [hang_up]
    stops: [TNG3, call_setup]

  - name: 10.1.1.4.2 15 - an invited member who calls in counts as having accepted
    given: {session: starting, leg: waiting}
    parts: {bob: {leg: invited, affiliation: affiliated}, carol: {leg: invited}}
    event: sip.invite
    part: bob
    facts: *explicit
    states: {leg: joined, session: active}
    effects:
      - respond: {status: 200, sdp: answer, warning: 123 MCPTT session already exists, info: absent}
    others:
      self:
        states: {leg: joined}
        effects:
          - respond: {status: 200, sdp: answer, warning: absent, info: absent}
    stops: call_setup

  - name: 10.1.1.4.2 15 - a member joins with warning 123, and no one else is invited
    given: {affiliation: affiliated, session: active}
    parts: &members {bob: {leg: joined, affiliation: affiliated}, carol: {affiliation: affiliated}, dave: {}}
    event: sip.invite
    facts: {<<: *explicit, barred_from_starting: true}
    states: {leg: joined}
    effects:
      - respond: {status: 200, sdp: answer, warning: 123 MCPTT session already exists, info: absent}

  - name: 10.1.1.4.2 15 - a member who has lost their call joins again
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    event: sip.invite
    facts: *explicit
    effects:
      - respond: {status: 200, sdp: answer, warning: 123 MCPTT session already exists, info: absent}

  - name: 10.1.2.4.1.1 10, 12, 15 - a chat group is joined at once, which affiliates and invites no one
    parts: *no-call
    steps:
      - event: sip.invite
        facts: {<<: *explicit, group_type: chat, session_type: chat}
        states: {session: active, leg: joined, affiliation: affiliated}
        effects:
          - respond:
              status: 200
              contact:
                - +g.3gpp.mcptt
                - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
                - isfocus
              headers: {P-Asserted-Identity: $identity, Require: timer, Supported: tdialog}
              default_refresher: uac
              sdp: answer
              warning: absent
              info: absent
        starts: TNG3
      - event: sip.invite
        part: bob
        facts: {<<: *explicit, group_type: chat}
        states: {leg: joined}
        effects:
          - respond: {status: 200, sdp: answer, warning: absent, info: absent}

  - name: 6.3.8.1 - the call outlasts one of three members, but not two
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: {bob: {leg: joined}, carol: {leg: joined}}
    steps:
      - event: sip.ended
        facts: {ended_by: bye}
        states: {leg: outside}
      - event: sip.ended
        part: bob
        facts: {ended_by: bye}
        states: {leg: outside, session: none}
        others:
          carol:
            states: {leg: outside}
            effects: [hang_up]
        stops: TNG3
      - event: sip.ended
        part: carol
        facts: {ended_by: hangup}
        ignored: true

  - name: 6.3.8.1 - a lone member waits for an open invitation, and is released when it fails
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: {bob: {leg: joined}, carol: {leg: invited}}
    steps:
      - event: sip.ended
        part: bob
        facts: {ended_by: bye}
        states: {leg: outside}
      - event: sip.ended
        part: carol
        facts: {ended_by: refused}
        states: {leg: outside, session: none}
        others:
          self:
            states: {leg: outside}
            effects: [hang_up]
        stops: TNG3

  - name: 6.3.8.1 - a late refusal does not disturb two who are talking
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: {bob: {leg: joined}, carol: {leg: invited}}
    event: sip.ended
    part: carol
    facts: {ended_by: refused}
    states: {leg: outside}

  - name: 6.3.8.1 - nor one who waits in a chat group
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: {carol: {leg: invited}}
    event: sip.ended
    part: carol
    facts: {group_type: chat, ended_by: refused}
    states: {leg: outside}

  - name: 6.3.8.1 - the last member leaves a chat group
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *no-call
    event: sip.ended
    facts: {group_type: chat, ended_by: bye}
    states: {leg: outside, session: none}
    stops: TNG3

  - name: RFC 6086 4.2.2 - an INFO is of no package that we take
    given: {session: active, leg: joined, affiliation: affiliated}
    event: sip.info
    effects:
      - respond: 469

  - name: RFC 3311 5.2 - an UPDATE is answered, and its indicators start nothing
    given: {session: active, leg: joined, affiliation: affiliated}
    parts: *members
    steps:
      - event: sip.update
        facts: {emergency: true, may_emergency: true}
        effects:
          - respond: {status: 200, sdp: answer, info: absent}
      - event: sip.update
        facts: {speech: unsupported}
        effects:
          - respond: {status: 488, warning: $speech_fault}
