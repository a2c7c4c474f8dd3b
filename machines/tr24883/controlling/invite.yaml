procedure: invite
title: An admitted INVITE starts or joins the call
basis: >-
  From second-hand accounts of 10.1.1.4.2 and 10.1.2.4.1.1. They do not say what
  a priority INVITE does to the group; it is taken to do what a re-INVITE does.

events:
  call.start: A prearranged call needs its members.
  call.answer: Send this member the 200 to their INVITE.

rows:
  - assumed: As step 5.iii of 10.1.1.4.x, but the members also hear of the alert.
    event: sip.invite
    when: emergency_granted && group_emergency == active && session != none && alert_granted
    do:
      - tell: {event: news.message, to: others, with: {imminent_peril: absent}}

  - assumed: As step 5.iii of 10.1.1.4.x. A new call tells the members by inviting them.
    event: sip.invite
    when: emergency_granted && group_emergency == active && session != none && !alert_granted
    do:
      - tell: {event: news.message, to: others, with: {alert: absent, imminent_peril: absent}}

  - assumed: As step 5.iv of 10.1.1.4.x.
    event: sip.invite
    when: emergency_granted && group_emergency == inactive
    do:
      - raise: emergency.starts

  - clause: 10.1.1.4.2 15.g.iii
    event: sip.invite
    when: peril_granted && !emergency_granted && group_imminent_peril == active && session != none && peril_caller == no
    do:
      - tell: {event: news.message, to: others, with: {emergency: absent, alert: absent}}

  - assumed: As step 1.b of 10.1.1.4.y.
    event: sip.invite
    when: peril_granted && !emergency_granted && group_emergency == inactive && group_imminent_peril == inactive
    do:
      - raise: peril.starts

  - assumed: >-
      The group's emergency or imminent peril has outlived its last call. A new
      priority call invites the members, as the first one did.
    event: sip.invite
    when: >-
      group_type == chat && session == none
      && (emergency_granted && group_emergency == active || peril_granted && !emergency_granted && group_imminent_peril == active)
    do:
      - tell: {event: news.invite, to: others, with: {imminent_peril: absent}}

  - clause: 10.1.1.4.2 14            # the 200 waits for a member
    event: sip.invite
    when: group_type == prearranged && session == none
    do:
      - respond: 100

  - clause: 6.3.3.1.7                # the INVITEs say that the emergency has ended imminent peril
    event: sip.invite
    when: group_type == prearranged && session == none && emergency_granted && group_imminent_peril == active
    do:
      - raise: {event: call.start, with: {imminent_peril: false}}

  - clause: 10.1.1.4.2 14
    event: sip.invite
    when: group_type == prearranged && session == none && !(emergency_granted && group_imminent_peril == active)
    do:
      - raise: {event: call.start, with: {imminent_peril: absent}}

  - clause: 10.1.1.4.2 14.g
    event: call.start
    do:
      - tell: {event: news.invite, to: others}
      - tell: {event: call.review, to: self}

  - clause: 10.1.1.4.2 15
    event: sip.invite
    when: group_type == prearranged && session != none
    do:
      - include: {warning: 123 MCPTT session already exists}
      - raise: call.answer

  - clause: 10.1.2.4.1.1 15
    event: sip.invite
    when: group_type == chat
    do:
      - raise: call.answer

  - assumed: Whoever joins during an emergency learns of it, and that imminent peril is not in force.
    event: call.answer
    when: group_emergency == active
    do:
      - include: {info: {emergency-ind: true, imminentperil-ind: false}}

  - assumed: As step 5 of the 200 in 10.1.1.4.x, an emergency caller learns that they have no alert.
    event: call.answer
    when: emergency_caller == yes && member_alert == none
    do:
      - include: {info: {alert-ind: false}}

  - assumed: Whoever joins during imminent peril learns of it.
    event: call.answer
    when: group_emergency == inactive && group_imminent_peril == active
    do:
      - include: {info: {imminentperil-ind: true}}

  - clause: 6.3.3.2.3.2
    event: call.answer
    do:
      - respond:
          status: 200
          contact:
            - +g.3gpp.mcptt
            - +g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"
            - isfocus
          headers:
            P-Asserted-Identity: $identity
            Require: timer
            Supported: [tdialog, norefersub]
          default_refresher: uac
          sdp: answer
          floor: [mc_queueing, mc_priority=255]
