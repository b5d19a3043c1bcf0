extends: solar.yaml
name: Toconao b, conventional microgrid
description: PV, a battery and a genset for electricity, and LPG boilers for hot water.

templates:
  user_class:
    technologies:
      boiler: {}
