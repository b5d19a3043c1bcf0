extends: case1.yaml
name: Aysén 3, both caps
description: Half of today's CO₂, and a sixth of its particulates.

policies:
  emission_caps_t: {co2: 11043, pm: 466}
