extends: case1.yaml
name: Aysén 5, no emissions
description: Neither CO₂ nor particulates.

policies:
  emission_caps_t: {co2: 0, pm: 0}
