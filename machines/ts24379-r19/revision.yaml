title: TS 24.379 Release 19, from second-hand accounts
source: >-
  Second-hand accounts of 3GPP TS 24.379 V19.4.0. The text itself was not read, so
  step numbers are not guaranteed, and a difference from the change requests that
  the accounts pass over is missing here. "Local policy" is the user's `may`.
extends: tr24883

# Reported, and left out: a client's location report on an upgrade; pre-established
# sessions; and a client's further reasons to refuse a chat INVITE, which rest on
# parts of the user profile that the configuration does not have.
#
# Only the files that differ are here. The others cite the draft's numbers:
#
#   10.1.1.4.x  is 10.1.1.4.7      10.1.1.3.x  is 10.1.1.3.6
#   10.1.1.4.y  is 10.1.1.4.8      106.2.8.1.n is 6.2.8.1.n
