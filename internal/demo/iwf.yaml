# The first daemon stands in for the radio users.
sip: {identity: "sip:iwf@lmr.example.org", listen: ["udp://127.0.0.1:0"]}
api: {listen: "127.0.0.1:0"}
media: {ports: 30000-30999}
peers: {core: {address: "udp://PEER"}}
users: [{id: "sip:*@lmr.example.org"}]
groups: [{id: "sip:fire@example.org", type: chat, controller: core}]
