procedure: notices
title: What the radio side is told, besides the changes of state
basis: The radio side is outside 3GPP's scope. 12.1.1.3 is from second-hand accounts.

rows:
  - assumed: The radio side needs to know whose emergency it is.
    event: [sip.invite, sip.reinvite, message.news]
    when: emergency == true
    do:
      - notify: emergency

  - assumed: The radio side needs to know whose imminent peril it is.
    event: [sip.invite, sip.reinvite, message.news]
    when: imminent_peril == true && emergency != true
    do:
      - notify: imminent-peril

  - clause: 12.1.1.3                 # another's alert moves no machine
    event: [sip.invite, sip.reinvite, message.news]
    when: alert == true
    do:
      - notify: alert

  - clause: 12.1.1.3                 # beside a true indicator, false only means "no alert"
    event: message.news
    when: alert == false && emergency != true && imminent_peril != true
    do:
      - notify: alert-cancelled

  - assumed: An alert that is cancelled with the emergency is shown like one cancelled by MESSAGE.
    event: sip.reinvite
    when: alert == false && emergency == false
    do:
      - notify: alert-cancelled

  - assumed: The user must hear that a request failed. An unsent emergency has not; it is sent again.
    event: request.refused
    when: not (outcome == unsent && sent_emergency == true)
    do:
      - notify: request-failed
