FUNCTION SILL_TO_DATUM, Feet
;+
; NAME:
;       SILL_TO_DATUM
; PURPOSE:
;       Convert a height from the paper charts to metres above chart datum.
; CATEGORY:
;       Quality control.
; INPUTS:
;       Feet - height above the dock sill, scalar or array
; OUTPUTS:
;       Metres above chart datum, in the shape of Feet.
; NOTES:
;       The sill lies 1.12 m below chart datum.
;-
  RETURN, Feet * 0.3048 - 1.12
END
