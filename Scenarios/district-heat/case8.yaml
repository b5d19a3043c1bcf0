format_version: 1
kind: local
name: District heat, case 8
description: Case 1 with CO₂ capped at 500 t a year.
extends: base.yaml

policies:
  emission_caps_t: {co2: 500}
