machine: member_alert
title: Whether a member has an outstanding alert
basis: 10.1.1.4.x was read. 12.1.3 is from second-hand accounts.
per: member
initial: none
states:
  none: no alert
  outstanding: {title: an alert is outstanding, shows: alert}

rows:
  - clause: 10.1.1.4.x/2 5.ii
    event: [sip.invite, sip.reinvite]
    when: emergency_granted && alert_granted
    to: outstanding

  - clause: 10.1.1.4.x/2 2.a.ii, 12.1.3.1 4.b
    event: alert.raised
    to: outstanding

  - clause: 10.1.1.4.x/2 6.a.ii, 7.c, 12.1.3.2 2.a
    event: alert.cancelled
    to: none
