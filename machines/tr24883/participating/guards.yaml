procedure: guards
title: Requests that cannot be relayed

facts:
  last_hop: {header: "Max-Forwards: 0", help: The request may go no further.}

rows:
  - clause: RFC 7332 3               # two daemons that name each other as the controller
    event: [sip.invite, sip.message, sip.publish]
    when: last_hop
    do:
      - respond: 483
    stop: true

  - assumed: The INVITE that is being relayed has come back.
    event: sip.invite
    when: side == member && relay == originating
    do:
      - respond: 482
    stop: true

  - assumed: Re-INVITEs from both sides have crossed here. Each would wait for the other.
    event: sip.reinvite
    when: relay != up
    do:
      - respond: 491
    stop: true
