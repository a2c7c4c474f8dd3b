procedure: publish
title: A member affiliates or deaffiliates
basis: >-
  9.2.2, 10.1.1.4.6 and 12.1.3.4 are from second-hand accounts. The PUBLISH names
  the group and the user in mcptt-info; its PIDF is not read, and no NOTIFY is sent.

facts:
  about_presence: {header: "Event: presence", help: The PUBLISH is of the presence package.}
  expires_never: {header: "Expires: 4294967295", help: The PUBLISH affiliates.}
  expires_now: {header: "Expires: 0", help: The PUBLISH deaffiliates.}

events:
  member.affiliated: This member has just affiliated, by PUBLISH or by an alert during the call.
  alert.repeat: Tell the teller of this member's alert, if they have one.

rows:
  - clause: RFC 3903 6
    event: sip.publish
    when: not about_presence
    do:
      - respond: {status: 489, headers: {Allow-Events: presence}}
    stop: true

  - clause: 9.2.2.3.3
    event: sip.publish
    when: not expires_never && !expires_now
    do:
      - respond: {status: 423, headers: {Min-Expires: 4294967295}}
    stop: true

  - assumed: With automatic affiliation a member cannot leave, and must not be told that they have.
    event: sip.publish
    when: expires_now && !explicit_affiliation
    do:
      - respond: {status: 403, warning: members of this group are always affiliated}
    stop: true

  - clause: 9.2.2.3.3
    event: sip.publish
    do:
      - respond: {status: 200, headers: {SIP-ETag: $entity_tag}, copy_headers: Expires}

  - clause: 9.2.2.3.3
    event: sip.publish
    when: expires_never && !affiliated
    do:
      - raise: {event: member.affiliated, with: {emergency: absent, alert: absent, imminent_peril: absent}}

  - clause: 9.1, 10.1.1.4.6          # an alert affiliates too
    event: alert.raised
    when: not affiliated && session != none
    do:
      - raise: {event: member.affiliated, with: {emergency: absent, alert: absent, imminent_peril: absent}}

  - clause: 10.1.1.4.6               # late entry; to a chat group, only into a priority call
    event: member.affiliated
    when: session != none && (group_type == prearranged || group_emergency == active || group_imminent_peril == active)
    do:
      - raise: news.invite

  - assumed: With no call to be invited to, the new member learns of the emergency by MESSAGE.
    event: member.affiliated
    when: session == none && group_emergency == active
    do:
      - raise: {event: news.message, with: {emergency: true}}

  - assumed: Likewise of imminent peril.
    event: member.affiliated
    when: session == none && group_imminent_peril == active
    do:
      - raise: {event: news.message, with: {imminent_peril: true}}

  - clause: 12.1.3.4
    event: member.affiliated
    when: session == none
    do:
      - tell: {event: alert.repeat, to: others}

  - clause: 12.1.3.4
    event: alert.repeat
    when: member_alert == outstanding
    do:
      - tell: {event: news.message, to: teller, with: {alert: true}}
