format_version: 1
kind: national
name: Chile BAU750 without CSP
description: BAU750 without concentrating solar power.
extends: bau750.yaml

technologies:
  csp:
    potential_mw: 0
