# What `iwfd verify` holds these tables to. The violations that the text itself
# causes are in known-violations.yaml.

invariants:
  # The radio user.
  - name: a granted emergency call implies the group's emergency
    when: {iwf: MEGC == MEGC3}
    then: {iwf: "MEG in [MEG2, MEG3, MEG4]"}

  - name: a granted imminent peril call implies the group's imminent peril
    when: {iwf: MIGC == MIGC3}
    then: {iwf: "MIG in [MIG2, MIG3]"}

  - name: a granted priority call implies a call
    when: {iwf: MEGC == MEGC3 || MIGC == MIGC3}
    then: {iwf: call != idle}

  - name: a user with an emergency call or an alert is in emergency      # G.4, G.5
    at_rest: true
    when: {iwf: MEGC == MEGC3 || MEA == MEA3}
    then: {iwf: MES == set}

  # The controlling function.
  - name: an emergency ends the group's imminent peril
    when: {controlling: group_emergency == active}
    then: {controlling: group_imminent_peril == inactive}

  - name: there are no members in a call that is over
    when: {controlling: session == none}
    then: {controlling: leg == outside}

  - name: a call that is up has a member in it
    when: {controlling: session == active}
    then: {controlling: leg == joined || others_joined != none}

  - name: at most one member waits for the call to start
    when: {controlling: leg == waiting}
    at_most: 1

  - name: an emergency caller implies the group's emergency
    when: {controlling: emergency_caller == yes}
    then: {controlling: group_emergency == active}

  # The floor.
  - name: at most one talker
    when: {controlling: talking}
    at_most: 1

  - name: a talker is in the call, and the floor is theirs
    when: {controlling: talking}
    then: {controlling: leg == joined && floor != idle}

  - name: nobody waits for a free floor, or from outside the call
    when: {controlling: floor_queue != out}
    then: {controlling: floor != idle && leg == joined && !talking}

  - name: an emergency waits only for another, or for a talker who is being revoked
    when: {controlling: floor_queue == emergency}
    then: {controlling: in_emergency && (others_talking_in_emergency != none || floor == revoking)}

  - name: a radio user who has or wants the floor is in the call
    when: {iwf: floor != silent}
    then: {iwf: "call in [up, updating, closing]"}

  # Both ends, once nothing is in flight.
  - name: the user's call is the group's
    at_rest: true
    when: {iwf: call == up}
    then: {controlling: leg == joined}

  - name: the group's call is the user's
    at_rest: true
    when: {controlling: leg == joined}
    then: {iwf: call == up}

  - name: the user's emergency is the group's
    at_rest: true
    when: {iwf: MEG == MEG2}
    then: {controlling: group_emergency == active}

  - name: the group's emergency is the user's
    at_rest: true
    when: {controlling: group_emergency == active}
    then: {iwf: MEG == MEG2}

  - name: the user's imminent peril is the group's
    at_rest: true
    when: {iwf: MIG == MIG2}
    then: {controlling: group_imminent_peril == active}

  - name: the group's imminent peril is the user's
    at_rest: true
    when: {controlling: group_imminent_peril == active}
    then: {iwf: MIG == MIG2}

  - name: the user's alert is the group's
    at_rest: true
    when: {iwf: MEA == MEA3}
    then: {controlling: member_alert == outstanding}

  - name: the group's alert is the user's
    at_rest: true
    when: {controlling: member_alert == outstanding}
    then: {iwf: MEA == MEA3}

# Each of these can end by responses and timers alone.
pending:
  iwf:
    - MEG == MEG3
    - MEG == MEG4
    - MEGC == MEGC2
    - MEA == MEA2
    - MEA == MEA4
    - MIG == MIG3
    - MIG == MIG4
    - MIGC == MIGC2
    - call in [calling, updating, closing]
    - held != nothing
    - floor in [requesting, offered, releasing]
  controlling:
    - session == starting
    - leg in [waiting, invited]
    - floor != idle
    - floor_queue != out
    - floor_member != silent
  participating:
    - relay in [originating, terminating, updating]

models:
  # The radio user, facing a controlling function that may say anything.
  - name: radio user, emergency and alert
    in_flight: 2
    overtaking: true
    iwf:
      facts: &from_a_focus
        <<: &permissions             # a revision may check them at either end
          may_emergency: [true, false]
          may_cancel_emergency: [true, false]
          may_imminent_peril: [true, false]
          may_cancel_imminent_peril: [true, false]
          may_alert: [true, false]
          may_cancel_alert: [true, false]
        isfocus: true
        mcptt_package: true
      events:
        - &call [radio.call, radio.hangup]
        - &emergency_with_alert {event: [radio.emergency, radio.cancel-emergency], facts: {with_alert: any}}
        - &alert [radio.alert, radio.cancel-alert]
        - &for_another {event: [radio.cancel-emergency, radio.cancel-alert], names: other}
        - {event: [sip.invite, sip.info], facts: {emergency: any, alert: any}}
        - {event: [sip.reinvite, sip.message], names: [nobody, self], facts: {emergency: any, alert: any}}
        - {event: sip.message, facts: {alert_received: true, alert: [true, false], emergency: any}}
        - &emergency_receipt {event: sip.message, facts: {emergency_received: true, emergency: any}}
        - sip.ended
      responses:
        - {status: [200, 403], facts: {emergency: any, alert: any, info_pending: any}}
        - timeout

  - name: radio user, emergency and imminent peril
    in_flight: 2
    overtaking: true
    iwf:
      facts: *from_a_focus
      events:
        - *call
        - &emergency [radio.emergency, radio.cancel-emergency]
        - &peril [radio.imminent-peril, radio.cancel-imminent-peril]
        - {event: [sip.invite, sip.reinvite, sip.info, sip.message], facts: {emergency: any, imminent_peril: any}}
        - *emergency_receipt
        - sip.ended
      responses:
        - {status: [200, 403], facts: {emergency: any, imminent_peril: any, info_pending: any}}
        - timeout

  - name: radio user, two groups
    groups: 2
    in_flight: 1
    iwf:
      facts: *permissions
      events: [*call, *emergency]
      responses: [200, 403]

  - name: radio user, the floor
    in_flight: 1
    iwf:
      facts: {<<: *from_a_focus, floor_control: true, queueing: any}
      events:
        - *call
        - [radio.emergency, radio.ptt-press, radio.ptt-release, radio.queue-position, sip.invite, sip.ended]
        - [floor.granted, floor.taken, floor.deny, floor.idle, floor.revoke, floor.queue-position-info]
        - {event: media.agreed, facts: {implicit_request: any, granted_in_answer: any}}
        - {event: media.voice, facts: {side: any}}
      responses: [200, 403]

  # The controlling function, facing members who may ask for anything.
  - name: controlling function, two members
    members: 2
    in_flight: 1
    controlling:
      facts: &from_members {<<: *permissions, for_mcptt: true, for_mcptt_service: true}
      events:
        - {event: [sip.invite, sip.reinvite, sip.message], facts: {emergency: any, alert: any, imminent_peril: any}}
        - sip.ended
      responses: [200, 480]
      limits: [TNG2, TNG3]

  - name: controlling function, three slow members
    members: 3
    in_flight: 4
    controlling:
      facts: *from_members
      events: [sip.invite, sip.ended]
      responses: [200, 480]
      limits: TNG3

  - name: controlling function, a chat group with explicit affiliation
    members: 2
    group_type: chat
    in_flight: 2
    controlling:
      facts: {<<: *from_members, explicit_affiliation: true, about_presence: true}
      events:
        - {event: [sip.invite, sip.reinvite], facts: {emergency: any, alert: [absent, false]}}
        - {event: sip.publish, facts: {expires_never: true}}
        - {event: sip.publish, facts: {expires_now: true}}
        - sip.ended
      responses: [200, 480]

  - name: controlling function, three members and the floor
    members: 3
    in_flight: 1
    prompt: true
    controlling:
      facts: &on_the_floor {<<: *from_members, floor_control: true, queueing: any}
      events:
        - [sip.invite, sip.ended, floor.request, floor.release]
        - {event: sip.reinvite, facts: {emergency: true, alert: false}}
      responses: 200

  - name: controlling function, two members, their ranks and their voice
    members: 2
    in_flight: 1
    prompt: true
    controlling:
      facts: *on_the_floor
      events:
        - [sip.invite, sip.ended, floor.request, floor.release, media.voice]
        - {event: media.agreed, facts: {implicit_request: any}}
        - {event: sip.reinvite, facts: {emergency: [true, false], alert: false}}
        - {event: sip.reinvite, facts: {imminent_peril: [true, false]}}
      responses: 200
      limits: T4

  - name: participating function
    in_flight: 3
    overtaking: true
    participating:
      facts: {speech: supported, isfocus: true}
      events: [sip.invite, sip.reinvite, sip.info, sip.message, sip.ended]
      responses: [200, 302, 403, 481, 491, timeout]

  # A radio user and one other member, in a group of the controlling function.
  - name: joined, emergency and alert
    members: 2
    in_flight: 1
    prompt: true
    iwf:
      facts: *permissions
      events: [*call, *emergency_with_alert, *alert]
    controlling:
      facts: *from_members
      events:
        - &comes_and_goes [{event: sip.invite, when: leg == outside}, sip.ended]
        - &in_emergency {event: sip.reinvite, facts: {emergency: [true, false], alert: false}}
      responses: 200

  - name: joined, emergency and imminent peril
    members: 2
    in_flight: 1
    prompt: true
    iwf:
      facts: *permissions
      events: [*call, *emergency, *peril]
    controlling:
      facts: *from_members
      events:
        - *comes_and_goes
        - *in_emergency
        - &in_peril {event: sip.reinvite, facts: {imminent_peril: [true, false]}}
      responses: 200

  - name: joined, emergencies that cross
    members: 2
    in_flight: 2
    prompt: true
    iwf:
      facts: *permissions
      events: [*call, *emergency]
    controlling:
      facts: *from_members
      events: [*comes_and_goes, *in_emergency]
      responses: 200
      limits: TNG2

  - name: joined, alerts that cross
    members: 2
    in_flight: 2
    prompt: true
    iwf:
      facts: &may_all {may_emergency: true, may_cancel_emergency: true, may_alert: true, may_cancel_alert: true}
      events: [*call, {event: [radio.emergency, radio.cancel-emergency], facts: {with_alert: true}}]
    controlling:
      facts: &all_allowed {<<: *may_all, for_mcptt: true, for_mcptt_service: true}
      events: [*comes_and_goes, {event: sip.reinvite, facts: {emergency: false}}]
      responses: 200

  - name: joined, alerts that overtake
    in_flight: 2
    overtaking: true
    iwf:
      facts: *may_all
      events: *alert
    controlling:
      facts: *all_allowed

  - name: joined, an alert whose caller does not wait for a slow member
    members: 2
    in_flight: 2
    iwf:
      facts: *may_all
      events: [radio.hangup, {event: radio.emergency, facts: {with_alert: true}}]
    controlling:
      facts: *all_allowed
      responses: 200

  - name: joined, imminent perils that cross
    members: 2
    in_flight: 2
    prompt: true
    iwf:
      facts: *permissions
      events: [*call, *peril]
    controlling:
      facts: *from_members
      events: [*comes_and_goes, *in_peril]
      responses: 200

  - name: joined, a call that members decline or leave
    members: 4
    in_flight: 1
    prompt: true
    iwf:
      events: *call
    controlling:
      facts: {for_mcptt: true, for_mcptt_service: true, may_emergency: true}
      events: [{event: sip.invite, when: leg == outside, facts: {emergency: [absent, true], alert: false}}]
      responses: [200, 480]
