procedure: floor-input
title: What the floor control server takes from a member, and at which rank
basis: >-
  TS 24.380 is from second-hand accounts. It leaves to local policy who may pre-empt
  whom; the conditions here are that policy.
stored: false

counts:
  others_talking_in_emergency: floor_member in [permitted, preempted, overlong] && emergency_caller == yes
  others_talking_in_peril: floor_member in [permitted, preempted, overlong] && peril_caller == yes
  others_queued: floor_queue != out
  others_queued_in_emergency: floor_queue == emergency
  others_queued_in_peril: floor_queue == imminent_peril

# Rank comes from what call control has granted, never from the bits that a member
# puts in a packet. An emergency ends the group's imminent peril, so at most one of
# the two ranks is in force.
conditions:
  talking: floor_member in [permitted, preempted, overlong]
  in_emergency: emergency_caller == yes && group_emergency == active
  in_peril: peril_caller == yes && group_imminent_peril == active && group_emergency == inactive
  preempts: >-
    in_emergency && others_talking_in_emergency == none && others_queued_in_emergency == none
    || in_peril && others_talking_in_peril == none && others_queued_in_peril == none

rows:
  - clause: TS 24.380 6.3.5          # Start-stop and Releasing are `leg` being anything else
    event: [media.agreed, media.voice, floor.request, floor.release, floor.queue-position-request]
    when: leg != joined || !floor_control
    stop: true

  - clause: TS 24.380 6.3.5
    event: floor.release
    when: ack_wanted
    do:
      - send_floor: {message: ack, source: controlling}

  - clause: TS 24.380 6.3.5.3.9, 6.3.5.4.8
    event: media.agreed
    when: implicit_request == accepted
    do:
      - raise: floor.request

  # A member who joins learns how the floor stands. After a re-INVITE, the same
  # message shows what kind of call it now is.
  - clause: 10.1.1.4.x/2 5.iv.E, 7.d.ii, 10.1.1.4.y/2 3.c.ii
    event: media.agreed
    when: implicit_request != accepted && !talking && floor_queue == out
    do:
      - raise: say.state

  - clause: TS 24.380 6.3.5
    event: floor.queue-position-request
    do:
      - raise: say.position
