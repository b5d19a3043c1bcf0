format_version: 1
kind: local
name: District heat, case 7
description: Case 5 behind a substation of 3.2 MW.
extends: case5.yaml

grids:
  substation: {capacity_mw: 3.2}
