format_version: 1
kind: local
name: District heat, case 5
description: Case 1 with CHP at four times the cost.
extends: base.yaml

technologies:
  chp: {lump_cost_per_year: 20000, fixed_cost_per_kw_year: 200}
