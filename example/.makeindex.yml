# Each key is also a flag and an Action input, and those win over this file.
title: Saltmarsh Tide Observatory
base-url: https://tides.example.org/
catalog: true
idl-overview: software/overview.txt
json-index: true
checksums: true
# Sample templates. Copy what this folder holds into the root to use them in place of the built-in theme.
exclude: [/own-templates/]
