procedure: unroutable
title: A request for a user or a group that no role here serves
basis: The warning texts of clause 4.4 are from second-hand accounts.

rows:
  - clause: 4.4.2
    event: sip.unroutable
    when: unknown == user
    do:
      - respond: {status: 404, warning: 141 user unknown to the participating function}

  - clause: 4.4.2
    event: sip.unroutable
    when: unknown == group
    do:
      - respond: {status: 404, warning: 113 group document does not exist}
