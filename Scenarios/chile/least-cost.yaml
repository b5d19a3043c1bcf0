format_version: 1
kind: national
name: Chile at least cost
description: BAU750's limits, planned for the least cost and not just for consistency.
extends: bau750.yaml

coupling:
  method: least-cost
