format_version: 1
kind: national
name: Chile BAU260
description: Business as usual. Wind, PV and CSP may each grow by 260 MW a year.
extends: base.yaml
