extends: base.yaml
name: Toconao a, traditional
description: The village as it is, with a diesel genset and LPG boilers.

templates:
  user_class:
    technologies:
      boiler: {}
