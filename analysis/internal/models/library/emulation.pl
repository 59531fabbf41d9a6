% models: dialect/sicstus dialect/sicstus4
% Built-ins that SWI-Prolog's emulation of SICStus Prolog replaces.

statistics(out, out) := true.
prolog_flag(out, Old, _) := reads(Old).
