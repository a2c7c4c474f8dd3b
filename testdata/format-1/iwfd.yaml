# The configuration with which data/state.db was written, in format 1, by a daemon
# that was killed at 2000-01-01 00:01:00 UTC. Every later iwfd must open that
# file, so it is never written again.
data: data
sip: {listen: ["udp://127.0.0.1:5060"]}
peers:
  core: {address: "udp://127.0.0.1:40000"}
  clients: {address: "udp://127.0.0.1:40001"}
users:
  - {id: "sip:*@lmr.example.org", may: [all]}
  - {id: "sip:alice@example.org", peer: clients, may: [all]}
  - {id: "sip:bob@example.org", peer: clients, may: [all]}
groups:
  - {id: "sip:fire@example.org", type: chat, controller: core}
  - id: sip:police@example.org
    type: prearranged
    members: [sip:alice@example.org, sip:7003@lmr.example.org]
    emergency_time_limit: 10m
