From the float gauge, before its well was cleared.
