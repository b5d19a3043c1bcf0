format_version: 1
kind: national
name: Chile BAU750 without new hydro
description: BAU750 with no hydropower beyond what stands or is committed.
extends: bau750.yaml

# Existing and committed capacity. What retires is still replaced.
technologies:
  run_of_river:
    potential_mw: 2991
    max_build_mw_per_year: 0
  reservoir:
    potential_mw: 3731
    max_build_mw_per_year: 0
