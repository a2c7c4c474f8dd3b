procedure: news
title: The requests that tell one member
basis: >-
  6.3.3.1.x and 10.1.1.4.1.1 are from second-hand accounts. No <mc-org> is sent:
  the configuration has no organisations.

# Requests in a call wait their turn, so a slow member gets each in order and
# delays no one else.

events:
  news.reinvite: Tell this member by re-INVITE, if they are in the call or on their way in.
  news.message: Tell this member by MESSAGE.
  news.message-if-outside: Tell this member by MESSAGE, if they are outside the call.
  news.invite: Invite this member, if they are outside the call.
  news.present-state: Tell this member, who is in the call, the group's state as it is now.
  send.reinvite: Finish and send the re-INVITE.
  send.message: Finish and send the MESSAGE.
  send.invite: Finish and send the INVITE.

conditions:
  news_lost: request == reinvite && outcome != success

rows:
  - clause: 6.3.3.1.6, 6.3.3.1.15
    event: news.reinvite
    when: leg != outside
    do:
      - raise: send.reinvite

  - clause: 6.3.3.1.11
    event: news.message
    when: affiliated
    do:
      - raise: send.message

  - clause: 6.3.3.1.11
    event: news.message-if-outside
    when: affiliated && leg == outside
    do:
      - raise: send.message

  # An INVITE says what is in force now.
  - clause: 6.3.3.1.7
    event: news.invite
    when: affiliated && leg == outside && group_emergency == active && emergency_granted && alert_granted
    do:
      - raise: send.invite

  - clause: 6.3.3.1.7
    event: news.invite
    when: affiliated && leg == outside && group_emergency == active && !(emergency_granted && alert_granted)
    do:
      - raise: {event: send.invite, with: {emergency: true, alert: false}}

  - clause: 6.3.3.1.7
    event: news.invite
    when: affiliated && leg == outside && group_emergency == inactive && group_imminent_peril == active
    do:
      - raise: {event: send.invite, with: {emergency: absent, alert: absent, imminent_peril: true}}

  - clause: 10.1.1.4.1.1
    event: news.invite
    when: affiliated && leg == outside && group_emergency == inactive && group_imminent_peril == inactive
    do:
      - raise: {event: send.invite, with: {emergency: absent, alert: absent, imminent_peril: absent}}

  - assumed: The present state is written as 6.3.3.1.6 and 6.3.3.1.15 would write a change to it.
    event: news.present-state
    when: group_emergency == active
    do:
      - raise: {event: send.reinvite, with: {emergency: true, alert: false, imminent_peril: false}}

  - assumed: Likewise, and it ends an emergency that older news has started.
    event: news.present-state
    when: group_emergency == inactive && group_imminent_peril == active
    do:
      - raise: {event: send.reinvite, with: {emergency: false, alert: absent, imminent_peril: true}}

  - assumed: Likewise.
    event: news.present-state
    when: group_emergency == inactive && group_imminent_peril == inactive
    do:
      - raise: {event: send.reinvite, with: {emergency: false, alert: absent, imminent_peril: false}}

  # Nothing keeps a MESSAGE in order with other requests.
  - assumed: The group's emergency has ended while this MESSAGE was on its way, and it may have arrived last.
    event: sip.response
    when: request == message && outcome == success && sent_emergency == true && group_emergency == inactive
    do:
      - raise: {event: news.message, with: {emergency: false, alert: absent, imminent_peril: absent}}

  - assumed: Likewise, imminent peril has ended.
    event: sip.response
    when: request == message && outcome == success && sent_imminent_peril == true && group_imminent_peril == inactive
    do:
      - raise: {event: news.message, with: {emergency: absent, alert: absent, imminent_peril: false}}

  - assumed: Likewise, an emergency has started.
    event: sip.response
    when: request == message && outcome == success && sent_emergency == false && group_emergency == active
    do:
      - raise: {event: news.message, with: {emergency: true, alert: absent, imminent_peril: absent}}

  - assumed: Likewise, imminent peril has started.
    event: sip.response
    when: request == message && outcome == success && sent_imminent_peril == false && group_imminent_peril == active
    do:
      - raise: {event: news.message, with: {emergency: absent, alert: absent, imminent_peril: true}}

  # A re-INVITE fails if, among other things, its call ends first.
  - assumed: The re-INVITE failed, and the text has no other way to tell a member who was in the call.
    event: sip.response
    when: news_lost && group_emergency == active
    do:
      - raise: {event: news.message, with: {emergency: true, alert: absent, imminent_peril: absent}}

  - assumed: Likewise.
    event: sip.response
    when: news_lost && group_emergency == inactive && group_imminent_peril == active
    do:
      - raise: {event: news.message, with: {emergency: false, alert: absent, imminent_peril: true}}

  - assumed: Likewise.
    event: sip.response
    when: news_lost && group_emergency == inactive && group_imminent_peril == inactive
    do:
      - raise: {event: news.message, with: {emergency: false, alert: absent, imminent_peril: false}}

  # The indicators.
  - clause: 6.3.3.1.6, 6.3.3.1.11
    event: &sending [send.invite, send.reinvite, send.message]
    when: emergency == true
    do:
      - include: {info: {emergency-ind: true}}

  - clause: 6.3.3.1.6, 6.3.3.1.11
    event: *sending
    when: emergency == false
    do:
      - include: {info: {emergency-ind: false}}

  - clause: 6.3.3.1.12               # with the location that came with the alert
    event: *sending
    when: alert == true
    do:
      - include: {info: {alert-ind: true}, copy_body: location}

  - clause: 6.3.3.1.6, 6.3.3.1.11
    event: *sending
    when: alert == false
    do:
      - include: {info: {alert-ind: false}}

  - clause: 12.1.3.2 2
    event: *sending
    when: alert == false && emergency != true && has_originator
    do:
      - include: {info: {originated-by: $originator}}

  - clause: 6.3.3.1.15, 6.3.3.1.11
    event: *sending
    when: imminent_peril == true
    do:
      - include: {info: {imminentperil-ind: true}}

  - clause: 6.3.3.1.15, 6.3.3.1.11
    event: *sending
    when: imminent_peril == false
    do:
      - include: {info: {imminentperil-ind: false}}

  - clause: 6.3.3.1.2, 6.3.3.1.11
    event: *sending
    do:
      - include:
          headers: {P-Asserted-Identity: $identity}
          info: {mcptt-request-uri: $user, mcptt-calling-user-id: $caller, mcptt-calling-group-id: $group}

  # The priority.
  - clause: 6.3.3.1.19
    event: [send.invite, send.reinvite]
    when: group_emergency == active
    do:
      - include: {priority: emergency}

  - clause: 6.3.3.1.19
    event: [send.invite, send.reinvite]
    when: group_emergency == inactive && group_imminent_peril == active
    do:
      - include: {priority: imminent_peril}

  - clause: 6.3.3.1.19
    event: send.reinvite
    when: group_emergency == inactive && group_imminent_peril == inactive
    do:
      - include: {priority: normal}

  - clause: 6.3.3.1.6, 6.3.3.1.15
    event: send.reinvite
    do:
      - send: {method: re-INVITE, sdp: offer, floor: [mc_queueing, mc_priority=255]}

  - clause: 6.3.3.1.2, 6.3.3.1.11
    event: [send.invite, send.message, send.receipt]
    do:
      - include:
          headers:
            Accept-Contact:
              - "*;+g.3gpp.mcptt;require;explicit"
              - '*;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit'
            P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt

  - clause: 6.3.3.1.11
    event: [send.message, send.receipt]
    do:
      - send: MESSAGE

  - clause: 10.1.1.4.1.1
    event: send.invite
    do:
      - send:
          method: INVITE
          contact:
            - +g.3gpp.mcptt
            - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
            - isfocus
          headers: {Referred-By: $caller}
          info: {session-type: $group_type}
          sdp: offer
          floor: [mc_queueing, mc_priority=255]
