; docformat = 'rst'

;+
; Any instrument that logs to a CSV file.
;
; :Properties:
;   filename : type=string
;     The log, with one line of column names.
;
; :Categories:
;   Instruments
;-

;+
; Gets properties.
;-
pro SaltInstrument::getProperty, filename=filename
  compile_opt idl2

  filename = self.filename
end


;+
; Opens an instrument's log.
;
; :Params:
;   filename : in, required, type=string
;     The log to read.
;
; :Returns:
;   1 if the log can be read, otherwise 0.
;-
function SaltInstrument::init, filename
  compile_opt idl2

  self.filename = filename
  return, file_test(filename, /read)
end


;+
; Defines the instance data.
;
; :Fields:
;   filename
;     Path of the log.
;-
pro SaltInstrument__define
  compile_opt idl2

  void = {SaltInstrument, filename: ''}
end
