# Each key is also a flag and an Action input, and those win over this file.
title: Saltmarsh Tide Observatory
base-url: https://tides.example.org/
catalog: true
idl-overview: software/overview.txt
