# Violations that the text itself causes, by a step or by the lack of one. The
# tables follow it, so `iwfd verify` reports these without failing.

known:
  # The controlling function.
  - name: an alert outlives a cancel that comes after the emergency has ended
    reason: >-
      Step 8 of 10.1.1.4.7 cancels the alert only while the group is in emergency. A cancel
      that crosses another, or TNG2's expiry, gets a plain 200, which its sender takes for success.
    causes:
      - breaks: the group's alert is the user's
        role: controlling
        event: sip.reinvite
        clause: 10.1.1.4.x/3 9, 10.1.1.4.y/2 8
        when: {controlling: emergency == false && alert_cancel_granted && member_alert == outstanding && group_emergency == inactive}

  - name: other emergency callers stay recorded
    reason: Step 8.b of 10.1.1.4.7 forgets them all, but no step does when TNG2 expires or the cancel comes by MESSAGE.
    causes:
      - breaks: an emergency caller implies the group's emergency
        role: controlling
        event: [sip.message, timer.TNG2]
        clause: 10.1.1.4.7/2 8.b

  - name: the all-clear is lost with a call that a new one replaces
    reason: >-
      A member in the call is told by re-INVITE, and the text has no step for one that
      never arrives. Assumed rows send a MESSAGE once it has failed, but a new call may come first.
    causes:
      - breaks: the user's emergency is the group's
        role: controlling
        event: sip.response
        when: {controlling: request == reinvite && outcome != success}
      - breaks: the user's emergency is the group's
        role: controlling
        event: sip.invite                # the member's new call replaces the one that has the news
        when: {controlling: leg == invited && requests_open}

  # The radio user.
  - name: a call ends before the user has heard the all-clear
    reason: >-
      The text has no step for a re-INVITE that the end of its call cuts off. If that is the user's own cancel, it
      counts as refused, although it may have been served. If it is the all-clear, a new call may come before the
      MESSAGE that assumed rows send in its place.
    causes:
      - breaks: the user's emergency is the group's
        role: iwf
        event: sip.ended
        when: {iwf: MEG == MEG2, controlling: group_emergency == inactive}
      - breaks: the user's imminent peril is the group's
        role: iwf
        event: sip.ended
        when: {iwf: MIG == MIG2, controlling: group_imminent_peril == inactive}

  - name: a user who refuses an emergency call does not hear of the emergency
    reason: Step 2 of 110.1.2.2.1.6 skips the step that notes it, and the controlling function has no step that tells them again.
    causes:
      - breaks: the group's emergency is the user's
        role: iwf
        event: sip.invite
        clause: 110.1.2.2.1.6/2 2
        when: {iwf: emergency == true && MEG == MEG1}

  - name: the receipt of an alert cancel ends the emergency state during an emergency call
    reason: 12.1.1.2 clears the state whatever else is in force. G.4 has it set for as long as the call is granted.
    causes:
      - breaks: a user with an emergency call or an alert is in emergency
        role: iwf
        event: sip.message
        clause: 12.1.1.2
        when: {iwf: MEA == MEA4 && alert == false && MEGC != MEGC1}

  - name: a failed request is taken to show the group's state
    reason: >-
      6.2.8.1.5 returns to state 1 even if that was not the state before, as when
      the request followed a cancel that is refused too, or if the user hung up
      after the controlling function had acted on it.
    causes:
      - breaks: the group's emergency is the user's
        role: iwf
        event: sip.response
        clause: 6.2.8.1.5
        when: {iwf: MEG == MEG4, controlling: group_emergency == active}
      - breaks: the group's imminent peril is the user's
        role: iwf
        event: sip.response
        clause: 6.2.8.1.5
        when: {iwf: MIG == MIG4, controlling: group_imminent_peril == active}
      - breaks: the group's alert is the user's
        role: iwf
        event: sip.response
        clause: 6.2.8.1.5, 12.1.1.1
        when: {iwf: request == invite && outcome == failure && call == closing, controlling: member_alert == outstanding}

  - name: a refused alert is taken to show that none is in force
    reason: 6.2.8.1.5 and 6.2.8.1.13 return to state 1 even if the request followed the cancel of an earlier alert, which is refused too.
    causes:
      - breaks: the group's alert is the user's
        role: iwf
        event: sip.ended                 # which sends an emergency that was held
        clause: 106.2.8.1.1
        when: {iwf: MEA == MEA4 && held == emergency_with_alert, controlling: member_alert == outstanding}

  - name: the receipt of an alert is taken for the refusal of its cancel
    reason: >-
      12.1.1.1 does not wait for the receipt, and 12.1.1.2 cannot tell which MESSAGE a receipt is for. The user
      is left with an alert that the group has ended. If the cancel's 200 comes later, the alert is raised again.
    causes:
      - breaks: the user's alert is the group's
        role: iwf
        event: sip.message
        clause: 12.1.1.2
        when: {iwf: MEA == MEA4 && alert == true && emergency_received != true, controlling: member_alert == none}

  - name: the refusal of one cancel of imminent peril is taken for that of the next
    reason: 10.1.6.2.1 does not say which MESSAGE a response answers, so the 200 to the second is ignored.
    causes:
      - breaks: the user's imminent peril is the group's
        role: iwf
        event: sip.response
        when: {iwf: MIG == MIG3 && request == message && outcome == failure && sent_imminent_peril == false}

  - name: the answer to a cancel by MESSAGE is taken for that to a later re-INVITE
    reason: 12.1.1.5 and 10.1.6.2.1 do not look at a call that the user has been granted since.
    causes:
      - breaks: a granted emergency call implies the group's emergency
        role: iwf
        event: sip.message
        clause: 12.1.1.5
        when: {iwf: MEG == MEG3 && MEGC == MEGC3}
      - breaks: a granted imminent peril call implies the group's imminent peril
        role: iwf
        event: sip.response
        clause: 10.1.6.2.1
        when: {iwf: MIG == MIG3 && MIGC == MIGC3}

  - name: the grant of imminent peril is ignored after another user's cancel
    reason: Step 4.b of 110.1.2.2.1.2 ends a request that is still open, and 6.2.8.1.4 then has no step for its 200.
    causes:
      - breaks: the group's imminent peril is the user's
        role: iwf
        event: sip.response
        when: {iwf: outcome == success && sent_imminent_peril == true && MIGC == MIGC1}
