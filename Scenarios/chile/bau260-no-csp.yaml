format_version: 1
kind: national
name: Chile BAU260 without CSP
description: BAU260 without concentrating solar power.
extends: bau260.yaml

technologies:
  csp:
    potential_mw: 0
