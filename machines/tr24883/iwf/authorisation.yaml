procedure: authorisation
title: What a radio user may ask for
basis: >-
  The change requests drop the checks of the user profile on purpose: the
  controlling function decides. A revision that has them replaces this file.

rows: []
