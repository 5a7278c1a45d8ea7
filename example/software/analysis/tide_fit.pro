; docformat = 'rst'

;+
; Builds the terms of the fit: a constant, then a cosine and a sine for each speed.
;
; :Private:
;
; :Params:
;   hours : in, required, type=dblarr(n)
;     Times of the readings.
;   speeds : in, required, type=dblarr(m)
;     Speeds in degrees per hour.
;
; :Returns:
;   `dblarr(n, 2 * m + 1)`
;-
function tide_fit_terms, hours, speeds
  compile_opt idl2, hidden

  angles = hours # (speeds * !dpi / 180d)
  return, [[replicate(1d, n_elements(hours))], [cos(angles)], [sin(angles)]]
end


;+
; Fits tidal constituents to a record of water levels by least squares.
;
; Gaps need no filling: readings that are NaN are skipped. Telling M2 from S2
; takes at least 15 days of `levels`.
;
; :Params:
;   hours : in, required, type=dblarr(n)
;     Times of the readings, in hours from any origin.
;   levels : in, required, type=fltarr(n)
;     Metres above chart datum.
;
; :Keywords:
;   speeds : in, optional, type=dblarr(m), default="M2, S2, K1 and O1"
;     Speeds of the constituents, in degrees per hour.
;   residual : out, optional, type=dblarr(n)
;     What the tide does not explain, which is mostly weather.
;
; :Returns:
;   A structure with the fields `mean`, `speed`, `amplitude` and `phase`, as
;   `tide_predict` takes it.
;
; :Examples:
;   Find the highest surge of a month::
;
;     IDL> fit = tide_fit(hours, levels, residual=surge)
;     IDL> print, max(surge, /nan)
;
; :Uses:
;   tide_predict
;
; :Todo:
;   Apply nodal corrections, which matter in records longer than a year.
;
; :Categories:
;   Harmonic analysis
;-
function tide_fit, hours, levels, speeds=speeds, residual=residual
  compile_opt idl2

  if n_elements(speeds) eq 0 then speeds = [28.9841042d, 30d, 15.0410686d, 13.9430356d]
  m = n_elements(speeds)
  good = where(finite(levels), count)
  if count le 2 * m then message, 'Too few readings for these constituents.'

  terms = tide_fit_terms(hours[good], speeds)
  weights = invert(transpose(terms) # terms) # (transpose(terms) # levels[good])
  a = weights[1:m]
  b = weights[m + 1:*]
  fit = {mean: weights[0], speed: speeds, amplitude: sqrt(a^2 + b^2), $
         phase: atan(b, a) * 180d / !dpi}
  residual = levels - tide_predict(fit, hours)
  return, fit
end
