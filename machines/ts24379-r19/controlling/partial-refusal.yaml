machine: partial_refusal
title: The refused part of an accepted request, until an INFO has named it
basis: >-
  10.1.1.4.7 and 6.3.3.1.18 are from second-hand accounts. The 200 has warning 149,
  and the INFO follows its ACK.
per: member
initial: none
states:
  none: no INFO is due
  alert: the emergency is granted, and its alert is not
  lone_alert: an alert that came with no emergency is refused
  alert_cancel: the cancel of an alert is refused
  peril: imminent peril is refused, because the group is in emergency

rows:
  # What is refused.
  - clause: 10.1.1.4.7/3 5
    event: reinvite.settled
    when: alert == true && !may_alert && emergency_granted
    to: alert

  - assumed: The INFO of 6.3.3.1.18 would also claim an emergency, which this request has not been granted.
    event: reinvite.settled
    when: alert == true && !may_alert
    to: lone_alert

  - clause: 10.1.1.4.7/3 6           # also beside an emergency, where false only means "no alert"
    event: reinvite.settled
    when: alert == false && !may_cancel_alert
    to: alert_cancel

  - clause: 10.1.1.4.7/3 7
    event: reinvite.settled
    when: imminent_peril == true && group_emergency == active
    to: peril

  - assumed: As step 5 of the 200 in 10.1.1.4.7. The client expects an INFO after a first INVITE too.
    event: sip.invite
    when: alert == true && !may_alert && emergency_granted
    to: alert

  - assumed: As step 7 of that 200.
    event: sip.invite
    when: imminent_peril == true && group_emergency == active
    to: peril

  - assumed: The INFO belongs to a call that has ended, or that a new one replaces.
    event: [sip.invite, sip.ended, call.released]
    from: &due [alert, lone_alert, alert_cancel, peril]
    to: none

  # The 200.
  - clause: 10.1.1.4.7/3 5, 6, 7
    event: [reinvite.accept, call.answer]
    from: *due
    do:
      - include: {warning: 149 SIP INFO request pending}

  # The INFO.
  - clause: 6.3.3.1.18 3.a
    event: sip.ack
    from: alert
    to: none
    do:
      - send:
          <<: &package
            method: INFO
            headers: {Info-Package: g.3gpp.mcptt-info, Content-Disposition: Info-Package}
          info: {emergency-ind: true, alert-ind: false}

  - assumed: As step 3.a of 6.3.3.1.18, without the emergency.
    event: sip.ack
    from: lone_alert
    to: none
    do:
      - send: {<<: *package, info: {alert-ind: false}}

  - clause: 6.3.3.1.18 3.b
    event: sip.ack
    from: alert_cancel
    to: none
    do:
      - send: {<<: *package, info: {alert-ind: true}}

  - clause: 6.3.3.1.18 3.c
    event: sip.ack
    from: peril
    when: group_emergency == active
    to: none
    do:
      - send: {<<: *package, info: {imminentperil-ind: false, emergency-ind: true}}

  - assumed: The emergency ended before the ACK came. Step 3.c would put the client back into it.
    event: sip.ack
    from: peril
    to: none
    do:
      - send: {<<: *package, info: {imminentperil-ind: false}}
