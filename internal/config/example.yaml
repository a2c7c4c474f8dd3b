# What `iwfd serve` runs with when it is given no file. Every section is optional.
tables: tr24883                # a built-in revision, or a folder of tables

sip:
  identity: sip:iwf@example.org
  listen: [udp://127.0.0.1:5060, tcp://127.0.0.1:5060]

api:
  listen: 127.0.0.1:8080       # beyond loopback, token_file is required

peers:                         # SIP is accepted from these hosts only
  core:
    address: udp://127.0.0.1:5070

users:
  - id: sip:*@lmr.example.org  # no peer: radio users, homed in this IWF
    may: [all]

groups:
  - id: sip:fire@example.org
    type: chat
    controller: core           # that peer is the controlling function
