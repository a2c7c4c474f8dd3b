machine: group_emergency
title: In-progress emergency state of the group
basis: Annex G.2 and 10.1.1.4.x were read. 6.3.3.1.16 and 6.3.3.5.2 are from second-hand accounts.
per: group
initial: inactive
states:
  inactive: no emergency
  active: {title: "emergency in progress, with or without a call", shows: emergency}

timers:
  TNG2: {after: $emergency_time_limit, help: The longest that a group's emergency lasts.}

rows:
  - clause: 10.1.1.4.x/2 5.iv.A, 5.iv.B
    event: emergency.starts
    to: active
    do:
      - start_timer: TNG2

  - clause: 10.1.1.4.x/2 7.a, 7.e
    event: emergency.ends
    to: inactive
    do:
      - stop_timer: TNG2
