% Ask:  fever       yes, with any temperature from 39 up
#abducible temp/1.

fever :- temp(T), T > 38.
