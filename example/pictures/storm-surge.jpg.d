A surge on top of a spring tide.
