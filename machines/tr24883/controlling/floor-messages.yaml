procedure: floor-messages
title: The messages of the floor control server
basis: TS 24.380 8.2 is from open implementations that cite it.
stored: false

events:
  say.state: Send this member Floor Idle or Floor Taken, whichever is true.
  say.granted: Send Floor Granted.
  say.revoke: Send Floor Revoke.
  say.position: Send Floor Queue Position Info.
  say.deny-alone: Send Floor Deny, since nobody would hear.
  say.deny-busy: Send Floor Deny, since another member is talking.

rows:
  - clause: TS 24.380 6.3.5
    event: say.state
    when: leg != joined
    stop: true

  - clause: TS 24.380 6.3.4.4.7      # only where queueing was agreed
    event: say.position
    when: not queueing
    stop: true

  # The kind of call, whoever is talking.
  - clause: TS 24.380 8.2.3.15
    event: &saying [say.state, say.granted, say.revoke, say.position, say.deny-alone, say.deny-busy]
    when: group_emergency == active
    do:
      - include_floor: {indicator: [emergency, queueing]}

  - clause: TS 24.380 8.2.3.15
    event: *saying
    when: group_emergency == inactive && group_imminent_peril == active
    do:
      - include_floor: {indicator: [imminent_peril, queueing]}

  - clause: TS 24.380 8.2.3.15
    event: *saying
    when: group_emergency == inactive && group_imminent_peril == inactive
    do:
      - include_floor: {indicator: [normal, queueing]}

  # The member's effective priority. The numbers are local policy.
  - clause: TS 24.380 4.1.1.4
    event: [say.granted, say.position]
    do:
      - include_floor: {priority: 0}

  - clause: TS 24.380 4.1.1.4
    event: [say.granted, say.position]
    when: in_peril
    do:
      - include_floor: {priority: 128}

  - clause: TS 24.380 4.1.1.4
    event: [say.granted, say.position]
    when: in_emergency
    do:
      - include_floor: {priority: 255}

  - clause: TS 24.380 8.2
    event: say.state
    when: floor == idle
    do:
      - send_floor: idle

  - clause: TS 24.380 8.2
    event: say.state
    when: floor != idle
    do:
      - send_floor: {message: taken, granted_party: $talker, may_request: true}

  - clause: TS 24.380 8.2
    event: say.granted
    do:
      - send_floor: {message: granted, duration: 30s}   # T2

  - clause: TS 24.380 8.2
    event: say.position
    do:
      - send_floor: {message: queue-position-info, position: $queue_position}

  - clause: TS 24.380 8.2.6.2        # another MCPTT client has permission
    event: say.deny-busy
    do:
      - send_floor: {message: deny, cause: 1}

  - clause: TS 24.380 8.2.6.2        # only one participant
    event: say.deny-alone
    do:
      - send_floor: {message: deny, cause: 3}

  - clause: TS 24.380 8.2.10.2       # media burst too long
    event: say.revoke
    when: floor_member == overlong
    do:
      - send_floor: {message: revoke, cause: 2}

  - clause: TS 24.380 8.2.10.2       # no permission to send a media burst
    event: say.revoke
    when: floor_member == intruding
    do:
      - send_floor: {message: revoke, cause: 3}

  - clause: TS 24.380 8.2.10.2       # media burst pre-empted
    event: say.revoke
    when: floor_member == preempted
    do:
      - send_floor: {message: revoke, cause: 4}
