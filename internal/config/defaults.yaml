# What holds where a configuration file is silent.
tables: tr24883
data: ./iwfd-data

sip:
  identity: sip:iwf@example.org
  listen: [udp://127.0.0.1:5060, tcp://127.0.0.1:5060]

api:
  listen: 127.0.0.1:8080

media:
  address: 127.0.0.1
  ports: 20000-29999
  codecs: [AMR-WB]

priorities:
  normal: mcpttp.0
  imminent_peril: mcpttp.8
  emergency: mcpttp.15
