procedure: floor-messages
title: The messages of the floor participant
basis: TS 24.380 8.2 is from open implementations that cite it. No priority is asked for, so the server's default applies.
stored: false

events:
  say.request: Send Floor Request.
  say.release: Send Floor Release.
  say.query: Send Floor Queue Position Request.

rows:
  - clause: TS 24.380 6.2.4.3.5
    event: [say.request, say.release]
    when: MEG in [MEG2, MEG3]
    do:
      - include_floor: {indicator: emergency}

  - clause: TS 24.380 6.2.4.3.5
    event: [say.request, say.release]
    when: MEG in [MEG1, MEG4] && MIG in [MIG2, MIG3]
    do:
      - include_floor: {indicator: imminent_peril}

  - clause: TS 24.380 6.2.4.3.5
    event: [say.request, say.release]
    when: MEG in [MEG1, MEG4] && MIG in [MIG1, MIG4]
    do:
      - include_floor: {indicator: normal}

  - clause: TS 24.380 8.2
    event: say.request
    do:
      - send_floor: request

  - clause: TS 24.380 8.2
    event: say.release
    do:
      - send_floor: release

  - clause: TS 24.380 8.2
    event: say.query
    do:
      - send_floor: queue-position-request
