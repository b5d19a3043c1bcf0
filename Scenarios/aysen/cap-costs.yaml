extends: quick.yaml
name: Aysén, the cost of each cap
description: The brief case, solved again without each of its caps.

policies:
  cost_of_caps: true
