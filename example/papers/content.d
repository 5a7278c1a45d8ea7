<p>Each entry below is labelled from the document itself.</p>
