format_version: 1
kind: national
name: Chile RE750
description: No fossil plant by 2050. Wind, PV and CSP may each grow by 750 MW a year.
extends: re260.yaml

technologies:
  wind:
    max_build_mw_per_year: 750
  solar_pv:
    max_build_mw_per_year: 750
  csp:
    max_build_mw_per_year: 750
