# As installed, iwfd is a small system of its own on loopback. Every key is in
# /usr/share/doc/iwfd/docs/configuration.md. After an edit:
#
#   iwfd check-config /etc/iwfd/iwfd.yaml && systemctl reload iwfd
#
# The files that this one names must be readable by the group iwfd.
tables: tr24883                # a built-in revision, or a folder of tables
data: /var/lib/iwfd            # the only folder that the service may write

sip:
  identity: sip:iwf@example.org
  listen: [udp://127.0.0.1:5060, tcp://127.0.0.1:5060]

api:
  listen: 127.0.0.1:8080
  # token_file: token          # required beyond loopback

media:
  address: 127.0.0.1

# peers:
#   core:
#     address: udp://192.0.2.10:5060

users:
  - id: sip:*@lmr.example.org  # no peer: radio users
    may: [all]

groups:
  - id: sip:fire@example.org   # with `controller: core`, that peer would control it
    type: chat
    members: [sip:7001@lmr.example.org, sip:7002@lmr.example.org, sip:7003@lmr.example.org]
    emergency_time_limit: 10m
