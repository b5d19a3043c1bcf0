format_version: 1
kind: national
name: Chile RE260 without CSP
description: RE260 without concentrating solar power.
extends: re260.yaml

technologies:
  csp:
    potential_mw: 0
