procedure: partial-refusal
title: How a member learns that part of an accepted request is refused
basis: 10.1.1.4.x was read. It says so in the body of the 200.

rows:
  - clause: 10.1.1.4.x/3 5
    event: reinvite.settled
    when: alert == true && !may_alert
    do:
      - include: {info: {alert-ind: false}}

  - clause: 10.1.1.4.x/3 6           # also beside an emergency, where false only means "no alert"
    event: reinvite.settled
    when: alert == false && !may_cancel_alert
    do:
      - include: {info: {alert-ind: true}}

  - clause: 10.1.1.4.x/3 7
    event: reinvite.settled
    when: imminent_peril == true && group_emergency == active
    do:
      - include: {info: {imminentperil-ind: false}}
