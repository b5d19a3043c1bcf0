format_version: 1
kind: sweep
name: Aysén, cost against each cap
description: The brief case under five caps on CO₂ and five on particulates, after the paper's Figures 4 and 6.
scenario: quick.yaml

design:
  method: one-at-a-time

parameters:
  co2_cap_t: {key: policies.emission_caps_t.co2, values: [0, 2000, 5000, 22087, 60000]}
  particulate_cap_t: {key: policies.emission_caps_t.pm, values: [0, 932, 1400, 2100, 2796]}

metrics: [total_cost, cost_per_mwh, co2_t, pm_t]
