machine: held
title: What the user asked for while an INVITE was open
per: group
initial: nothing
states:
  nothing: nothing waits
  call: a call waits
  imminent_peril: imminent peril waits
  emergency: an emergency waits
  emergency_with_alert: an emergency with an alert waits

# The text is silent on crossing requests, and SIP allows one INVITE at a time.
# The more urgent wish replaces the less urgent. An emergency is never dropped.

rows:
  - assumed: An emergency waits for the open INVITE.
    event: radio.emergency
    when: call not in [idle, up] && with_alert
    to: emergency_with_alert

  - assumed: An emergency waits for the open INVITE, and keeps an alert that already waits.
    event: radio.emergency
    from: [nothing, call, imminent_peril, emergency]
    when: call not in [idle, up]
    to: emergency

  - assumed: Imminent peril waits for the open INVITE.
    event: radio.imminent-peril
    from: [nothing, call]
    when: call not in [idle, up] && MIGC != MIGC2
    to: imminent_peril

  - assumed: A call waits until the last one has ended.
    event: radio.call
    from: nothing
    when: call == closing
    to: call

  - assumed: Hanging up withdraws what waits, unless it is an emergency.
    event: radio.hangup
    from: [call, imminent_peril]
    to: nothing

  - assumed: The call ended before SIP let the upgrade out. It starts a new call.
    event: sip.response
    when: outcome == unsent && sent_emergency == true && sent_alert == true
    to: emergency_with_alert

  - assumed: The call ended before SIP let the upgrade out. It starts a new call.
    event: sip.response
    from: [nothing, call, imminent_peril, emergency]
    when: outcome == unsent && sent_emergency == true
    to: emergency

  - assumed: Its turn has come.
    event: call.free
    from: emergency_with_alert
    to: nothing
    do:
      - raise: {event: radio.emergency, with: {with_alert: true}}

  - assumed: Its turn has come.
    event: call.free
    from: emergency
    to: nothing
    do:
      - raise: radio.emergency

  - assumed: Its turn has come, but an emergency outranks it by now. The user must hear that.
    event: call.free
    from: imminent_peril
    when: MEG != MEG1
    to: nothing
    do:
      - notify: request-failed

  - assumed: Its turn has come.
    event: call.free
    from: imminent_peril
    to: nothing
    do:
      - raise: radio.imminent-peril

  - assumed: Its turn has come.
    event: call.free
    from: call
    to: nothing
    do:
      - raise: radio.call
