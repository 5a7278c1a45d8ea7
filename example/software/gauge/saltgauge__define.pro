; docformat = 'rst'

;+
; A tide gauge, whose log has a column of hours and a column of metres.
;
; :Properties:
;   datum : type=float
;     Height of the gauge's zero above chart datum, in metres. See `Datums`.
;
; :Categories:
;   Instruments
;-

;+
; Reads the whole log.
;
; :Keywords:
;   hours : out, optional, type=dblarr(n)
;     Times of the readings.
;
; :Returns:
;   Metres above chart datum, as `fltarr(n)`.
;-
function SaltGauge::read, hours=hours
  compile_opt idl2

  table = read_csv(self.filename)
  hours = double(table.(0))
  return, float(table.(1)) + self.datum
end


;+
; Sets properties.
;-
pro SaltGauge::setProperty, datum=datum
  compile_opt idl2

  if n_elements(datum) gt 0 then self.datum = datum
end


;+
; Opens a gauge's log.
;
; :Params:
;   filename : in, required, type=string
;     The log to read.
;
; :Returns:
;   1 if the log can be read, otherwise 0.
;-
function SaltGauge::init, filename, datum=datum
  compile_opt idl2

  self->setProperty, datum=datum
  return, self->SaltInstrument::init(filename)
end


;+
; Defines the instance data.
;
; :Fields:
;   datum
;     Added to each reading.
;-
pro SaltGauge__define
  compile_opt idl2

  void = {SaltGauge, inherits SaltInstrument, datum: 0.0}
end
