extends: solar.yaml
name: Toconao c, all electric
description: PV, a battery and a genset, which also make the hot water through electric heaters.

templates:
  user_class:
    technologies:
      heater: {}
