# What `iwfd serve` runs with when it is given no file. Every section is optional.
tables: tr24883                # a built-in revision, or a folder of tables

sip:
  identity: sip:iwf@example.org
  listen: [udp://127.0.0.1:5060, tcp://127.0.0.1:5060]

api:
  listen: 127.0.0.1:8080       # beyond loopback, token_file is required

users:
  - id: sip:*@lmr.example.org  # no peer: radio users, homed in this IWF
    may: [all]

groups:                        # no controller: this daemon is the controlling function
  - id: sip:fire@example.org
    type: chat
    members: &crew [sip:7001@lmr.example.org, sip:7002@lmr.example.org, sip:7003@lmr.example.org]
    emergency_time_limit: 10m  # TNG2
  - id: sip:police@example.org
    type: prearranged
    members: *crew
    emergency_time_limit: 10m
    call_time_limit: 1h        # TNG3
