extends: case3.yaml
name: Aysén 3, with a cheap heat network
description: Heat pipes within a town cost 335,000 USD a kilometre, as in the paper's section 4.5.

templates:
  town:
    groups:
      district_homes: {network: {capital_cost_per_km: 335000}}
