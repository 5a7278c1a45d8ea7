;+
; Predicts water levels from fitted constituents.
;
; @param fit {in}{required}{type=structure} The result of <pro>tide_fit</pro>.
; @param hours {in}{required}{type=dblarr(n)} Times, from the same origin as in the fit.
; @keyword about_mean {in}{optional}{type=boolean}
;          Measure from the <em>mean</em> level, not from chart datum.
;
; @returns Metres, one value for each time.
; @examples <pre>IDL> plot, tide_predict(fit, dindgen(48))</pre>
; @categories Harmonic analysis, Prediction
;-
function tide_predict, fit, hours, about_mean=about_mean
  compile_opt idl2

  levels = replicate(keyword_set(about_mean) ? 0d : fit.mean, n_elements(hours))
  for i = 0, n_elements(fit.speed) - 1 do begin
    levels += fit.amplitude[i] * cos((fit.speed[i] * hours - fit.phase[i]) * !dpi / 180d)
  endfor
  return, levels
end
