extends: case1.yaml
name: Aysén 4, no particulates
description: No firewood, and any amount of CO₂.

policies:
  emission_caps_t: {pm: 0}
