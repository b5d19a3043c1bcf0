extends: case1.yaml
name: Aysén 2, no CO₂
description: No direct CO₂, and any amount of particulates.

policies:
  emission_caps_t: {co2: 0}
