format_version: 1
kind: local
name: District heat, case B
description: Case A without CO₂.
extends: case-a.yaml

policies:
  emission_caps_t: {co2: 0}
