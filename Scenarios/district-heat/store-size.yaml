format_version: 1
kind: sweep
name: District heat, store size against substation limit
description: How much heat storage a tighter substation calls for in case B, as in the paper's section 3.7.
scenario: case-b.yaml

design:
  method: grid

parameters:
  substation_mw:
    key: grids.substation.capacity_mw
    distribution: uniform
    min: 3.1
    max: 3.8
    steps: 15

metrics: [store_capacity_mw, cost_per_mwh, heat_pump_capacity_mw]
