;+
; NAME:
;       DESPIKE
;
; PURPOSE:
;       Blank the readings that a passing boat or a jammed float has spoilt.
;
; CATEGORY:
;       Quality control.
;
; CALLING SEQUENCE:
;       Result = DESPIKE(Levels [, Width, LIMIT=, COUNT=])
;
; INPUTS:
;       Levels: Evenly spaced water levels, in metres.
;
; OPTIONAL INPUTS:
;       Width:  How many readings the running median spans. The default is 5.
;
; KEYWORD PARAMETERS:
;       LIMIT:  How far from that median a good reading may lie. The default
;               is 0.3 m.
;       COUNT:  Returns the number of readings that were blanked.
;
; OUTPUTS:
;       A copy of Levels, with NaN in place of each spike.
;
; RESTRICTIONS:
;       The first and last Width/2 readings are not checked.
;
; EXAMPLE:
;       clean = DESPIKE(levels, LIMIT=0.2, COUNT=n)
;
; MODIFICATION HISTORY:
;       March 1998   Written by the harbour survey office.
;       June 2011    Added COUNT.
;-
FUNCTION DESPIKE, Levels, Width, LIMIT=limit, COUNT=count

  IF N_ELEMENTS(Width) EQ 0 THEN Width = 5
  IF N_ELEMENTS(limit) EQ 0 THEN limit = 0.3

  clean = FLOAT(Levels)
  spikes = WHERE(ABS(clean - MEDIAN(clean, Width)) GT limit, count)
  IF count GT 0 THEN clean[spikes] = !VALUES.F_NAN
  RETURN, clean
END
