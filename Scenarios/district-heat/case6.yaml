format_version: 1
kind: local
name: District heat, case 6
description: Case 5 with the store at ten times the cost, and the boiler at half.
extends: case5.yaml

technologies:
  store: {lump_cost_per_year: 10000, fixed_cost_per_kw_year: 100}
  boiler: {lump_cost_per_year: 1000, fixed_cost_per_kw_year: 10}
