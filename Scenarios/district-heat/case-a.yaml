format_version: 1
kind: local
name: District heat, case A
description: Three typical days, and a CHP plant that is switched on and off.
extends: case2.yaml

# The factors on heat and on the substation's load are assumed.
typical_days:
  heating_day: null
  winter_peak: {weight: 5, factors: {price_variable: 1.5}}
  winter: {weight: 60, factors: {heat_mw: 0.8, substation_load_mw: 0.95, price_variable: 1.1}}
  spring_and_autumn: {weight: 85, factors: {heat_mw: 0.5, substation_load_mw: 0.85}}

technologies:
  chp:
    commitment: {min_output_share: 0.5, no_load_cost_per_mw_hour: 10}
