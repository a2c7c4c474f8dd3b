# The steps that `iwfd trace` finds no row for, and why each has none.
no_row:
  - clause: 110.1.2.2.1.6 1, 2, 10.1.1.3.x 1, 2, 10.1.1.4.x 1, 2, 10.1.1.4.y 1
    reason: >-
      Definitions. They say which body element an indication is; guards read
      those elements as the facts emergency and imminent_peril.
