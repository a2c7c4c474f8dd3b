procedure: terminating-message
title: A MESSAGE to a radio user
basis: From second-hand accounts.

events:
  message.receipt: The controlling function reports on a MESSAGE that this user sent.
  message.news: The controlling function reports what another user did.

rows:
  - clause: 12.1.1.3
    event: sip.message
    do:
      - respond: 200

  - clause: 12.1.1.2
    event: sip.message
    when: (alert_received == true || emergency_received == true) && !for_other_client
    do:
      - raise: message.receipt

  - clause: 12.1.1.3
    event: sip.message
    when: alert_received != true && emergency_received != true
    do:
      - raise: message.news
