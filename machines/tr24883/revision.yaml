title: TR 24.883 as its change requests draft it
source: >-
  Change requests to 3GPP TR 24.883 (drafts 0.3.0 and 0.5.1), and to an early
  TS 24.379, and the clauses that they refer to. Clauses 106.x and 110.x are TR 24.883's; the rest
  are TS 24.379's.

# An event passes through its role's tables in this order. Procedures that can
# refuse a request come before the machines, so a refused request moves nothing.
roles:
  routing:
    - routing/unroutable.yaml
  iwf:
    - iwf/authorisation.yaml
    - iwf/radio.yaml
    - iwf/terminating-invite.yaml
    - iwf/terminating-reinvite.yaml
    - iwf/in-call.yaml
    - iwf/terminating-message.yaml
    - iwf/responses.yaml
    - iwf/mes.yaml
    - iwf/meg.yaml
    - iwf/megc.yaml
    - iwf/mea.yaml
    - iwf/mig.yaml
    - iwf/migc.yaml
    - iwf/call.yaml
    - iwf/held.yaml
    - iwf/affiliation.yaml
    - iwf/originating-invite.yaml
    - iwf/originating-message.yaml
    - iwf/originating-publish.yaml
    - iwf/notices.yaml
    - iwf/floor-input.yaml
    - iwf/floor-participant.yaml
    - iwf/floor-tries.yaml
    - iwf/floor-notices.yaml
    - iwf/floor-messages.yaml
  controlling:
    - controlling/invite-checks.yaml
    - controlling/admission.yaml
    - controlling/reinvite.yaml
    - controlling/reinvite-peril.yaml
    - controlling/partial-refusal.yaml
    - controlling/reinvite-answer.yaml
    - controlling/invite.yaml
    - controlling/message.yaml
    - controlling/publish.yaml
    - controlling/in-call.yaml
    - controlling/changes.yaml
    - controlling/group-emergency.yaml
    - controlling/group-imminent-peril.yaml
    - controlling/session.yaml
    - controlling/leg.yaml
    - controlling/affiliation.yaml
    - controlling/member-alert.yaml
    - controlling/emergency-caller.yaml
    - controlling/peril-caller.yaml
    - controlling/news.yaml
    - controlling/floor-input.yaml
    - controlling/floor-arbiter.yaml
    - controlling/floor-interface.yaml
    - controlling/floor-queue.yaml
    - controlling/floor-grants.yaml
    - controlling/floor-idles.yaml
    - controlling/floor-messages.yaml
  participating:
    - participating/guards.yaml
    - participating/originating.yaml
    - participating/terminating.yaml
    - participating/other-requests.yaml
    - participating/relay.yaml
