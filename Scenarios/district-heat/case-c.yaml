format_version: 1
kind: local
name: District heat, case C
description: Case B behind a substation of 3.2 MW.
extends: case-b.yaml

grids:
  substation: {capacity_mw: 3.2}
