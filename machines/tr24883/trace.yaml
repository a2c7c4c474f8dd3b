# The steps that `iwfd trace` finds no row for, and why each has none.
no_row:
  - clause: 110.1.2.2.1.6 1, 2, 10.1.1.3.x 1, 2, 10.1.1.4.x 1, 2, 10.1.1.4.y 1
    reason: >-
      Definitions. They say which body element an indication is; guards read
      those elements as the facts emergency and imminent_peril.

  - clause: 110.1.2.2.1.6/2 12
    reason: &media >-
      A gap. The step hands over to the media plane, whose procedures
      (TS 24.380) no table holds.
  - clause: 10.1.1.3.1.3/2 6, 10.1.1.3.1.3/3 4, 10.1.1.3.x/3 3
    reason: *media
  - clause: 10.1.1.4.x/2 5.iv.E, 7.d.ii, 10.1.1.4.x/3 8, 10.1.1.4.y/2 3.c.ii, 7
    reason: *media
