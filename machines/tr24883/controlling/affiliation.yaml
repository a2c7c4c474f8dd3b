machine: affiliation
title: A member's affiliation, in a group where it is explicit
basis: From second-hand accounts.
per: member
initial: none
states:
  none: has not affiliated
  affiliated: has affiliated

rows:
  - clause: 9.2.2.3.3
    event: sip.publish
    when: explicit_affiliation && expires_never
    to: affiliated

  - clause: 9.2.2.3.3
    event: sip.publish
    when: expires_now
    to: none

  - clause: 9.1                      # implicit: by a priority call, by joining a chat group, or by an alert
    event: [sip.invite, alert.raised]
    when: explicit_affiliation
    to: affiliated
