procedure: admission
title: Who is let into a group's call
basis: >-
  10.1.1.4.2 (prearranged) and 10.1.2.4.1.1 (chat) are from second-hand accounts.
  Steps that both have are cited by the first. A user's profile is their `may`,
  and the group document is the group's configuration.

# The authorisations of 6.3.3.1.13.
conditions:
  emergency_granted: emergency == true && may_emergency
  emergency_refused: emergency == true && !may_emergency
  peril_granted: imminent_peril == true && may_imminent_peril
  peril_refused: imminent_peril == true && !may_imminent_peril
  alert_granted: alert == true && may_alert
  alert_cancel_granted: alert == false && may_cancel_alert
  emergency_cancel_granted: emergency == false && may_cancel_emergency && group_emergency == active
  # Not `member`: a told event has its teller's facts, and a timer is no member.
  affiliated: not explicit_affiliation || affiliation == affiliated

rows:
  - clause: 6.3.5.2
    event: [sip.invite, sip.message, sip.publish]
    when: group_disabled
    do:
      - respond: {status: 403, warning: 115 group is disabled}
    stop: true

  - clause: 6.3.5.2
    event: [sip.invite, sip.message, sip.publish]
    when: not member
    do:
      - respond: {status: 403, warning: 116 user is not part of the MCPTT group}
    stop: true

  - clause: 6.3.5.2
    event: sip.invite
    when: group_type == prearranged && session_type == chat
    do:
      - respond: {status: 404, warning: 117 the group identity indicated in the request is a prearranged group}
    stop: true

  - clause: 6.3.5.2
    event: sip.invite
    when: group_type == chat && session_type == prearranged
    do:
      - respond: {status: 404, warning: 118 the group identity indicated in the request is a chat group}
    stop: true

  - clause: 6.3.5.2
    event: sip.invite
    when: preconfigured_only
    do:
      - respond: {status: 403, warning: 167 call is not allowed on the preconfigured group}
    stop: true

  - clause: 10.1.1.4.2 10            # by 6.3.3.1.14
    event: sip.invite
    when: emergency_refused
    do:
      - respond: {status: 403, info: {emergency-ind: false, alert-ind: false}}
    stop: true

  - clause: 10.1.1.4.2 11
    event: sip.invite
    when: peril_refused
    do:
      - respond: {status: 403, info: {imminentperil-ind: false}}
    stop: true

  - clause: 10.1.1.4.2 12
    event: sip.invite
    when: >-
      priority == emergency && emergency != true && group_emergency == inactive
      || priority == imminent_peril && imminent_peril != true && group_imminent_peril == inactive
    do:
      - respond: 403
    stop: true

  - clause: 10.1.1.4.2 14.a, 15.a    # a priority call, or joining a chat group, affiliates
    event: sip.invite
    when: not affiliated && group_type == prearranged && !emergency_granted && !peril_granted
    do:
      - respond: {status: 403, warning: 120 user is not affiliated to this group}
    stop: true

  - clause: 10.1.1.4.2 14.b
    event: sip.invite
    when: session == none && barred_from_starting
    do:
      - respond: {status: 403, warning: 119 user is not authorised to initiate the group call}
    stop: true

  - clause: 10.1.1.4.2 15.b
    event: sip.invite
    when: session != none && barred_from_joining
    do:
      - respond: {status: 403, warning: 121 user is not authorised to join the group call}
    stop: true

  - clause: 10.1.1.4.2 15.d          # "may" make room: an emergency is let in instead
    event: sip.invite
    when: call_full && !emergency_granted
    do:
      - respond: {status: 486, warning: 122 too many participants}
    stop: true
