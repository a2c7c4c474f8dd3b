procedure: floor-input
title: What a radio user's floor participant takes
basis: TS 24.380 6.2.4 is from second-hand accounts.
stored: false

events:
  radio.queue-position: The user asks where their request stands in the queue.

rows:
  - assumed: Without a floor there is nobody to ask, and the user's voice would be thrown away.
    event: radio.ptt-press
    when: call not in [up, updating] || !floor_control
    do:
      - refuse: the user is in no call with floor control
    stop: true

  - clause: TS 24.380 6.2.4          # Start-stop and Releasing are `call` being anything else
    event: [media.agreed, media.voice, floor.granted, floor.taken, floor.deny, floor.idle, floor.revoke, floor.queue-position-info]
    when: call not in [up, updating] || !floor_control
    stop: true

  - clause: TS 24.380 6.2.4
    event: [floor.granted, floor.taken, floor.deny, floor.idle, floor.queue-position-info]
    when: ack_wanted
    do:
      - send_floor: {message: ack, source: participant}
