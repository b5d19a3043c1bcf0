format_version: 1
kind: national
name: Chile BAU750
description: Business as usual. Wind, PV and CSP may each grow by 750 MW a year.
extends: base.yaml

technologies:
  wind:
    max_build_mw_per_year: 750
  solar_pv:
    max_build_mw_per_year: 750
  csp:
    max_build_mw_per_year: 750
