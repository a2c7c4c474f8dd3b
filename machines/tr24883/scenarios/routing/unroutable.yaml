role: routing
scenarios:
  - name: 4.4.2 - a request for an unknown user gets 404 with warning 141
    event: sip.unroutable
    facts: {unknown: user}
    effects:
      - respond: {status: 404, warning: 141 user unknown to the participating function}

  - name: 4.4.2 - a request for an unknown group gets 404 with warning 113
    event: sip.unroutable
    facts: {unknown: group}
    effects:
      - respond: {status: 404, warning: 113 group document does not exist}
