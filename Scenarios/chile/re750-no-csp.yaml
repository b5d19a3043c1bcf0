format_version: 1
kind: national
name: Chile RE750 without CSP
description: RE750 without concentrating solar power.
extends: re750.yaml

technologies:
  csp:
    potential_mw: 0
