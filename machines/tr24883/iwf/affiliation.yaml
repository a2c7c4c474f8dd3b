machine: affiliation
title: The user's affiliation, as the controlling function has confirmed it
basis: >-
  9.2.2.2.6 is from second-hand accounts. The IWF subscribes to nothing, so a 2xx
  is taken as the confirmation, and an implicit affiliation is not shown here.
per: group
initial: none
states:
  none: not affiliated by PUBLISH
  affiliated: affiliated by PUBLISH

rows:
  - clause: 9.2.2.2.6
    event: request.accepted
    when: request == publish && !sent_expires_zero
    to: affiliated

  - clause: 9.2.2.2.6
    event: request.accepted
    when: request == publish && sent_expires_zero
    to: none

  - clause: 9.2.2.2.6                # a refused deaffiliation changes nothing
    event: request.refused
    when: request == publish && !sent_expires_zero
    to: none
