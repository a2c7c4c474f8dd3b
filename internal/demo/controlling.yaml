# The second daemon controls the group, and decides who may do what.
sip: {identity: "sip:controlling@example.org", listen: ["udp://127.0.0.1:0"]}
api: {listen: "127.0.0.1:0"}
media: {ports: 31000-31999}
peers: {iwf: {address: "udp://PEER"}}
users:
  - {id: "sip:crew@lmr.example.org", peer: iwf, may: [imminent_peril, emergency, alert]}
  - {id: "sip:chief@lmr.example.org", peer: iwf, may: [all]}
groups:
  - {id: "sip:fire@example.org", type: chat, members: ["sip:crew@lmr.example.org", "sip:chief@lmr.example.org"]}
