format_version: 1
kind: local
name: District heat, case 1
description: One heating day at a flat electricity price.
extends: base.yaml
