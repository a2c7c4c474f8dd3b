procedure: floor-notices
title: What a radio user hears of other talkers
basis: TS 24.380 6.2.4 is from second-hand accounts. Voice that arrives is passed to the gateway in every state.
stored: false

timers:
  T103: {after: 4s, help: End of RTP media.}

rows:
  - clause: TS 24.380 6.2.4
    event: floor.taken
    do:
      - notify: floor-taken
      - start_timer: T103

  - clause: TS 24.380 6.2.4
    event: media.voice
    when: side == controller && floor not in [offered, permitted]
    do:
      - start_timer: T103

  - clause: TS 24.380 6.2.4
    event: [floor.idle, timer.T103]
    do:
      - stop_timer: T103
      - notify: floor-idle

  - clause: TS 24.380 6.2.4
    event: [floor.granted, sip.ended]
    do:
      - stop_timer: T103
