"""Each method but the polygons, drawn and written out. It is imported when it is asked for."""
